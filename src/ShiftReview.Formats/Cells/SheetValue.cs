using System.Globalization;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Cells;

internal enum SheetValueKind
{
    Empty,
    Text,
    Number,
    Date,
    DateTime,
}

/// <summary>A value on its way to a spreadsheet. Its kind is stated, so that nothing is left for the spreadsheet to guess.</summary>
/// <param name="Text">Set for text, and as ISO 8601 for dates.</param>
/// <param name="Number">Set for numbers, and as Excel's day number for dates.</param>
internal readonly record struct SheetValue(SheetValueKind Kind, string? Text, double Number)
{
    private static readonly string[] IsoForms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss"];

    /// <summary>Excel counts a 29 February 1900, so its day numbers are right only after that.</summary>
    private static readonly DateTime FirstDate = new(1900, 3, 1, 0, 0, 0, DateTimeKind.Unspecified);

    /// <summary>The place in the same workbook that a click goes to.</summary>
    public string? Link { get; init; }

    public static implicit operator SheetValue(string? text) =>
        string.IsNullOrEmpty(text) ? default : new(SheetValueKind.Text, text, 0);

    public static implicit operator SheetValue(double? number) =>
        number is { } value && double.IsFinite(value) ? new(SheetValueKind.Number, null, value) : default;

    /// <summary>A whole ISO 8601 date or time. A partial one stays text, since a spreadsheet would invent the rest.</summary>
    public static SheetValue Date(string iso) =>
        DateTime.TryParseExact(iso, IsoForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date >= FirstDate
            ? new SheetValue(iso.Length == 10 ? SheetValueKind.Date : SheetValueKind.DateTime, iso, date.ToOADate())
            : iso;

    /// <summary>In UTC, to the second.</summary>
    public static SheetValue Date(DateTimeOffset moment) => Date(moment.UtcDateTime.ToString("s", CultureInfo.InvariantCulture));

    /// <summary>A number where the result is one; "&lt;5" and categories stay text.</summary>
    public static SheetValue Result(RecordDetail record) => record.Value is { } value ? (SheetValue)value : record.Result;

    public override string ToString() =>
        Kind switch
        {
            SheetValueKind.Number => Figures.Plain(Number),
            SheetValueKind.DateTime => Text!.Replace('T', ' '),
            _ => Text ?? "",
        };
}
