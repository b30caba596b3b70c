using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>
/// A pack as numbered pages: the cover, the contents, the tables, the further sheets and the listings.
/// Pages are set once to count them and again as they are drawn, so that few are in memory.
/// </summary>
internal sealed class PrintDocument
{
    private const double FrontSize = 9;
    private const double SettingShare = 0.2;

    private readonly Pack pack;
    private readonly PackProgress progress;
    private readonly List<Part> parts;

    public PrintDocument(Pack pack, PackFormat format, PackProgress progress)
    {
        (this.pack, this.progress, Setter) = (pack, progress, new Typesetter(format, pack.Options.Paper));
        var lists = new ListPages(Setter);
        var listed = pack.Options.Includes(PackPart.CellIndex) ? pack.Tables : [];
        parts =
        [
            .. pack.Tables.Select(table => new Part(table.Title, () => TablePages.Of(Setter, table))),
            .. pack.Sheets.Select(sheet => new Part(sheet.Title, () => lists.Of(sheet))),
            .. listed
                .Select(table => (table, Title: $"Listing {Figures.Whole(table.Number)}. Cell index: {table.Outline.Title}"))
                .Select(each => new Part(each.Title, () => lists.Of(pack, each.table, each.Title))),
        ];
        for (var i = 0; i < parts.Count; i++)
            parts[i] = Counted(parts[i], SettingShare * i / parts.Count);
        parts.RemoveAll(part => part.PageCount == 0);

        if (pack.Options.Cover)
        {
            // The contents' own length does not depend on the page numbers in it.
            parts.InsertRange(0, [new Part("Cover", Cover), new Part("Contents", Contents)]);
            (parts[0], parts[1]) = (Counted(parts[0], SettingShare), Counted(parts[1], SettingShare));
        }

        PageCount = parts.Sum(part => part.PageCount);
        Heading = Setter.Wrap(pack.Cover.Study.ReplaceLineEndings(" "), Setter.PageWidth, MarginSize)[0].TrimEnd();
    }

    /// <summary>The size of what is printed in the top and bottom margins.</summary>
    public static double MarginSize => 7.5;

    public Typesetter Setter { get; }

    public int PageCount { get; }

    public string Heading { get; }

    public string Footing =>
        pack.Provenance
        + (Setter.HasCodes ? " · A character that cannot be printed appears as its Unicode number, such as [U+4E2D]." : "");

    /// <returns>With the title of the part that each page opens, if it opens one.</returns>
    public IEnumerable<(int Number, PrintPage Page, string? Opens)> Pages()
    {
        var number = 0;
        foreach (var part in parts)
        {
            foreach (var (i, page) in part.Pages().Index())
            {
                progress.Report(
                    $"Writing page {Figures.Whole(++number)} of {Figures.Whole(PageCount)}",
                    SettingShare + (0.75 * number / PageCount)
                );
                yield return (number, page, i == 0 ? part.Title : null);
            }
        }
    }

    private Part Counted(Part part, double fraction) =>
        part with
        {
            PageCount = part.Pages()
                .Count(_ =>
                {
                    progress.Report("Setting the pages", fraction);
                    return true;
                }),
        };

    private IEnumerable<PrintPage> Cover()
    {
        var grid = new PrintGrid([150, Setter.PageWidth - 150], [0, 0], FrontSize);
        var notes = pack.Warnings.Select(warning => Setter.Across(warning, grid, bold: false, Palette.Muted));
        FlowGroup<PrintRow>[] groups =
        [
            Section("About this pack", pack.Facts.Select(fact => Pair(fact.Label, fact.Text))),
            Section("Source files and their SHA-256", pack.Cover.Files.Select(file => Pair(file.Name, file.Sha256))),
            Section("Reading the tables", [Pair("Shading", Palette.Legend)]),
            Section("Notes on the data", notes),
        ];
        return Setter.Pages(
            Setter.Title(pack.Cover.Study, 18),
            grid,
            [],
            groups.Where(group => group.Blocks.Count > 0),
            [],
            keepGroups: false
        );

        PrintRow Pair(string label, string text) =>
            new([Setter.Cell(label, grid, 0) with { Ink = Palette.Muted }, Setter.Cell(text, grid, 1)]);

        FlowGroup<PrintRow> Section(string title, IEnumerable<PrintRow> rows)
        {
            PrintRow[] heading =
            [
                Setter.Across("", grid, bold: false, Palette.Text),
                Setter.Across(title, grid, bold: true, Palette.Heading) with
                {
                    RuleBelow = true,
                },
            ];
            return new(heading, heading, [.. rows.Select(row => Typesetter.Divide(row).ToList())]);
        }
    }

    private IEnumerable<PrintPage> Contents()
    {
        var grid = new PrintGrid([Setter.PageWidth - 60, 60], [0, 0], FrontSize);
        List<IReadOnlyList<PrintRow>> rows = [];
        var page = 1 + parts[0].PageCount + parts[1].PageCount;
        foreach (var part in parts.Skip(2))
        {
            var number = Setter.Cell(Figures.Whole(page), grid, 1) with { Align = Alignment.Right };
            rows.Add([new PrintRow([Setter.Cell(part.Title, grid, 0), number]) { RuleAbove = true, GoesTo = page }]);
            page += part.PageCount;
        }

        return Setter.Pages(Setter.Title("Contents"), grid, [], [new([], [], rows)], [], keepGroups: false);
    }

    private sealed record Part(string Title, Func<IEnumerable<PrintPage>> Pages, int PageCount = 0);
}
