using System.Globalization;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Plots;

/// <summary>Maps values to places along one side of a drawing.</summary>
internal sealed record Scale(double Least, double Greatest, double From, double To, bool IsLog = false)
{
    /// <summary>Holds the values with a little room to spare. It is logarithmic when they are positive and widely spread.</summary>
    public static Scale Fit(
        IReadOnlyCollection<double> values,
        double from,
        double to,
        double logAboveRatio = double.PositiveInfinity
    )
    {
        var (least, greatest) = values.Count == 0 ? (0, 1) : (values.Min(), values.Max());
        if (least > 0 && greatest / least > logAboveRatio)
            return new Scale(least / 1.15, greatest * 1.15, from, to, IsLog: true);

        var room = greatest > least ? (greatest - least) * 0.06 : Math.Max(Math.Abs(least) * 0.1, 0.5);
        return new Scale(least - room, greatest + room, from, to);
    }

    /// <summary>A coordinate as SVG wants it.</summary>
    public static string Text(double place) => place.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>A value to six significant digits.</summary>
    public static string Label(double value) =>
        Figures.Plain(double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>A value beyond either end is drawn at that end.</summary>
    public double Place(double value)
    {
        value = Math.Clamp(value, Least, Greatest);
        var share = IsLog ? Math.Log(value / Least) / Math.Log(Greatest / Least) : (value - Least) / (Greatest - Least);
        return From + (share * (To - From));
    }

    public string At(double value) => Text(Place(value));

    /// <summary>Round values to label, about as many as asked for.</summary>
    public IEnumerable<double> Ticks(int count)
    {
        if (IsLog)
        {
            var (first, last) = ((int)Math.Floor(Math.Log10(Least)), (int)Math.Ceiling(Math.Log10(Greatest)));
            double[] multiples = Math.Log10(Greatest / Least) > count / 2.0 ? [1] : [1, 2, 5];
            return Enumerable
                .Range(first, last - first + 1)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
                .Where(tick => tick >= Least && tick <= Greatest);
        }

        var rough = (Greatest - Least) / count;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            unit
            * (rough / unit) switch
            {
                < 1.5 => 1,
                < 3.2 => 2,
                < 7 => 5,
                _ => 10,
            };
        var start = Math.Ceiling(Least / step);
        return Enumerable.Range(0, count * 2).Select(i => (start + i) * step).TakeWhile(tick => tick <= Greatest);
    }
}
