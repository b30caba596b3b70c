using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Listings;

/// <summary>
/// Lists who is in each inner cell of any table, a section at a time. The subjects are the stored members, so the
/// listing cannot disagree with the table. Safe to share between threads.
/// </summary>
internal sealed class CellIndexListing
{
    private readonly TablePlan table;
    private readonly CellIndexPlan settings;
    private readonly ListingVariable[] variables;
    private readonly ListingVariable[] hidden;
    private readonly List<AddressPart> pageParts;
    private readonly ListingVariable[] pageVariables;

    /// <summary>Refuses a column that the data does not have.</summary>
    /// <param name="settings">In place of the table's own.</param>
    public CellIndexListing(Analysis analysis, string tableId, CellIndexPlan? settings = null)
        : this(analysis.CounterOf(tableId), settings) { }

    private CellIndexListing(TableCounter counter, CellIndexPlan? chosen)
    {
        table = counter.Data.Table;
        settings = chosen ?? table.CellIndex ?? new();
        variables = Read(settings.Variables);
        hidden = Read(settings.OrderBy);
        pageParts = [.. settings.PageBy.Select(AddressPart.Find).OfType<AddressPart>()];
        pageVariables = Read(settings.PageBy.Where(name => AddressPart.Find(name) is null));

        ListingVariable[] Read(IEnumerable<string> names) => [.. names.Select(name => new ListingVariable(counter, name))];
    }

    public static void Check(TableCounter counter) => _ = new CellIndexListing(counter, null);

    /// <returns>No pages for a section in which nobody is counted.</returns>
    public IReadOnlyList<ListingPage> Pages(TableOutline outline, Section section, LayoutFilter? filter = null)
    {
        var cells = InnerCells.Of(table, outline, section, filter ?? new());
        var parts = AddressPart.All.Where(part => part.Tells(section, cells)).ToList();
        var (paged, shown) = (pageParts.Intersect(parts).ToList(), parts.Except(pageParts).ToList());

        var pages = cells
            .SelectMany(cell => Divide(section, cell, [.. shown.Select(part => part.Text(section, cell))]))
            .GroupBy(each => string.Join(" · ", paged.Select(part => part.Text(section, each.Listed.Cell))))
            .SelectMany(
                byParts => byParts.GroupBy(each => Describe(each.Values)).OrderBy(page => page.First().Values, ValueOrder),
                (byParts, page) =>
                    (
                        Names: new[] { section.Heading.Title, section.Heading.Group, byParts.Key, page.Key },
                        Cells: page.Select(each => each.Listed)
                    )
            );

        return
        [
            .. pages.Select(page => new ListingPage(
                $"Cell index: {outline.Title}",
                string.Join(" · ", page.Names.Where(name => name.Length > 0)),
                section,
                [.. shown.Select(part => part.Heading)],
                [.. variables.Select(variable => variable.Heading)],
                [.. Ordered(page.Cells)],
                (cell, isFirst, member) =>
                    new ListingLine(cell, isFirst, member, outline.Subjects[member.Subject], Values(variables, cell.Cell, member))
            )),
        ];
    }

    private static Comparer<string[]> ValueOrder { get; } =
        Comparer<string[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b, ListingVariable.Order));

    private static string[] Values(ListingVariable[] columns, Cell cell, Member member) =>
        columns.Length == 0 ? [] : Array.ConvertAll(columns, column => column.Text(cell, member));

    private string Describe(string[] values) =>
        string.Join(
            " · ",
            values.Select((value, i) => $"{pageVariables[i].Heading} = {(value.Length == 0 ? "(Blank)" : value)}")
        );

    /// <summary>The cell's share of each page that its subjects fall on.</summary>
    private IEnumerable<(string[] Values, ListingCell Listed)> Divide(Section section, Cell cell, string[] categories)
    {
        if (pageVariables.Length == 0)
            return [([], new ListingCell(cell, categories, cell.N, () => Sorted(cell, section.MembersOf(cell))))];
        return section
            .MembersOf(cell)
            .GroupBy(member => Describe(Values(pageVariables, cell, member)))
            .Select(page =>
                (
                    Values(pageVariables, cell, page.First()),
                    new ListingCell(cell, categories, page.Count(), () => Sorted(cell, page))
                )
            );
    }

    private List<Member> Sorted(Cell cell, IEnumerable<Member> members) =>
        hidden.Length == 0
            ? [.. members.OrderBy(member => member.Subject)]
            : [.. members.OrderBy(member => Values(hidden, cell, member), ValueOrder).ThenBy(member => member.Subject)];

    /// <summary>The sorts are stable, so the table's order settles every tie.</summary>
    private IEnumerable<ListingCell> Ordered(IEnumerable<ListingCell> cells)
    {
        if (hidden.Length > 0)
            cells = cells.OrderBy(cell => Values(hidden, cell.Cell, cell.Members()[0]), ValueOrder);
        return settings.Order == CellIndexOrder.CountDescending ? cells.OrderByDescending(cell => cell.N) : cells;
    }
}
