using System.CommandLine;
using System.Globalization;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Web.Commands;

/// <summary>The flags and settings that say how to read data files, shared by the commands that do.</summary>
internal sealed class ReadingFlags
{
    private readonly Option<string> dateOrder = new("--date-order")
    {
        Description = "How to read 03/04/2025 where a file does not show it.",
    };
    private readonly Option<string> decimalMark = new("--decimal-mark")
    {
        Description = "How to read 1,234 where a file does not show it.",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode. By default windows-1252.",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        command.Add(dateOrder.AcceptOnlyFromAmong("day-month", "month-day"));
        command.Add(decimalMark.AcceptOnlyFromAmong("point", "comma"));
        command.Add(encoding);
    }

    public DateOrder? DateOrderIn(ParseResult arguments) =>
        arguments.GetValue(dateOrder) is { } order
            ? order == "day-month"
                ? DateOrder.DayMonth
                : DateOrder.MonthDay
            : null;

    public DecimalMark? DecimalMarkIn(ParseResult arguments) =>
        arguments.GetValue(decimalMark) is { } mark
            ? mark == "point"
                ? DecimalMark.Point
                : DecimalMark.Comma
            : null;

    /// <summary>The limits come from the same environment variables as the server's.</summary>
    public ReadOptions OptionsIn(ParseResult arguments) =>
        new()
        {
            MaxBytes = Limit("Megabytes") is { } megabytes ? (long)megabytes << 20 : ReadOptions.Default.MaxBytes,
            MaxRows = Limit("Rows") ?? ReadOptions.Default.MaxRows,
            MaxColumns = Limit("Columns") ?? ReadOptions.Default.MaxColumns,
            Encoding = arguments.GetValue(encoding) is { } name ? TextDecoder.Require(name) : null,
        };

    private static int? Limit(string name)
    {
        var setting = $"ShiftReview__Limits__{name}";
        if (Environment.GetEnvironmentVariable(setting) is not { Length: > 0 } text)
            return null;
        return int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0
            ? limit
            : throw new InputException($"{setting} must be a whole number above 0.");
    }
}
