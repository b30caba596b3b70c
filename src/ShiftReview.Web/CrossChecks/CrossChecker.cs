using ShiftReview.Core;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading;
using ShiftReview.Storage;
using ShiftReview.Storage.CrossChecks;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.CrossChecks;

/// <summary>A check's result, or why its file cannot be lined up with the tables until the mapping is changed.</summary>
internal sealed record CheckVerdict(CheckResult? Result, string? Obstacle)
{
    /// <summary>It quotes nothing from the file, so the history can keep it.</summary>
    public string Summary => Result?.Summary ?? "Not compared: the mapping needs attention.";
}

/// <summary>Reads kept files and checks them, through a cache that the whole process shares. The caller checks access.</summary>
internal sealed class CrossChecker(Database database, ResultStore results)
{
    public const int MostMegabytes = 100;

    private static readonly ReadOptions Limits = new() { MaxBytes = 4L * MostMegabytes << 20, MaxRows = 2_000_000 };

    private readonly BoundedCache cache = new(64 << 20);

    public static IReadOnlyList<Dataset> Read(Stream content, string fileName, CancellationToken token) =>
        DatasetReader.Read(content, fileName, Limits, token);

    public Task<IReadOnlyList<Dataset>> SheetsAsync(CrossCheck check) =>
        cache.GetAsync(
            check.FileId,
            async () =>
            {
                await using var content = database.OpenFile(check.FileId, check.File.Length);
                return Read(content, check.File.Name, CancellationToken.None);
            },
            sheets => 1024 + sheets.Sum(sheet => sheet.RowCount * 16L * sheet.Columns.Count),
            CancellationToken.None
        );

    public Task<CheckVerdict> VerdictAsync(CrossCheck check) =>
        cache.GetAsync(
            (check.Id, check.Settings),
            async () => await JudgeAsync(check.RunId, await SheetsAsync(check), CrossCheckService.SettingsOf(check)),
            verdict => 1024 + ((verdict.Result?.Lines.Count ?? 0) * 400L),
            CancellationToken.None
        );

    public async Task<CheckVerdict> JudgeAsync(Guid runId, IReadOnlyList<Dataset> sheets, CheckSettings settings)
    {
        var run = await results.ContentsAsync(runId);
        List<OwnTable> tables = [];
        foreach (var table in run.Tables)
        {
            // A chosen table is the only one needed, but the others' names still tell its rows from theirs.
            var isNeeded =
                settings.Only.GetValueOrDefault(CountField.Table) is not { } chosen
                || run.Find(chosen) is null
                || chosen == table.Outline.Id;
            tables.Add(OwnTable.Of(isNeeded ? await results.TableAsync(table) : new(table.Outline, [])));
        }

        try
        {
            var counts = CheckSettings.SheetOf(sheets, settings.Sheet);
            var result = await Task.Run(() => IndependentCheck.Run(tables, CheckSettings.Settled(counts), settings));
            string[] others = sheets.Count == 1 ? [] : [$"Only the sheet \"{counts.Name}\" was read, of {sheets.Count}."];
            return new CheckVerdict(result with { Notes = [.. others, .. result.Notes] }, null);
        }
        catch (InputException refusal)
        {
            return new CheckVerdict(null, refusal.Message);
        }
    }
}
