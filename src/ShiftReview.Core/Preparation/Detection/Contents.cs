using System.Text.RegularExpressions;
using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>What a column's values look like, judged on a sample of its distinct ones.</summary>
internal static partial class Contents
{
    private const int Sample = 300;

    public static bool AreResults(Column column) =>
        column.Kind is ColumnKind.Number or ColumnKind.Text && Share(column, IsQuantity) >= 0.5;

    public static bool AreRanges(Column column) =>
        Share(column, text => RangeText.Parse(text) is not null || RangesBySex.Parse(text) is not null) >= 0.6
        && !AreDates(column);

    public static bool AreUnits(Column column) =>
        Share(column, text => text == "%" || (text != "1" && Units.LooksLikeOne(text))) >= 0.6;

    public static bool AreTests(Column column) =>
        column.CodeCount <= 2000 && Share(column, text => TestNames.Recognise(text, text) is not null) >= 0.25;

    public static bool AreVisits(Column column) =>
        column.CodeCount <= 500 && Share(column, text => HasTiming(text) || NumberedVisit().IsMatch(text)) >= 0.6;

    public static bool AreDates(Column column) =>
        column.Kind is ColumnKind.Date or ColumnKind.DateTime
        || column.Ambiguity?.Kind == AmbiguityKind.DateOrder
        || Share(column, IsoDate().IsMatch) >= 0.6;

    public static bool AreTimes(Column column) => Share(column, Clock().IsMatch) >= 0.8;

    public static bool AreFlags(Column column) =>
        column.CodeCount <= 20 && Share(column, text => FlagMeaning(text) is not null) >= 0.6 && !AreYesOrNo(column);

    public static bool AreYesOrNo(Column column) =>
        Share(column, text => text.ToUpperInvariant() is "Y" or "N" or "YES" or "NO" or "TRUE" or "FALSE" or "1" or "0") == 1;

    public static bool AreArms(Column column) => column.CodeCount is > 2 and <= 20 && column.Texts.Any(ArmWord().IsMatch);

    public static bool AreGroups(Column column) => AreArms(column) || column.CodeCount is > 2 and <= 9;

    /// <summary>Whether the name says when the visit is.</summary>
    public static bool HasTiming(string visit) => VisitNames.Timing(visit) != VisitNames.Timing("?");

    /// <summary>The category that a laboratory's flag stands for; null when that is not plain.</summary>
    public static string? FlagMeaning(string flag)
    {
        if (FlagValues.ConcernLevel(flag) is not Classifier.Missing and var level)
            return Axis.Concern.Levels[level];
        return string.Concat(flag.Where(each => !char.IsWhiteSpace(each) && !"()[]_".Contains(each))).ToUpperInvariant() switch
        {
            "L"
            or "LO"
            or "L*"
            or "*L"
            or "↓"
            or "<"
            or "BELOW"
            or "BELOWNORMAL"
            or "BELOWRANGE"
            or "BELOWLOWNORMAL"
            or "ABNORMALLOW" => "Low",
            "H"
            or "HI"
            or "H*"
            or "*H"
            or "↑"
            or ">"
            or "ABOVE"
            or "ABOVENORMAL"
            or "ABOVERANGE"
            or "ABOVEHIGHNORMAL"
            or "ABNORMALHIGH" => "High",
            "LP" or "PL" or "CL" or "LC" or "↓↓" or "PANICLOW" or "LOWPANIC" or "CRITICALLOW" or "LOWCRITICAL" => "Very low",
            "HP" or "PH" or "CH" or "HC" or "↑↑" or "PANICHIGH" or "HIGHPANIC" or "CRITICALHIGH" or "HIGHCRITICAL" => "Very high",
            "WNL" or "NORM" or "OK" or "INRANGE" or "WITHINRANGE" or "WITHINNORMALLIMITS" => "Normal",
            "A" or "AA" or "ABN" or "ABNORMAL" or "*" or "**" or "!" or "OOR" or "OUTOFRANGE" => DatasetPlan.ByRange,

            // A dash is "low" in some laboratories and "no flag" in others; the range tells either way.
            "-" or "--" or "+" or "++" => DatasetPlan.ByRange,
            _ => null,
        };
    }

    public static bool IsQuantity(string text) =>
        Quantity().IsMatch(NumberSpelling.Annotation(text) is { IsFlagged: true } note ? note.Result : text);

    private static double Share(Column column, Func<string, bool> test) =>
        column.CodeCount == 1 ? 0 : column.Texts.Skip(1).Take(Sample).Average(text => test(text) ? 1.0 : 0);

    [GeneratedRegex(@"^[<>≤≥=]{0,2} ?[-+]?[.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Quantity();

    [GeneratedRegex("^(19|20)[0-9]{2}-[01][0-9]-[0-3][0-9]")]
    private static partial Regex IsoDate();

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(visit|v|cycle|c)[ _]?[0-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedVisit();

    [GeneratedRegex(
        @"placebo|\bpbo\b|\bactive\b|\bcontrol\b|[0-9] ?mg\b(?!/d?l)|\b(low|high) dose\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ArmWord();
}
