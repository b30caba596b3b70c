using ShiftReview.Core.Records;
using ShiftReview.Core.Results;

namespace ShiftReview.Web.Plots;

/// <summary>Baseline against post-baseline for the members of one visit's matrices.</summary>
internal static class ShiftScatter
{
    private const int Width = 420;
    private const int Height = 340;
    private const double LogAboveRatio = 25;

    public static PointPlot Of(TableOutline table, Section section, string visit, Measurements measured)
    {
        var counted = section
            .Cells.Where(cell => cell.Address.Visit == visit && IsInner(cell))
            .SelectMany(section.MembersOf, (cell, member) => (CellId: section.IdOf(cell), Member: member))
            .ToList();
        var unit = Commonest(
            counted.Where(each => each.Member.Row != Member.NoRow).Select(each => measured.Unit(each.Member.Row))
        ) ?? "";

        List<Plotted> plotted = [];
        List<string> unplotted = [];
        List<(double? Low, double? High)> ranges = [];
        foreach (var (cellId, member) in counted)
        {
            if (Values(member, measured, unit) is var (before, after))
            {
                plotted.Add(new Plotted(member.Subject, cellId, before, after));
                ranges.Add(((double?)measured.Low[member.Row], (double?)measured.High[member.Row]));
            }
            else
            {
                unplotted.Add(table.Subjects[member.Subject].Arm);
            }
        }

        var (low, high) = Commonest(ranges);
        List<double> extent =
        [
            .. plotted.SelectMany(each => new[] { each.X, each.Y }),
            .. new[] { low, high }.OfType<double>().Where(limit => limit != 0),
        ];
        var x = Scale.Fit(extent, PointPlot.Left, Width - PointPlot.Right, LogAboveRatio);
        var y = x with { From = Height - PointPlot.Bottom, To = PointPlot.Top };
        var remarks = string.Join(", ", new[] { unit, x.IsLog ? "log scale" : "" }.Where(part => part.Length > 0));
        var units = remarks.Length > 0 ? $" ({remarks})" : "";
        var marks = PointPlot.Gather(table, plotted, x, y, each =>
            $"{Scale.Label(each.X)} to {Scale.Label(each.Y)} {unit}".TrimEnd()
        );
        return new PointPlot(
            Width,
            Height,
            PlotAxis.Of($"Baseline{units}", x, (low, "LLN"), (high, "ULN")),
            PlotAxis.Of($"Post-baseline{units}", y, (low, "LLN"), (high, "ULN")),
            marks
        )
        {
            HasDiagonal = true,
            Unplotted = unplotted,
            Note = ranges.Distinct().Skip(1).Any() ? "Ranges differ between subjects; the lines show the commonest." : "",
        };
    }

    /// <summary>Each counted subject is in exactly one such cell of a visit.</summary>
    private static bool IsInner(Cell cell) =>
        cell.Kind == CellKind.Count
        && cell.Address is { Arm: not CellAddress.Total, Baseline: not CellAddress.Total, Category: not CellAddress.Total };

    private static (double Before, double After)? Values(Member member, Measurements measured, string unit)
    {
        if (member.Row == Member.NoRow || !Measurements.SameUnit(measured.Unit(member.Row), unit))
            return null;
        if (member.BaselineRow != Member.NoRow && !Measurements.SameUnit(measured.Unit(member.BaselineRow), unit))
            return null;

        return (measured.BaselineResult(member.Row, member.BaselineRow), measured.Result(member.Row)) is ({ } before, { } after)
            ? ((double)before.Nominal, (double)after.Nominal)
            : null;
    }

    private static T? Commonest<T>(IEnumerable<T> values)
        where T : notnull =>
        values.CountBy(value => value).OrderByDescending(each => each.Value).Select(each => each.Key).FirstOrDefault();
}
