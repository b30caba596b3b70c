using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Core.Text;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Cells;

/// <summary>Names a cell for a reader who cannot see its row and column.</summary>
internal static class CellWords
{
    /// <summary>"Normal to High".</summary>
    public static string Title(Section section, Cell cell) =>
        (cell.Kind, cell.Address) switch
        {
            (CellKind.Header, _) => "Subjects of the header N",
            (CellKind.LeftOut, var address) => $"Not counted: {address.Category}",
            (CellKind.Count, { Baseline: CellAddress.Total, Category: CellAddress.Total }) => "All subjects counted",
            (CellKind.Count, { Baseline: CellAddress.Total } address) => $"Any baseline to {address.Category}",
            (CellKind.Count, { Baseline.Length: > 0, Category: CellAddress.Total } address) => $"{address.Baseline} at baseline",
            (CellKind.Count, { Baseline.Length: > 0 } address) => $"{address.Baseline} to {address.Category}",
            (CellKind.Count, var address) when section.Labels.TryGetValue(SafetyBlock.LabelKey(address), out var label) => label,
            (_, var address) => address.Category,
        };

    /// <summary>"Alanine aminotransferase · Week 8 · Placebo".</summary>
    public static string Place(Section section, Cell cell)
    {
        var address = cell.Address;
        var arm = address.Arm == CellAddress.Total ? "All arms" : address.Arm;
        return Display.Line(section.Heading.Title, Block(section, address), address.Group, address.Visit, arm);
    }

    /// <summary>A statistic, a p-value or why there is none; null for a count.</summary>
    public static string? Value(Cell cell) =>
        cell switch
        {
            { Kind: CellKind.Test, Value: { } p } => Figures.PValue(p),
            { Value: { } value } => Plots.Scale.Label(value),
            { Kind: CellKind.Statistic or CellKind.Test } => "Not defined",
            _ => null,
        };

    /// <summary>What a statistic is of. A number of events lists a subject once for each event.</summary>
    public static string Basis(Section section, Cell cell)
    {
        var subjects = section.MembersOf(cell).DistinctBy(member => member.Subject).Count();
        return (subjects < cell.N ? $"{Names.Count(cell.N, "record")} of " : "") + Names.Count(subjects, "subject");
    }

    /// <summary>A block's further figures, such as the limits of an interval, are its parts.</summary>
    public static string Block(Section section, CellAddress address) =>
        Display.Line(
            address
                .Block.Split(BlockPlan.PartSeparator)
                .Select((part, i) => i == 0 ? section.Labels.GetValueOrDefault(part, part) : part)
        );
}
