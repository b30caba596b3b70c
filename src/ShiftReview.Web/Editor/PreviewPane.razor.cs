using Microsoft.AspNetCore.Components;
using ShiftReview.Core;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;

namespace ShiftReview.Web.Editor;

/// <summary>The open table as it would be counted. Each edit cancels the count before it, so only the newest is ever shown as done.</summary>
public sealed partial class PreviewPane : IDisposable
{
    private const int MostPages = 6;
    private const int MostRows = 150;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(150);
    private static readonly Action<ILogger, Type, string?, Exception?> LogFailure = LoggerMessage.Define<Type, string?>(
        LogLevel.Error,
        new EventId(610),
        "A preview failed with {ErrorType} at {StackTrace}"
    );

    private CancellationTokenSource? counting;
    private (Plan? Plan, TablePlan? Table, EditorData? Data) asked;
    private PreviewResult? result;
    private IReadOnlyList<LayoutPage> pages = [];
    private string? chosen;
    private string? refusal;
    private bool isCounting;
    private bool isCutShort;

    [Parameter, EditorRequired]
    public PlanDraft Draft { get; set; } = null!;

    /// <summary>The one to start with.</summary>
    [Parameter]
    public string? Parameter { get; set; }

    [Inject]
    private ILogger<PreviewPane> Logger { get; set; } = null!;

    public void Dispose()
    {
        counting?.Cancel();
        counting?.Dispose();
    }

    protected override void OnInitialized() => chosen = Draft.Parameter ?? Parameter;

    protected override void OnParametersSet()
    {
        if (asked == (Draft.Plan, Draft.Table, Draft.Data))
            return;

        // A pause gathers quick edits of one table; another table is counted at once.
        var pause = asked.Table?.Id == Draft.Table?.Id ? Pause : TimeSpan.Zero;
        asked = (Draft.Plan, Draft.Table, Draft.Data);
        _ = CountAsync(pause);
    }

    private static (List<LayoutPage> Pages, bool IsCutShort) Lay(TablePlan table, PreviewResult counted)
    {
        var all = counted
            .Table.Sections.SelectMany(section => TableLayout.Pages(table, counted.Table.Outline, section))
            .Take(MostPages + 1)
            .ToList();
        var isCutShort = all.Count > MostPages || all.Exists(page => page.Blocks.Sum(block => block.Rows.Count) > MostRows);
        return ([.. all.Take(MostPages).Select(page => page with { Blocks = [.. Start(page.Blocks)] })], isCutShort);

        static IEnumerable<LayoutBlock> Start(IEnumerable<LayoutBlock> blocks)
        {
            var room = MostRows;
            foreach (var block in blocks.TakeWhile(_ => room > 0))
            {
                yield return block with
                {
                    Rows = [.. block.Rows.Take(room)],
                };
                room -= block.Rows.Count;
            }
        }
    }

    private void Choose(string? parameter)
    {
        chosen = parameter;
        result = result is null ? null : result with { Parameter = parameter };
        _ = CountAsync(TimeSpan.Zero);
    }

    private async Task CountAsync(TimeSpan pause)
    {
        Dispose();
        counting = new CancellationTokenSource();
        var (token, plan, table, preview, parameter) = (counting.Token, Draft.Plan, Draft.Table, Draft.Data.Preview, chosen);
        isCounting = true;
        try
        {
            await Task.Delay(pause, token);
            var (counted, laid) = await Task.Run(
                () =>
                {
                    var own = preview.Count(
                        plan,
                        table ?? throw new InputException("Add a table to see a preview."),
                        parameter,
                        token
                    );
                    return (own, Lay(table, own));
                },
                token
            );
            token.ThrowIfCancellationRequested();
            (result, (pages, isCutShort), refusal, Draft.Parameter) = (counted, laid, null, counted.Parameter);
        }
        catch (Exception) when (token.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            // A fault here must not take the page down, and the unsaved plan with it.
            if (error is not InputException)
                LogFailure(Logger, error.GetType(), error.StackTrace, null);
            (result, refusal) = (null, Draft.Explain(Shell.Problems.Describe(error).Advice));
        }

        isCounting = false;
        StateHasChanged();
    }
}
