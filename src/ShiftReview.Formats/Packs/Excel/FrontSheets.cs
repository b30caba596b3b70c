using ClosedXML.Excel;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>The cover and the contents. They are added first and filled last.</summary>
internal sealed class FrontSheets
{
    private const double LabelWidth = 26;
    private const double TextWidth = 100;

    private static readonly Look Heading = new(11, Bold: true, Palette.Heading) { Rules = Rules.Bottom };

    private readonly Book book;
    private readonly IXLWorksheet cover;
    private readonly IXLWorksheet contents;
    private int row;

    public FrontSheets(Book book)
    {
        (this.book, cover, contents) = (book, book.AddSheet("Cover"), book.AddSheet("Contents"));
        book.Contents = contents.Name;
    }

    public void Draw(IReadOnlyList<ContentsEntry> tables, IReadOnlyList<ContentsEntry> lists)
    {
        DrawCover();
        DrawContents(tables, lists);
    }

    private static SheetValue Link(string text, SheetPlace place) => (SheetValue)text with { Link = place.ToString() };

    /// <summary>An entry's title without the sheet's name, which stands to its left.</summary>
    private static string Beside(ContentsEntry entry) =>
        entry.Title == entry.Place.Sheet ? ""
        : entry.Title.StartsWith(entry.Place.Sheet + ". ", StringComparison.Ordinal)
            ? entry.Title[(entry.Place.Sheet.Length + 2)..]
        : entry.Title;

    private void DrawCover()
    {
        var pack = book.Pack;
        Start(cover, pack.Cover.Study, size: 18);
        book.Put(cover, ++row, 1, Link("Contents", new SheetPlace(contents.Name, 1)), Look.Link);
        Section(cover, "About this pack");
        foreach (var (label, text) in pack.Facts)
            Pair(cover, label, text);

        Section(cover, "Source files and their SHA-256");
        foreach (var file in pack.Cover.Files)
            Pair(cover, file.Name, file.Sha256);

        Section(cover, "Reading the tables");
        Pair(cover, "Shading", Palette.Legend);
        if (pack.Options.Includes(PackPart.CellIndex))
        {
            Pair(
                cover,
                "Links",
                "Click a count or an N to select its subjects in the cell index, and a cell number there to come back. "
                    + "A total whose subjects are in several places of the index opens a short list of those places. In LibreOffice, hold Ctrl as you click."
            );
        }

        if (pack.Warnings.Count > 0)
            Section(cover, "Notes on the data");
        foreach (var warning in pack.Warnings)
        {
            book.Put(cover, ++row, 1, warning, Look.Note, span: 2);
            cover.Row(row).Height = Book.HeightOf(warning, LabelWidth + TextWidth, Look.Note.Size);
        }
    }

    private void DrawContents(IReadOnlyList<ContentsEntry> tables, IReadOnlyList<ContentsEntry> lists)
    {
        Start(contents, "Contents", Look.Title.Size);
        foreach (var (heading, entries) in new[] { ("Tables", tables), ("Listings", lists) }.Where(each => each.Item2.Count > 0))
        {
            Section(contents, heading);
            foreach (var entry in entries)
                Pair(contents, Link(entry.Place.Sheet, entry.Place), Beside(entry));
        }

        foreach (var table in tables.Where(table => table.Sections.Count > 1))
        {
            Section(contents, table.Title);
            foreach (var (heading, place) in table.Sections)
            {
                var name = string.Join(" · ", new[] { heading.Title, heading.Group }.Where(part => part.Length > 0));
                Pair(contents, Link(heading.Parameter.Length > 0 ? heading.Parameter : name, place), name);
            }
        }
    }

    private void Start(IXLWorksheet sheet, string title, double size)
    {
        sheet.ShowGridLines = false;
        (sheet.Column(1).Width, sheet.Column(2).Width) = (LabelWidth, TextWidth);
        book.Put(sheet, row = 1, 1, title, Look.Title with { Size = size, Wrap = true }, span: 2);
        sheet.Row(1).Height = Book.HeightOf(title, LabelWidth + TextWidth, size) + 6;
    }

    private void Section(IXLWorksheet sheet, string title)
    {
        book.Put(sheet, row += 2, 1, title, Heading with { Wrap = true }, span: 2);
        sheet.Row(row).Height = Book.HeightOf(title, LabelWidth + TextWidth, 12);
    }

    private void Pair(IXLWorksheet sheet, SheetValue label, string text)
    {
        book.Put(
            sheet,
            ++row,
            1,
            label,
            (label.Link is null ? new Look(Ink: Palette.Muted) : Look.Link) with
            {
                Wrap = true,
                AtTop = true,
            }
        );
        book.Put(sheet, row, 2, text, Look.Plain with { Wrap = true, AtTop = true });
        sheet.Row(row).Height = Math.Max(Book.HeightOf(label.ToString(), LabelWidth), Book.HeightOf(text, TextWidth));
    }
}
