using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Records;

/// <summary>What a visit's name says about it.</summary>
internal static partial class VisitNames
{
    private const double Screening = -1e6;
    private const double Unknown = 1e6;

    public static bool IsUnscheduled(string name) => name.Length == 0 || UnscheduledPattern().IsMatch(name);

    public static bool IsBaseline(string name) => BaselinePattern().IsMatch(name);

    public static bool IsScreening(string name) => ScreeningPattern().IsMatch(name);

    /// <summary>A copy of another record filed under a made-up visit, such as POST-BASELINE MAXIMUM.</summary>
    public static bool IsPseudoVisit(string name) => PseudoVisitPattern().IsMatch(name);

    /// <summary>Roughly the day of the visit, to order visits that have no number.</summary>
    public static double Timing(string name)
    {
        if (name.Length == 0) return 5 * Unknown;
        if (IsScreening(name)) return Screening;
        if (IsBaseline(name) || PreDosePattern().IsMatch(name)) return 0;
        if (IsUnscheduled(name)) return 4 * Unknown;
        if (FollowUpPattern().IsMatch(name)) return 3 * Unknown;
        if (EndPattern().IsMatch(name)) return 2 * Unknown;
        if (name.Contains("cycle", StringComparison.OrdinalIgnoreCase) || TimedPattern().Match(name) is not { Success: true } timed) return Unknown;

        var days = char.ToUpperInvariant(timed.Groups["unit"].Value[0]) switch { 'H' => 1 / 24.0, 'D' => 1, 'W' => 7, 'M' => 30.4375, _ => 365.25 };
        return days * Column.ParseNumber(timed.Groups["number"].Value);
    }

    [GeneratedRegex(@"\b(un-?sch|unplanned|uns(\b|\d))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnscheduledPattern();

    [GeneratedRegex(@"^bl$|(?<!(post|pre|from|after)[ -]?)\bbase ?line\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BaselinePattern();

    [GeneratedRegex(@"\b(screen|scr\b|run-?in\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScreeningPattern();

    [GeneratedRegex(@"^pre([ -]?(dose|treatment))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PreDosePattern();

    [GeneratedRegex(@"\b(minimum|maximum|worst)\b|post[ -]?baseline last|last post[ -]?baseline", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PseudoVisitPattern();

    [GeneratedRegex(@"follow|\bfu\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FollowUpPattern();

    [GeneratedRegex(@"\b(end|eot|eos|final|early|termination|withdrawal)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EndPattern();

    [GeneratedRegex(@"\b(?<unit>hour|day|week|wk|month|year|d|w|m)[ _]*(?<number>-?[0-9]+(\.[0-9]+)?)|(?<number>[0-9]+) *(?<unit>hour|day|week|month|year)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimedPattern();
}
