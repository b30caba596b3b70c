using ShiftReview.Core;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Packs;

/// <summary>What is on the page, to take away: one table, or one drill-down.</summary>
internal sealed class ViewExports(
    RunService runs,
    RunReader reader,
    StudyService studies,
    CellReader cells,
    HistoryService history
)
{
    private static readonly string[] RecordColumns =
    [
        "result",
        "unit",
        "low limit",
        "high limit",
        "visit",
        "date",
        "dataset",
        "source row",
    ];

    /// <summary>The first section of the first table that the options leave.</summary>
    public async Task<Clip> TableAsync(Guid runId, PackOptions options, CancellationToken token)
    {
        var run = await runs.RequireAsync(runId, Permission.Lead, token);
        var contents = await reader.ContentsAsync(runId, token);
        var table = contents.Tables.FirstOrDefault(each => options.Shows(each.Outline.Id));
        var entry = table?.Sections.FirstOrDefault(each => options.Shows(each.Heading))
            ?? throw new InputException("There is nothing to copy in this table.");
        var section = await reader.SectionAsync(runId, table.Outline.Id, entry.Index, token);
        await history.RecordExportAsync(
            run.StudyId,
            $"Copied {PackTable.NameOf(contents.Plan, table.Outline.Id)} of run {run.Number}",
            token
        );
        return Clip.Of(TableLayout.Pages(table.Plan, table.Outline, section, new LayoutFilter(options.Visits, options.Arms)));
    }

    /// <param name="view">The address of the page, whose pick, search and sort are followed. Without it, every subject in order.</param>
    /// <param name="verb">For the history.</param>
    public async Task<PackSheet> SubjectsAsync(Guid runId, int cellId, string? view, string verb, CancellationToken token)
    {
        var run = await runs.RequireAsync(runId, Permission.Lead, token);
        var address = (StudyAddress.Parse(view ?? "") ?? new(run.StudyId)) with
        {
            StudyId = run.StudyId,
            Run = runId,
            Cell = cellId,
        };
        var (located, _, members) = (
            await cells.ListAsync(new StudyContext(await studies.GetAsync(run.StudyId, token), run, address, Permission.Lead))
        )!;
        var (analysis, at) = (await reader.AnalysisAsync(runId, token), located.Cell.Address);

        SheetValue[] place =
        [
            located.Table.Outline.Title,
            at.Block,
            at.Group,
            located.Section.Heading.Title,
            at.Visit,
            at.Baseline,
            at.Category,
        ];
        string[] headings =
        [
            "Subject",
            "Arm",
            "Table",
            "Block",
            "Group",
            "Parameter",
            "Visit",
            "Baseline category",
            "Category",
            .. RecordColumns.Select(name => $"Baseline {name}"),
            .. RecordColumns.Select(name => $"Record {name}"),
        ];
        var rows = members
            .Select(member => analysis.Describe(located.Table.Outline, located.Cell, member))
            .Select(
                SheetValue[] (entry) =>
                    [entry.Subject.Id, entry.Subject.Arm, .. place, .. Values(entry.Baseline), .. Values(entry.Record)]
            )
            .ToList();
        var used = Enumerable
            .Range(0, headings.Length)
            .Where(i => i < 2 || rows.Exists(row => row[i].Kind != SheetValueKind.Empty))
            .ToList();

        await history.RecordExportAsync(run.StudyId, $"{verb} the subjects of cell {cellId} of run {run.Number}", token);
        return new PackSheet(
            $"Subjects {at.Parameter} {at.Visit} {at.Arm} {CellWords.Title(located.Section, located.Cell)}",
            used.ConvertAll(i => headings[i]),
            rows.ConvertAll(row => used.ConvertAll(i => row[i]))
        );
    }

    private static SheetValue[] Values(RecordDetail? record) =>
        record is null
            ? new SheetValue[RecordColumns.Length]
            :
            [
                SheetValue.Result(record),
                record.Unit,
                record.Low,
                record.High,
                record.Visit,
                SheetValue.Date(record.Date),
                record.Source.Dataset,
                record.Source.Row,
            ];
}
