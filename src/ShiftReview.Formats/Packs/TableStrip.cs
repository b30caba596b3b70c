using ShiftReview.Core.Layout;

namespace ShiftReview.Formats.Packs;

/// <summary>Pages of a table that have one header, and so can run on beneath it.</summary>
internal sealed class TableStrip
{
    private const string Separator = " · ";

    public TableStrip(IReadOnlyList<LayoutPage> pages)
    {
        Pages = pages;
        Footnotes =
        [
            .. pages
                .Skip(1)
                .Aggregate(First.Footnotes.AsEnumerable(), (common, page) => common.Intersect(page.Footnotes).ToList()),
        ];
        var shared = pages
            .Skip(1)
            .Aggregate(First.Subtitle.Split(Separator), (common, page) => [.. common.Intersect(page.Subtitle.Split(Separator))]);
        Caption = string.Join(Separator, shared);
    }

    public IReadOnlyList<LayoutPage> Pages { get; }

    /// <summary>The page whose header stands for all.</summary>
    public LayoutPage First => Pages[0];

    /// <summary>What the subtitles have in common, such as the arm or the group.</summary>
    public string Caption { get; }

    /// <summary>The footnotes that every page has.</summary>
    public IReadOnlyList<string> Footnotes { get; }

    public IEnumerable<LayoutRow> Rows => Pages.SelectMany(page => page.Blocks).SelectMany(block => block.Rows);

    /// <summary>Each cell of a row with the column that it starts in, from 0.</summary>
    public static IEnumerable<(int Column, LayoutCell Cell)> Place(IEnumerable<LayoutCell> row)
    {
        var column = 0;
        foreach (var cell in row)
        {
            yield return (column, cell);
            column += cell.Span;
        }
    }

    public static bool IsZero(LayoutCell cell) => cell.Cell is { Kind: Core.Results.CellKind.Count, Ranges.Count: 0 };

    public IEnumerable<string> NotesOf(LayoutPage page) => page.Footnotes.Except(Footnotes);

    /// <summary>The columns that start an arm, or whatever else the top of the header spans.</summary>
    public List<int> GroupStarts() =>
        [
            .. Place(First.Header[0])
                .Select(each => each.Column)
                .Where(column => column > First.LabelColumns)
                .Prepend(First.LabelColumns),
        ];

    /// <summary>Divides the figure columns among as few pages as hold them, evenly, and between arms wherever an arm fits a page.</summary>
    /// <param name="room">The width of a page.</param>
    public List<Range> Bands(IReadOnlyList<double> widths, double room)
    {
        room -= widths.Take(First.LabelColumns).Sum();
        var starts = GroupStarts();
        var pieces = starts
            .Zip(starts.Skip(1).Append(widths.Count), (start, end) => start..end)
            .SelectMany(group =>
                Width(group) <= room
                    ? [group]
                    : Enumerable.Range(group.Start.Value, group.End.Value - group.Start.Value).Select(i => i..(i + 1))
            )
            .ToList();

        var fewest = Fill(room);
        return Enumerable
            .Range(10, 10)
            .Select(twentieths => Fill(room * twentieths / 20))
            .FirstOrDefault(bands => bands.Count == fewest.Count)
            ?? fewest;

        double Width(Range columns) => widths.Take(columns).Sum();

        List<Range> Fill(double limit)
        {
            List<Range> bands = [];
            foreach (var piece in pieces)
            {
                if (bands is [.., var last] && Width(last.Start..piece.End) <= limit)
                    bands[^1] = last.Start..piece.End;
                else
                    bands.Add(piece);
            }

            return bands;
        }
    }
}
