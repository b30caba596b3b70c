using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Web.Plots;

/// <summary>A numeric result with its own limits. One such as "&lt;5" is placed at its limit.</summary>
/// <param name="Day">The study day; NaN when unknown.</param>
/// <param name="Visit">The place of its visit in the dataset's order.</param>
internal readonly record struct Observation(int Row, double Day, int Visit, double Value, double? Low, double? High)
{
    public string? Side =>
        Value > High ? "high"
        : Value < Low ? "low"
        : null;
}

/// <summary>Reads subjects' results over time, without the rows that only copy another.</summary>
internal sealed class Series(TableData data)
{
    private readonly Coded<bool> copies = CopiedRows.Of(data.Roles);

    public List<Observation> Of(LabParameter parameter, int subject)
    {
        var measured = data.Measurements;
        List<Observation> readings = [];
        foreach (var row in parameter.Series(subject))
        {
            if (copies[row] || measured.Result(row) is not { } result)
                continue;

            var day = data.Timeline.StudyDay(row);
            readings.Add(
                new Observation(
                    row,
                    day,
                    data.Visits.Of[row],
                    (double)result.Nominal,
                    (double?)measured.Low[row],
                    (double?)measured.High[row]
                )
            );
        }

        return readings;
    }

    /// <summary>The line through the readings, as the points of an SVG polyline.</summary>
    public static string Line(IEnumerable<(double X, Observation Reading)> placed, Scale y) =>
        string.Join(' ', placed.Select(each => $"{Scale.Text(each.X)},{y.At(each.Reading.Value)}"));

    /// <summary>The normal range as the points of an SVG polygon. It steps where the limits change; a limit that is not given is the edge.</summary>
    public static string Band(IReadOnlyList<(double X, Observation Reading)> placed, Scale y, double left, double right)
    {
        var ranged = placed.Where(each => (each.Reading.Low ?? each.Reading.High) is not null).ToList();
        var steps = ranged
            .Where(
                (each, i) =>
                    i == 0 || (each.Reading.Low, each.Reading.High) != (ranged[i - 1].Reading.Low, ranged[i - 1].Reading.High)
            )
            .ToList();
        var corners = steps
            .SelectMany(
                (step, i) =>
                    new[]
                    {
                        (X: i == 0 ? left : step.X, step.Reading),
                        (X: i + 1 < steps.Count ? steps[i + 1].X : right, step.Reading),
                    }
            )
            .ToList();
        var top = corners.Select(corner => $"{Scale.Text(corner.X)},{y.At(corner.Reading.High ?? y.Greatest)}");
        var bottom = corners.Select(corner => $"{Scale.Text(corner.X)},{y.At(corner.Reading.Low ?? y.Least)}");
        return string.Join(' ', top.Concat(bottom.Reverse()));
    }

    /// <summary>All that a scale must hold to show the readings against their limits.</summary>
    public static List<double> Extent(IEnumerable<Observation> readings) =>
        [.. readings.SelectMany(reading => new[] { reading.Value, reading.Low, reading.High }).OfType<double>()];
}
