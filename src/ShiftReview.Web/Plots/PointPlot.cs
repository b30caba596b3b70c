using System.Net;
using Microsoft.AspNetCore.Components;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Web.Cells;

namespace ShiftReview.Web.Plots;

/// <summary>A subject to be plotted.</summary>
/// <param name="CellId">The cell that a click opens. Subjects of different cells never share a mark.</param>
/// <param name="Zone">Nor do subjects of different zones, such as quadrants.</param>
internal readonly record struct Plotted(int Subject, int CellId, double X, double Y, int Zone = 0);

/// <summary>One or more subjects who fall on the same spot.</summary>
/// <param name="Shape">An SVG path.</param>
public sealed record Mark(int CellId, string Key, string Arm, string Shape, string Title, IReadOnlyList<int> Subjects)
{
    /// <summary>The SVG element. Its data-opens is what a click adds to the page's address; only its title holds text from a file.</summary>
    public string Markup =>
        $"""<path d="{Shape}" data-opens="&amp;cell={CellId}&amp;pick={Key}" data-n="{Subjects.Count}"><title>{WebUtility.HtmlEncode(Title)}</title></path>""";
}

/// <param name="Place">Its coordinate.</param>
public sealed record AxisLabel(string Place, string Text);

public sealed record PlotAxis(string Title, IReadOnlyList<AxisLabel> Ticks, IReadOnlyList<AxisLabel> Limits)
{
    internal static PlotAxis Of(string title, Scale scale, params IEnumerable<(double? Value, string Name)> limits) =>
        new(
            title,
            [.. scale.Ticks(6).Select(tick => new AxisLabel(scale.At(tick), Scale.Label(tick)))],
            [
                .. limits
                    .Where(limit => limit.Value >= scale.Least && limit.Value <= scale.Greatest)
                    .Select(limit => new AxisLabel(scale.At(limit.Value!.Value), limit.Name)),
            ]
        );
}

/// <summary>A scatter plot ready to draw. Subjects who would overlap share a mark, so its size is bounded whatever the study's.</summary>
public sealed record PointPlot(int Width, int Height, PlotAxis X, PlotAxis Y, IReadOnlyList<Mark> Marks)
{
    public const int Left = 54;
    public const int Top = 14;
    public const int Right = 12;
    public const int Bottom = 40;
    public const string PickPrefix = "point.";

    private const int Styles = 6;

    /// <summary>Each arm's marks, written once for all readers. A browser parses them several times as fast as it builds them one by one.</summary>
    public IReadOnlyDictionary<string, MarkupString> Layers { get; } =
        Marks.GroupBy(mark => mark.Arm).ToDictionary(arm => arm.Key, Layer);

    /// <summary>Both axes have the same scale, and the line of no change is drawn.</summary>
    public bool HasDiagonal { get; init; }

    /// <summary>The arm of each counted subject who has no place in the plot.</summary>
    public IReadOnlyList<string> Unplotted { get; init; } = [];

    public string Note { get; init; } = "";

    /// <summary>Arms differ in shape as well as in colour.</summary>
    public static string Shape(int style, double x, double y, double r)
    {
        var (side, across) = (Scale.Text(1.8 * r), Scale.Text(1.25 * r));
        return (style % 4) switch
        {
            0 => $"M{Scale.Text(x - r)} {Scale.Text(y)}a1 1 0 0 0 {Scale.Text(2 * r)} 0a1 1 0 0 0 -{Scale.Text(2 * r)} 0",
            1 => $"M{Scale.Text(x - (0.9 * r))} {Scale.Text(y - (0.9 * r))}h{side}v{side}h-{side}z",
            2 => $"M{Scale.Text(x)} {Scale.Text(y - (1.4 * r))}l{across} {Scale.Text(2.2 * r)}h-{Scale.Text(2.5 * r)}z",
            _ => $"M{Scale.Text(x)} {Scale.Text(y - (1.25 * r))}l{across} {across}l-{across} {across}l-{across} -{across}z",
        };
    }

    public static MarkupString Layer(IEnumerable<Mark> marks) => new(string.Concat(marks.Select(mark => mark.Markup)));

    public static int StyleOf(TableOutline table, string arm) => table.Arms.TakeWhile(other => other != arm).Count() % Styles;

    internal static List<Mark> Gather(
        TableOutline table,
        List<Plotted> subjects,
        Scale x,
        Scale y,
        Func<Plotted, string> describe
    )
    {
        var spot = subjects.Count switch
        {
            <= 400 => 2.0,
            <= 1500 => 8,
            _ => 14,
        };
        var spots = subjects.GroupBy(each =>
            (each.CellId, each.Zone, Across: (int)(x.Place(each.X) / spot), Down: (int)(y.Place(each.Y) / spot))
        );

        // Large marks are drawn first, so that they hide no small one.
        return
        [
            .. spots
                .OrderByDescending(same => same.Count())
                .Select(same =>
                {
                    var (count, first) = (same.Count(), table.Subjects[same.First().Subject]);
                    var style = StyleOf(table, first.Arm);
                    var shape = Shape(
                        style,
                        same.Average(each => x.Place(each.X)),
                        same.Average(each => y.Place(each.Y)),
                        Math.Min(7, 2.8 + (0.5 * Math.Log2(count)))
                    );
                    var title =
                        count == 1
                            ? $"{first.Id}, {first.Arm}: {describe(same.First())}"
                            : $"{Names.Count(count, "subject")}, {first.Arm}";
                    var key = $"{PickPrefix}{same.Key.Zone}.{same.Key.Across}.{same.Key.Down}";
                    return new Mark(same.Key.CellId, key, first.Arm, shape, title, [.. same.Select(each => each.Subject)]);
                }),
        ];
    }

    internal Pick? Find(int cellId, string key) =>
        Marks.FirstOrDefault(mark => mark.CellId == cellId && mark.Key == key) is { } found
            ? new Pick("the point chosen in the plot", found.Subjects.ToHashSet())
            : null;
}
