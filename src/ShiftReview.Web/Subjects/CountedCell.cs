using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Core.Summaries;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Shell;
using ShiftReview.Web.Tables;

namespace ShiftReview.Web.Subjects;

/// <summary>A cell in which a subject counts, as their page lists it.</summary>
/// <param name="Look">The classes that shade it.</param>
internal sealed record CountedCell(string Table, int Id, string Text, string? Look)
{
    /// <summary>One parameter at a time, which keeps the page quick in a study of any size.</summary>
    public static async Task<List<CountedCell>> FindAsync(RunReader reader, Guid runId, Subject subject, string? parameter)
    {
        var analysis = await reader.AnalysisAsync(runId);
        List<CountedCell> found = [];
        foreach (var table in (await reader.ContentsAsync(runId)).Tables)
        {
            var population = analysis.DataOf(table.Outline.Id).Population;
            if (population.PlaceOf(subject.Id) is not (>= 0 and var place))
                continue;

            foreach (
                var entry in table.Sections.Where(entry => entry.Heading.Parameter is "" || entry.Heading.Parameter == parameter)
            )
            {
                var section = await reader.SectionAsync(runId, table.Outline.Id, entry.Index);
                found.AddRange(In(table.Outline.Title, section, place, population.Subjects[place].Arm));
            }
        }

        return found;
    }

    private static IEnumerable<CountedCell> In(string table, Section section, int subject, string arm)
    {
        var counts = section.Cells.Where(cell => cell.Kind == CellKind.Count).ToList();
        var hasBlocks = counts.Exists(cell => cell.Address.Block != counts[0].Address.Block);
        foreach (var cell in counts.Where(cell => cell.Address.Arm == arm && !IsTotal(cell.Address)))
        {
            if (!section.MembersOf(cell).Any(member => member.Subject == subject))
                continue;

            var block = hasBlocks ? CellWords.Block(section, cell.Address) : null;
            var text = Display.Line(block, cell.Address.Group, cell.Address.Visit, CellWords.Title(section, cell));
            var look = cell.Direction is ShiftDirection.Up or ShiftDirection.Down
                ? GridColumns.ClassOf(new Shade(cell.Direction, Strength: 1))
                : null;
            yield return new CountedCell(table, section.IdOf(cell), text, look);
        }
    }

    private static bool IsTotal(CellAddress address) =>
        address.Baseline is CellAddress.Total || address.Category is CellAddress.Total or SummaryNames.AtVisit;
}
