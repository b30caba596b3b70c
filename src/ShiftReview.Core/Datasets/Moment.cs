using System.Globalization;

namespace ShiftReview.Core.Datasets;

/// <summary>
/// A date or time as precisely as it was recorded: the seconds since 1960 that it could stand for.
/// "2025-02" spans February, and an unknown moment spans everything.
/// </summary>
internal readonly record struct Moment(double Earliest, double Latest)
{
    public const double SecondsPerDay = 86_400;

    private static readonly DateTime Epoch = new(1960, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    public static Moment Unknown { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsKnown => double.IsFinite(Earliest);

    /// <summary>Days since 1960; NaN unless the day is known.</summary>
    public double Day => Latest - Earliest < SecondsPerDay ? Math.Floor(Earliest / SecondsPerDay) : double.NaN;

    /// <summary>A SAS date (days) or date-time (seconds) that lost its format; no trial's day count nears 200,000.</summary>
    public static Moment FromSasNumber(double value) =>
        double.IsNaN(value) ? Unknown
        : Math.Abs(value) < 200_000 && value == Math.Floor(value) ? new(value * SecondsPerDay, ((value + 1) * SecondsPerDay) - 1)
        : Math.Abs(value) < 200_000 ? new(value * SecondsPerDay, value * SecondsPerDay)
        : new(value, value);

    /// <summary>Reads ISO 8601, whole or partial. A time zone is ignored: trial times are the site's own.</summary>
    public static Moment Parse(string text)
    {
        if (text.Length != 4 && Column.ParseNumber(text) is var number && !double.IsNaN(number))
            return FromSasNumber(number);
        if (!Part(text, 0, 4, out var year) || year is < 1 or > 9998 || (text.Length > 4 && text[4] != '-'))
            return Unknown;

        var start = new DateTime(year, 1, 1);
        if (!Part(text, 5, 2, out var month))
            return text.Length == 4 || text.AsSpan(4).StartsWith("--") ? Between(start, start.AddYears(1)) : Unknown;
        if (month is < 1 or > 12)
            return Unknown;

        start = start.AddMonths(month - 1);
        if (!Part(text, 8, 2, out var day))
            return Between(start, start.AddMonths(1));
        if (day < 1 || day > DateTime.DaysInMonth(year, month))
            return Unknown;

        start = start.AddDays(day - 1);
        if (!Part(text, 11, 2, out var hour) || hour > 24)
            return Between(start, start.AddDays(1));

        start = start.AddHours(hour);
        if (!Part(text, 14, 2, out var minute))
            return Between(start, start.AddHours(1));

        start = start.AddMinutes(minute).AddSeconds(Part(text, 17, 2, out var second) && text[16] == ':' ? second : 0);
        return Between(start, start.AddSeconds(1));
    }

    private static Moment Between(DateTime start, DateTime end) =>
        new((start - Epoch).TotalSeconds, (end - Epoch).TotalSeconds - 1);

    private static bool Part(string text, int start, int length, out int value)
    {
        value = 0;
        return text.Length >= start + length
            && int.TryParse(text.AsSpan(start, length), NumberStyles.None, CultureInfo.InvariantCulture, out value);
    }
}
