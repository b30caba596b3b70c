namespace ShiftReview.Core.Datasets;

/// <summary>How to read 03/04/2025 in a file that does not show which comes first.</summary>
internal enum DateOrder
{
    DayMonth = 0,
    MonthDay = 1,
}

/// <summary>How to read 1,234 in a file that does not show which mark is the decimal one.</summary>
internal enum DecimalMark
{
    Point = 0,
    Comma = 1,
}

internal enum AmbiguityKind
{
    DateOrder = 0,
    DecimalMark = 1,
}

/// <summary>A column whose values can be read in two ways, so that the user has to choose.</summary>
/// <param name="Example">One such value, as the file spells it.</param>
/// <param name="First">The example read day first, or with a decimal point.</param>
/// <param name="Second">The example read month first, or with a decimal comma.</param>
internal sealed record Ambiguity(AmbiguityKind Kind, string Column, string Example, string First, string Second)
{
    public InputException Refusal(string? fileName)
    {
        var (setting, flag, first, second) =
            Kind == AmbiguityKind.DateOrder
                ? ("dateOrder", "--date-order", "day-month", "month-day")
                : ("decimalMark", "--decimal-mark", "point", "comma");
        return new InputException(
            $"The column \"{Column}\"{(fileName is null ? "" : $" of {fileName}")} is ambiguous: \"{Example}\" could be {First} or {Second}. "
                + $"Set the plan's \"{setting}\" to \"{first}\" for {First}, or to \"{second}\" for {Second}. On the command line, use {flag}."
        );
    }
}
