namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Writes a pack as a workbook.</summary>
internal static class ExcelPack
{
    /// <summary>The part of the time that goes on the tables; the lists take the rest.</summary>
    public const double TablesShare = 0.4;

    public static void Write(Stream stream, Pack pack, PackProgress progress, ExcelLimits? limits = null)
    {
        using var drawn = new MemoryStream();
        var (links, lists) = Draw(drawn, pack, progress, limits ?? new());
        WorkbookFinisher.Write(stream, drawn, links, lists, progress);
    }

    private static (Dictionary<string, Dictionary<string, string>> Links, List<ListSheet> Lists) Draw(
        Stream stream,
        Pack pack,
        PackProgress progress,
        ExcelLimits limits
    )
    {
        using var book = new Book(pack, limits);
        var front = pack.Options.Cover ? new FrontSheets(book) : null;
        var margins = new MarginSheet(book);
        List<ContentsEntry> tables = [];
        List<ListSheet> indexes = [];
        foreach (var (i, table) in pack.Tables.Index())
        {
            List<DrawnCell> figures = [];
            foreach (var strip in table.Strips)
            {
                progress.Report($"Drawing {table.Name}", TablesShare * 0.7 * i / pack.Tables.Count);
                tables.AddRange(new TableSheet(book, table, strip, figures).Draw());
            }

            if (table.Strips.Count == 0)
                tables.Add(DrawEmpty(book, table));
            if (pack.Options.Includes(PackPart.CellIndex) && IndexSheet.Add(book, table, figures, margins) is { } index)
                indexes.Add(index);
        }

        List<ListSheet> lists = [.. pack.Sheets.Select(sheet => ListSheet.Of(book, sheet)), .. indexes];
        if (margins.Finish() is { } totals)
            lists.Add(totals);
        if (pack.Options.Includes(PackPart.Cells))
            lists.Add(CellsSheet.Add(book));
        foreach (var list in lists)
            list.Draw();
        front?.Draw(tables, [.. lists.SelectMany(list => list.Entries)]);

        progress.Report("Saving the tables", TablesShare * 0.7);
        var properties = book.Workbook.Properties;
        (properties.Title, properties.Author, properties.Created) = (
            Legal(pack.Cover.Study),
            Legal(pack.Cover.MadeBy),
            pack.Cover.MadeAt.UtcDateTime
        );
        book.Save(stream);
        return (book.Links, lists);

        static string Legal(string text) => string.Concat(text.Where(System.Xml.XmlConvert.IsXmlChar));
    }

    private static ContentsEntry DrawEmpty(Book book, PackTable table)
    {
        const int Width = 120;
        var sheet = book.AddSheet(table.Name, Palette.Heading);
        (sheet.ShowGridLines, sheet.Column(1).Width) = (false, Width);
        book.Put(sheet, 1, 1, table.Title, Look.Title);
        book.Put(sheet, 3, 1, PackTable.NothingCounted, Look.Plain);
        foreach (var (i, note) in table.Outline.Footnotes.Index())
        {
            book.Put(sheet, 5 + i, 1, note, Look.Note);
            sheet.Row(5 + i).Height = Book.HeightOf(note, Width, Look.Note.Size);
        }

        return new ContentsEntry(new SheetPlace(sheet.Name, 1), table.Title, []);
    }
}
