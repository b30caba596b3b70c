using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Plots;

/// <summary>A subject's results as a line small enough for a row of a list.</summary>
/// <param name="Dots">The baseline and the counted result.</param>
public sealed record Trend(string Line, string Band, IReadOnlyList<(string X, string Y, string Class)> Dots, string Description)
{
    public const int Width = 88;
    public const int Height = 34;

    internal static Trend? Of(List<Observation> readings, Member member)
    {
        if (readings.Count == 0)
            return null;

        var times = readings.Exists(reading => double.IsNaN(reading.Day))
            ? [.. readings.Select((_, i) => (double)i)]
            : readings.ConvertAll(reading => reading.Day);
        var (x, y) = (Scale.Fit(times, 0, Width), Scale.Fit(Series.Extent(readings), Height - 2, 2));
        var placed = readings.Select((reading, i) => (X: x.Place(times[i]), Reading: reading)).ToList();
        var dots = placed
            .Where(each => each.Reading.Row == member.Row || each.Reading.Row == member.BaselineRow)
            .Select(each =>
                (
                    Scale.Text(each.X),
                    y.At(each.Reading.Value),
                    each.Reading.Row == member.Row ? $"dot {each.Reading.Side}" : "dot hollow"
                )
            );
        var (least, greatest) = (readings.Min(reading => reading.Value), readings.Max(reading => reading.Value));
        return new Trend(
            Series.Line(placed, y),
            Series.Band(placed, y, 0, Width),
            [.. dots],
            $"{Names.Count(readings.Count, "result")}, from {Scale.Label(least)} to {Scale.Label(greatest)}"
        );
    }
}
