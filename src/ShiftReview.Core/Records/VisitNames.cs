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

    /// <summary>The names that mean the study's own baseline, and not that of an extension or a later period.</summary>
    public static HashSet<string> StudyBaselines(IEnumerable<string> names)
    {
        var all = names.Where(IsBaseline).ToList();
        var own = all.Exists(PlainBaselinePattern().IsMatch)
            ? all.FindAll(name => PlainBaselinePattern().IsMatch(name) || IsUnscheduled(name) || RepeatPattern().IsMatch(name))
            : all;
        return own.TrueForAll(LaterPeriodPattern().IsMatch)
            ? [.. own]
            : [.. own.Where(name => !LaterPeriodPattern().IsMatch(name))];
    }

    /// <summary>Whether the name leaves no doubt that treatment had begun, as Week 4 does and Day 1 or Visit 2 does not.</summary>
    public static bool IsAfterBaseline(string name) => Timing(name) is (> 7 and < Unknown) or 2 * Unknown or 3 * Unknown;

    /// <summary>For each name, whether it places its visit. Visit 2 and Visit 3 do, unless others go by weeks or by another word.</summary>
    public static bool[] TellTheirOrder(IReadOnlyList<string> names)
    {
        var timings = names.Select(Timing).ToList();
        var numbered = names.Where((name, i) => timings[i] == Unknown && name.Any(char.IsAsciiDigit)).ToHashSet();
        var stems = numbered
            .Select(name => string.Concat(name.TakeWhile(char.IsLetter)))
            .Distinct(StringComparer.OrdinalIgnoreCase);
        var isOneSeries = stems.Count() == 1 && !timings.Exists(timing => timing is > Screening and < Unknown and not 0);
        return
        [
            .. names.Select((name, i) => timings[i] == Unknown ? isOneSeries && numbered.Contains(name) : !IsUnscheduled(name)),
        ];
    }

    /// <summary>Roughly the day of the visit, to order visits that have no number.</summary>
    public static double Timing(string name)
    {
        if (name.Length == 0)
            return 5 * Unknown;
        if (IsScreening(name))
            return Screening;
        if (IsBaseline(name) || PreDosePattern().IsMatch(name))
            return 0;
        if (IsUnscheduled(name))
            return 4 * Unknown;
        if (FollowUpPattern().IsMatch(name))
            return 3 * Unknown;
        if (EndPattern().IsMatch(name))
            return 2 * Unknown;
        if (
            name.Contains("cycle", StringComparison.OrdinalIgnoreCase)
            || TimedPattern().Match(name) is not { Success: true } timed
        )
            return Unknown;

        var days = char.ToUpperInvariant(timed.Groups["unit"].Value[0]) switch
        {
            'H' => 1 / 24.0,
            'D' => 1,
            'W' => 7,
            'M' => 30.4375,
            _ => 365.25,
        };
        return days * Column.ParseNumber(timed.Groups["number"].Value);
    }

    [GeneratedRegex(@"\b(un-?sch|unplanned|uns(\b|\d))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnscheduledPattern();

    [GeneratedRegex(
        @"^bl$|(?<!(post|pre|from|after)[ -]?)\bbase ?line\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BaselinePattern();

    [GeneratedRegex(@"^(bl|base ?line)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainBaselinePattern();

    [GeneratedRegex(
        @"\b(re-?test|repeat)|^base ?line[ (-]*(day )?-?[0-9]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RepeatPattern();

    [GeneratedRegex(
        @"\b(ext|extension|ole|open[ -]?label|(period|part|phase) ?([2-9]|b|ii))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LaterPeriodPattern();

    [GeneratedRegex(@"\b(screen|scr\b|run-?in\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScreeningPattern();

    [GeneratedRegex(@"^pre([ -]?(dose|treatment))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PreDosePattern();

    [GeneratedRegex(
        @"\b(minimum|maximum|worst)\b|post[ -]?baseline last|last post[ -]?baseline",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PseudoVisitPattern();

    [GeneratedRegex(@"follow|\bfu\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FollowUpPattern();

    [GeneratedRegex(
        @"\b(end|eot|eos|final|early|termination|withdrawal)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EndPattern();

    [GeneratedRegex(
        @"\b(?<unit>hour|day|week|wk|month|year|d|w|m)[ _]*(?<number>-?[0-9]+(\.[0-9]+)?)|(?<number>[0-9]+) *(?<unit>hour|day|week|month|year)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimedPattern();
}
