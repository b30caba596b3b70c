using ShiftReview.Core.Results;

namespace ShiftReview.Core.Listings;

/// <summary>One of a table's own categories, as a column or a page of its listing.</summary>
internal sealed record AddressPart(string Heading, Func<CellAddress, string> Of)
{
    public static IReadOnlyList<AddressPart> All { get; } =
    [
        new("Block", address => address.Block),
        new("Group", address => address.Group),
        new("Parameter", address => address.Parameter),
        new("Visit", address => address.Visit),
        new("Arm", address => address.Arm),
        new("Baseline", address => address.Baseline),
        new("Category", address => address.Category),
    ];

    /// <summary>In lower case only, which leaves ARM and VISIT to name columns of the data.</summary>
    public static AddressPart? Find(string name) =>
        name.Any(char.IsUpper) ? null : All.FirstOrDefault(part => part.Heading.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether it says anything that the section's heading does not.</summary>
    public bool Tells(Section section, IEnumerable<Cell> cells)
    {
        var known = Of(new CellAddress("", Group: section.Heading.Group, Parameter: section.Heading.Parameter));
        return cells.Any(cell => Of(cell.Address) is { Length: > 0 } value && value != known);
    }

    /// <summary>A summary block goes by its label.</summary>
    public string Text(Section section, Cell cell) =>
        Heading == "Block" && section.Labels.GetValueOrDefault(cell.Address.Block) is { Length: > 0 } label
            ? label
            : Of(cell.Address);
}
