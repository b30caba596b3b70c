using Microsoft.AspNetCore.Components;
using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Storage;
using ShiftReview.Storage.Changes;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Changes;

/// <summary>What differs between the run on show and another. The first table that changed appears while the rest are still compared.</summary>
public sealed partial class ChangesPage : IDisposable
{
    private const int MostSections = 300;

    private Dictionary<string, TableChanges> summaries = [];
    private RunInfo? since;
    private RunPair? runs;
    private TableChanges? table;
    private SectionHeading? heading;
    private SectionComparison? comparison;
    private ChangedLayout? layout;
    private OpenChange? open;
    private (SectionComparison? Section, int? Cell, int? Page) opened;
    private bool showsAllVisits;
    private bool isClosed;

    /// <summary>By default the last run before the one on show.</summary>
    [Parameter]
    public Guid? Since { get; set; }

    [Inject]
    private ChangeReader Reader { get; set; } = null!;

    [Inject]
    private ChangeStore Store { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private IEnumerable<RunInfo> Others =>
        Current.Study.Runs.Where(run => run.Status == JobStatus.Succeeded && run.Id != Current.RunId);

    private Cell? OpenInGrid => (comparison?.After ?? comparison?.Before)?.Cells.ElementAtOrDefault(Current.Address.Cell ?? -1);

    private string Verdict
    {
        get
        {
            var (all, changed) = (runs!.TableIds.Count(), summaries.Values.Where(each => each.Sections.Count > 0).ToList());
            var inputs = (since!.CutId == Current.Run!.CutId, since.PlanNumber == Current.Run.PlanNumber) switch
            {
                (true, true) => "The cut and the plan are the same.",
                (true, false) => "The plan differs, on the same cut.",
                (false, true) => "The cut differs, under the same plan.",
                _ => "The cut and the plan both differ.",
            };
            return summaries.Count < all ? $"{inputs} Compared {summaries.Count} of {all} tables so far…"
                : changed.Count == 0 ? $"{inputs} No figure changed, and every cell has the same subjects on the same records."
                : $"{inputs} {Names.Count(changed.Sum(each => each.Changed), "figure")} changed, in {changed.Count} of {Names.Count(all, "table")}.";
        }
    }

    public void Dispose() => isClosed = true;

    protected override async Task LoadAsync()
    {
        since = Since is { } id
            ? Current.Study.Runs.FirstOrDefault(run => run.Id == id)
                ?? throw new NotFoundException("This study has no such run to compare with.")
            : Others.FirstOrDefault(run => run.Number < Current.Run!.Number);
        if (since is null)
            return;

        var pair = await Reader.PairAsync(Current.RunId, since.Id);
        if ((pair.Before.RunId, pair.After.RunId) != (runs?.Before.RunId, runs?.After.RunId))
        {
            summaries = [];
            _ = SummariseAsync(pair, summaries);
        }

        runs = pair;
        var asked = Current.Address;
        table =
            asked.Table is { } tableId && pair.TableIds.Contains(tableId)
                ? summaries[tableId] = await Store.SummaryAsync(pair, tableId)
                : pair.TableIds.Select(summaries.GetValueOrDefault).FirstOrDefault(each => each?.Sections.Count > 0);
        await ShowSectionAsync(pair, asked);

        // The page is drawn again as each table is done, and a large cell's causes are worth keeping.
        if (opened == (comparison, asked.Cell, asked.Page))
            return;
        open =
            comparison is { } shown && asked.Cell is { } index
                ? await Task.Run(() => OpenChange.Of(shown, index, asked.Page))
                : null;
        opened = (comparison, asked.Cell, asked.Page);
    }

    private async Task ShowSectionAsync(RunPair pair, StudyAddress asked)
    {
        var sections = table is null ? [] : pair.SectionsOf(table.Id).ToDictionary(each => (each.After ?? each.Before)!.Heading);
        var isNamed = asked.Table is not null && (asked.Parameter ?? asked.Group ?? (object?)asked.Cell) is not null;
        heading = sections.Keys.FirstOrDefault(each =>
            isNamed && (each.Parameter, each.Group) == (asked.Parameter ?? "", asked.Group ?? "")
        ) ?? table?.Sections.ElementAtOrDefault(0)?.Heading;
        var wanted = heading is null ? null : await Store.SectionAsync(pair, table!.Id, sections[heading]);
        if (wanted != comparison)
            (comparison, layout) = (
                wanted,
                wanted is null ? null : new ChangedLayout(pair.Before.Find(table!.Id), pair.After.Find(table.Id), wanted)
            );
    }

    private async Task SummariseAsync(RunPair pair, Dictionary<string, TableChanges> found)
    {
        try
        {
            await Task.Yield();
            foreach (var tableId in pair.TableIds.TakeWhile(_ => found == summaries && !isClosed))
            {
                found[tableId] = await Store.SummaryAsync(pair, tableId);
                await RefreshAsync();
            }
        }
        catch (Exception error)
        {
            if (!isClosed)
                await DispatchExceptionAsync(error);
        }
    }

    private StudyAddress Link(string? tableId, SectionHeading? section = null) =>
        ChangeLinks.To(Current.Address, since!.Id, tableId, section);

    private string Opening(int pair) => (Link(table!.Id, heading) with { Cell = pair }).Href;

    private bool HasChanges(LayoutBlock block) => block.Visit.Length == 0 || layout!.Visits.Contains(block.Visit);

    private LayoutPage Narrowed(LayoutPage page) =>
        showsAllVisits || !page.Blocks.Any(HasChanges) ? page : page with { Blocks = [.. page.Blocks.Where(HasChanges)] };

    private void ChooseRun(ChangeEventArgs choice)
    {
        if (Guid.TryParse(choice.Value as string, out var run))
            Navigation.NavigateTo(ChangeLinks.To(Current.Address, run).Href);
    }
}
