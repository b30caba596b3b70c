using ShiftReview.Core.Listings;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Lines of the index that list one cell, or its share of one page of the listing.</summary>
internal sealed class IndexPart(Section section, ListingCell listed, ListingPage? page)
{
    public Section Section => section;

    public ListingCell Listed => listed;

    public int Id => section.IdOf(listed.Cell);

    /// <summary>Null for a cell that only the workbook lists.</summary>
    public ListingPage? Page => page;

    /// <summary>It holds only those of the cell's subjects who are not listed under a cell within it.</summary>
    public bool IsRest { get; init; }

    public string Category => Listed.Cell.Address.Category + (IsRest ? " (the others)" : "");

    public List<SheetPlace> Rows { get; set; } = [];

    /// <summary>The figure that its lines link back to: its own if the table shows that, else one that includes it.</summary>
    public SheetPlace? Back { get; set; }
}

/// <summary>
/// A table's cell index, and the links between the two. A subject is listed under their inner cell only: a margin links
/// to the rows of the cells that it adds up, through <see cref="MarginSheet"/> when those are not next to each other.
/// </summary>
internal static class IndexSheet
{
    /// <returns>Null for a table in which nobody is counted.</returns>
    public static ListSheet? Add(Book book, PackTable table, List<DrawnCell> drawn, MarginSheet margins)
    {
        var listing = new CellIndexListing(book.Pack.Analysis, table.Outline.Id);
        var figures = drawn.Where(each => each.Cell.Ranges.Count > 0).ToLookup(each => each.Section.FirstCellId);
        List<IndexPart> parts = [];
        List<(DrawnCell Figure, List<IndexPart> Parts)> links = [];
        Dictionary<(string Arm, string Subjects), List<IndexPart>> headers = [];
        foreach (var section in table.Sections)
        {
            var pages = listing.Pages(table.Outline, section, book.Pack.Filter);
            var listed = new SectionParts(section, pages, parts, headers);

            // Total comes last, so that it is made up of whatever the arms had to list.
            var ordered = figures[section.FirstCellId].OrderBy(each => each.Cell.Address.Arm is CellAddress.Total or "");
            links.AddRange(ordered.Select(figure => (figure, listed.Of(figure.Cell))));
        }

        if (parts.Count == 0)
            return null;

        // The subjects of the header come after those of the cells.
        parts = [.. parts.OrderBy(part => part.Listed.Cell.Kind == CellKind.Header)];
        var rows = new IndexRows(book.Pack.Analysis, table, parts);
        const string Hint = "Filter freely. Sorting moves rows away from the links that lead to them.";
        var sheet = new ListSheet(
            book,
            $"Index {Figures.Whole(table.Number)}",
            $"Cell index of {table.Title}",
            Hint,
            rows.Columns
        )
        {
            Rows = rows.All(),
        };
        foreach (var part in parts)
            part.Rows = sheet.Promise(part.Listed.N);
        foreach (var (figure, its) in links)
            Link(book, table, figure, its, margins);
        return sheet;
    }

    private static void Link(Book book, PackTable table, DrawnCell figure, List<IndexPart> parts, MarginSheet margins)
    {
        foreach (var part in parts.Where(part => part.Back is null || part.Id == figure.Section.IdOf(figure.Cell)))
            part.Back = figure.Place;

        var blocks = parts.SelectMany(part => part.Rows).OrderBy(block => block.Row).ToList();
        var together = blocks
            .Zip(blocks.Skip(1))
            .All(pair => pair.First.Sheet == pair.Second.Sheet && pair.First.Row + pair.First.Rows == pair.Second.Row);
        var target = together ? blocks[0] with { Rows = blocks.Sum(block => block.Rows) } : margins.Add(table, figure, parts);
        book.Link(figure.Place, target.ToString());
    }

    /// <summary>What is listed of one section. Subjects of a figure who are in no listed cell, such as some of those at risk, are added.</summary>
    private sealed class SectionParts
    {
        private readonly Section section;
        private readonly List<IndexPart> all;
        private readonly Dictionary<(string Arm, string Subjects), List<IndexPart>> headers;
        private readonly Dictionary<Cell, List<IndexPart>> ofCell = new(ReferenceEqualityComparer.Instance);
        private readonly CellCover cover = new();

        public SectionParts(
            Section section,
            IEnumerable<ListingPage> pages,
            List<IndexPart> all,
            Dictionary<(string, string), List<IndexPart>> headers
        )
        {
            (this.section, this.all, this.headers) = (section, all, headers);
            foreach (var part in pages.SelectMany(page => page.Cells, (page, cell) => new IndexPart(section, cell, page)))
                Add(part);
        }

        public List<IndexPart> Of(Cell cell)
        {
            if (ofCell.TryGetValue(cell, out var own))
                return own;
            if (cell.Kind != CellKind.Header)
                return Find(cell);

            // Every section has its own copy of the header, which is listed once.
            var key = (cell.Address.Arm, PackTable.SubjectsKey(section, cell));
            return headers.TryGetValue(key, out var earlier) ? earlier : headers[key] = Find(cell);
        }

        private List<IndexPart> Find(Cell cell)
        {
            var (inner, others) = cover.Of(cell);
            if (others.Count > 0)
            {
                var rest = inner.Count == 0 ? cell : cell with { Ranges = others };
                var listed = new ListingCell(rest, [], rest.N, () =>
                    [.. section.MembersOf(rest).OrderBy(member => member.Subject)]
                );
                Add(new IndexPart(section, listed, page: null) { IsRest = inner.Count > 0 });
                inner.Add(rest);
            }

            return [.. inner.SelectMany(each => ofCell[each])];
        }

        private void Add(IndexPart part)
        {
            var cell = part.Listed.Cell;
            if (ofCell.TryAdd(cell, []))
                cover.Add(cell);
            ofCell[cell].Add(part);
            all.Add(part);
        }
    }
}
