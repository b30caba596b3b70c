using System.Globalization;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Dates and times as a column keeps them.</summary>
internal static class IsoText
{
    private static readonly DateTime SasEpoch = new(1960, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    public static string Date(DateTime value) => value.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string DateAndTime(DateTime value) =>
        value.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture);

    /// <summary>A time of day, or a duration with its hours running past 24.</summary>
    public static string Time(TimeSpan value)
    {
        var length = value.Duration();
        var rest = new DateTime(length.Ticks % TimeSpan.TicksPerHour).ToString("mm:ss.FFFFFF", CultureInfo.InvariantCulture);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(value < TimeSpan.Zero ? "-" : "")}{length.Ticks / TimeSpan.TicksPerHour:00}:{rest}"
        );
    }

    /// <summary>SAS counts a date in days from 1960, and the others in seconds. A number that no calendar holds stays a number.</summary>
    public static string FromSas(double value, ColumnKind kind)
    {
        var seconds = kind == ColumnKind.Date ? Math.Floor(value) * Moment.SecondsPerDay : value;
        if (double.IsNaN(value))
            return "";
        if (seconds < (DateTime.MinValue - SasEpoch).TotalSeconds || seconds >= (DateTime.MaxValue - SasEpoch).TotalSeconds - 0.5)
        {
            return Figures.Plain(value);
        }

        var whole = Math.Floor(seconds);
        var span = TimeSpan.FromSeconds((long)whole, microseconds: (long)Math.Round((seconds - whole) * 1e6));
        return kind switch
        {
            ColumnKind.Date => Date(SasEpoch + span),
            ColumnKind.DateTime => DateAndTime(SasEpoch + span),
            _ => Time(span),
        };
    }
}
