using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.Overview;

/// <summary>The subjects of one arm who became low, or high, out of those who could have.</summary>
/// <param name="CellId">The cell that holds exactly these subjects, if there is one.</param>
internal sealed record Share(string Arm, ShiftDirection Direction, int N, int AtRisk, string Table, int? CellId);

/// <param name="Table">The table that a click on its name opens.</param>
internal sealed record ParameterShares(SectionHeading Heading, string Source, string Table, IReadOnlyList<Share> Shares);

/// <summary>Who became newly low or high, read from a run's emergent tables, or else from its shifts to the highest and lowest value.</summary>
internal sealed record NewAbnormalities(
    IReadOnlyList<string> Arms,
    IReadOnlyList<ParameterShares> Parameters,
    IReadOnlyList<string> Footnotes
)
{
    public static async Task<NewAbnormalities> ReadAsync(RunReader reader, RunContents run)
    {
        var emergent = run.Tables.Where(table => table.Plan is EmergentTablePlan).ToList();
        var shifts = run
            .Tables.Where(table =>
                IsRangeShift(table)
                && table.Plan is ShiftTablePlan { Timepoint: Timepoint.Highest or Timepoint.Lowest, Intervals: [] }
            )
            .DistinctBy(table => (SourceOf(table), ((ShiftTablePlan)table.Plan).Timepoint));
        List<TableContents> tables =
        [
            .. emergent,
            .. shifts.Where(shift => !emergent.Exists(table => SourceOf(table) == SourceOf(shift))),
        ];

        List<(string Source, TableContents Table, SectionHeading Heading, List<Share> Shares)> read = [];
        foreach (var table in tables)
        {
            foreach (var entry in table.Sections)
            {
                var section = await reader.SectionAsync(run.RunId, table.Outline.Id, entry.Index);
                var shares = table.Plan is ShiftTablePlan shift
                    ? FromShift(shift, table.Outline, section)
                    : FromEmergent(section);
                read.Add(
                    (table.Plan is ShiftTablePlan ? SourceOf(table) : table.Outline.Title, table, entry.Heading, [.. shares])
                );
            }
        }

        var parameters = read.GroupBy(each => (each.Source, each.Heading))
            .Select(same => new ParameterShares(
                same.Key.Heading,
                same.Key.Source,
                Matrices(run, same.First().Table, same.Key.Heading).Outline.Id,
                [.. same.SelectMany(each => each.Shares)]
            ));
        string[] rule =
            tables.Count > emergent.Count
                ?
                [
                    "From shift tables, at risk are the subjects with both categories who were not already abnormal that way at baseline.",
                ]
                : [];
        var footnotes = tables.SelectMany(table =>
            table.Plan is ShiftTablePlan ? table.Outline.Footnotes.Take(1) : table.Outline.Footnotes
        );
        return new NewAbnormalities(
            [.. tables.SelectMany(table => table.Outline.Arms).Distinct()],
            [.. parameters],
            [.. footnotes.Distinct(), .. rule]
        );
    }

    private static bool IsRangeShift(TableContents table) =>
        table.Plan is ShiftTablePlan { By: [] } shift && shift.Scale is { From: NamedScale.Range, Levels: [] };

    private static string SourceOf(TableContents table) =>
        Shell.Display.Line(
            table.Plan.Dataset,
            (table.Plan as LabTablePlan)?.Baseline?.Type,
            (table.Plan as LabTablePlan)?.Baseline?.Visit
        );

    /// <summary>The first shift table of the same records that has the parameter.</summary>
    private static TableContents Matrices(RunContents run, TableContents table, SectionHeading heading) =>
        run.Tables.FirstOrDefault(other =>
            IsRangeShift(other)
            && SourceOf(other) == SourceOf(table)
            && other.Sections.Any(entry => entry.Heading.Parameter == heading.Parameter)
        ) ?? table;

    private static IEnumerable<Share> FromEmergent(Section section) =>
        section
            .Cells.Where(cell => cell.Kind == CellKind.Count && cell.Address.Arm != CellAddress.Total)
            .Select(cell => new Share(
                cell.Address.Arm,
                cell.Direction,
                cell.N,
                section.DenominatorOf(cell)!.N,
                cell.Address.Table,
                section.IdOf(cell)
            ));

    private static IEnumerable<Share> FromShift(ShiftTablePlan plan, TableOutline outline, Section section)
    {
        var (side, direction) =
            plan.Timepoint == Timepoint.Highest
                ? (EmergentCounter.High, ShiftDirection.Up)
                : (EmergentCounter.Low, ShiftDirection.Down);
        var atRisk = section
            .Cells.Where(cell =>
                cell.Kind == CellKind.Count
                && cell.Address.Baseline != side
                && cell.Address.Baseline is not (CellAddress.Total or CellAddress.Missing)
                && cell.Address.Category is not (CellAddress.Total or CellAddress.Missing)
            )
            .ToLookup(cell => cell.Address.Arm);
        return outline.Arms.Select(arm => new Share(
            arm,
            direction,
            atRisk[arm].Where(cell => cell.Address.Category == side).Sum(cell => cell.N),
            atRisk[arm].Sum(cell => cell.N),
            plan.Id,
            null
        ));
    }
}
