using ShiftReview.Core.Listings;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs.Print;

/// <summary>Sets lists on pages: the cell index of a table, and the pack's further sheets.</summary>
internal sealed class ListPages(Typesetter setter)
{
    private const double Size = 7.5;
    private const double Padding = (2 * PrintGrid.Padding) + 4;
    private const int LinesMeasured = 300;

    public static FlowGroup<PrintRow> Headed(
        Typesetter setter,
        string heading,
        PrintGrid grid,
        IReadOnlyList<IReadOnlyList<PrintRow>> blocks
    )
    {
        return new([Band(heading) with { Bookmark = heading }], [Band(heading + PageFlow.Continued)], blocks);

        PrintRow Band(string text) =>
            setter.Across(text, grid, bold: true, Palette.Heading, Palette.Band) with
            {
                RuleAbove = true,
            };
    }

    public IEnumerable<PrintPage> Of(PackSheet sheet)
    {
        var headings = sheet.Columns.ToList();
        var grid = Grid(headings, sheet.Rows.Select(row => row.Select(value => value.ToString())), fillLast: false);
        var rows = sheet
            .Rows.Select(values => new PrintRow([.. values.Select((value, i) => Cell(value, grid, i))]) { RuleAbove = true })
            .DefaultIfEmpty(setter.Across("None.", grid, bold: false, Palette.Text));
        FlowGroup<PrintRow> all = new([], [], [.. rows.SelectMany(row => Typesetter.Divide(row)).Select(row => new[] { row })]);
        var header = Header(headings, grid, i => sheet.Rows.Any(row => row[i].Kind == SheetValueKind.Number));
        return setter.Pages(
            setter.Title(sheet.Title),
            grid,
            [header],
            [all],
            sheet.Description.Length > 0 ? [sheet.Description] : [],
            keepGroups: false
        );
    }

    /// <summary>With no variables to show, a cell's subjects run on in one row, which takes a tenth of the paper.</summary>
    public IEnumerable<PrintPage> Of(Pack pack, PackTable table, string title)
    {
        var listing = new CellIndexListing(pack.Analysis, table.Outline.Id);
        var pages = table.Sections.SelectMany(section => listing.Pages(table.Outline, section, pack.Filter));
        string[] notes = [$"Each subject is listed under the cell of {table.Name} that counts them. Totals add up those cells."];
        foreach (var alike in pages.GroupBy(page => string.Join('\n', page.CategoryColumns)))
        {
            var first = alike.First();
            var runOn = first.VariableColumns.Count == 0;
            List<string> headings = [.. first.CategoryColumns, "n", runOn ? "Subjects" : "Subject", .. first.VariableColumns];
            var cells = alike.SelectMany(page => page.Cells).Select(Labels);
            var lines = runOn
                ? []
                : alike
                    .SelectMany(page => page.Lines().Take(LinesMeasured))
                    .Select(line => Labels(line.Of).Append(line.Subject.Id).Concat(line.Values));
            var grid = Grid(headings, cells.Concat(lines), fillLast: runOn);

            var header = Header(headings, grid, i => i == first.CategoryColumns.Count);
            var groups = alike.Select(page => Group(page, table, grid));
            foreach (
                var together in table.Plan.CellIndex?.PageBy.Count > 0
                    ? groups.Select(group => new[] { group }.AsEnumerable())
                    : [groups]
            )
            {
                foreach (var page in setter.Pages(setter.Title(title), grid, [header], together, notes, keepGroups: false))
                    yield return page;
            }
        }
    }

    private static IEnumerable<string> Labels(ListingCell cell) => cell.Categories.Append(Figures.Whole(cell.N));

    private FlowGroup<PrintRow> Group(ListingPage page, PackTable table, PrintGrid grid)
    {
        List<IReadOnlyList<PrintRow>> blocks = [];
        foreach (var cell in page.Cells)
        {
            var labels = Labels(cell)
                .Select(
                    (text, i) =>
                        setter.Cell(text, grid, i) with
                        {
                            Align = i < cell.Categories.Count ? Alignment.Left : Alignment.Right,
                        }
                )
                .ToList();
            var lines =
                page.VariableColumns.Count == 0
                    ?
                    [
                        [string.Join(", ", cell.Members().Select(member => table.Outline.Subjects[member.Subject].Id))],
                    ]
                    : cell.Members()
                        .Select(member => page.LineOf(cell, false, member))
                        .Select(line => line.Values.Prepend(line.Subject.Id));
            var rows = lines.SelectMany(texts =>
                Typesetter.Divide(new PrintRow([.. texts.Select((text, i) => setter.Cell(text, grid, labels.Count + i))]))
            );
            foreach (var (i, row) in rows.Index())
            {
                var labelled = new PrintRow([.. labels, .. row.Cells]) { RuleAbove = true };
                blocks.Add([
                    i == 0 ? labelled : new PrintRow([.. labels.Select(_ => PrintCell.Empty), .. row.Cells]) { AtTop = labelled },
                ]);
            }
        }

        return page.Subtitle.Length == 0 ? new([], [], blocks) : Headed(setter, page.Subtitle, grid, blocks);
    }

    private PrintCell Cell(SheetValue value, PrintGrid grid, int column) =>
        setter.Cell(value.ToString(), grid, column) with
        {
            Align = value.Kind == SheetValueKind.Number ? Alignment.Right : Alignment.Left,
        };

    private PrintRow Header(List<string> headings, PrintGrid grid, Func<int, bool> isNumeric) =>
        new([
            .. headings.Select(
                (heading, i) =>
                    setter.Cell(heading, grid, i, bold: true) with
                    {
                        Fill = Palette.Header,
                        Align = isNumeric(i) ? Alignment.Right : Alignment.Left,
                    }
            ),
        ])
        {
            RuleAbove = true,
            RuleBelow = true,
        };

    /// <summary>Each column gets what its values need. When that is too much, the widest are narrowed and wrap.</summary>
    /// <param name="fillLast">The last column takes what is left, and at least half of the page.</param>
    private PrintGrid Grid(List<string> headings, IEnumerable<IEnumerable<string>> rows, bool fillLast)
    {
        var widths = headings
            .Select(heading =>
                Math.Max(setter.LongestWord(heading, Size, bold: true), setter.Width(heading, Size, bold: true) / 2) + Padding
            )
            .ToArray();
        foreach (var (i, text) in rows.SelectMany(row => row.Index()))
            widths[i] = Math.Max(widths[i], Math.Min(setter.PageWidth, setter.Width(text, Size) + Padding));

        var (room, cap) = (fillLast ? setter.PageWidth / 2 : setter.PageWidth, widths.Max());
        while (widths.Sum(width => Math.Min(width, cap)) > room)
            cap *= 0.97;
        widths = Array.ConvertAll(widths, width => Math.Min(width, cap));

        var spare = setter.PageWidth - widths.Sum();
        for (var i = 0; i < widths.Length; i++)
            widths[i] +=
                !fillLast ? spare / widths.Length
                : i == widths.Length - 1 ? spare
                : 0;
        return new PrintGrid(widths, new double[widths.Length], Size);
    }
}
