using System.Globalization;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Tests.Criteria;

/// <summary>
/// Checks a rule against cut points written out from its source. "120:112" means that a result just below 120 has level 1,
/// one of exactly 120 has level 1, and one just above has level 2.
/// </summary>
internal static class CutPoints
{
    /// <param name="given">What is known besides the result: "low=3.5 high=40 baseline=60 female fasting".</param>
    public static void Check(RuleSet rules, string code, string direction, string unit, string given, string cuts)
    {
        var grader = GraderOf(rules, code, direction, unit);
        var found = cuts.Split(' ')
            .Select(cut => cut.Split(':')[0])
            .Select(cut => $"{cut}:{LevelsAround(decimal.Parse(cut, CultureInfo.InvariantCulture))}");

        Assert.Equal(cuts, string.Join(' ', found));

        string LevelsAround(decimal cut) =>
            string.Concat(
                new[] { cut - 0.00001m, cut, cut + 0.00001m }.Select(value =>
                    grader.Judge(SampleOf(new LabResult(value, value), given)).Level?.ToString(CultureInfo.InvariantCulture)
                    ?? "?"
                )
            );
    }

    public static Grader GraderOf(RuleSet rules, string code, string direction, string unit) =>
        Grader.For(rules.Find(TestNames.Recognise(code, ""), Enum.Parse<RuleDirection>(direction))!, unit)!;

    public static Sample SampleOf(LabResult result, string given)
    {
        var facts = given.Split(' ');
        return new Sample(result, Figure("low="), Figure("high="))
        {
            Baseline = Figure("baseline=") is { } baseline ? new LabResult(baseline, baseline) : null,
            BaselineIsHigh = Figure("baseline=") > Figure("high="),
            IsFemale =
                facts.Contains("female") ? true
                : facts.Contains("male") ? false
                : null,
            IsFasting = facts.Contains("fasting"),
        };

        decimal? Figure(string name) =>
            Array.Find(facts, fact => fact.StartsWith(name, StringComparison.Ordinal)) is { } found
                ? decimal.Parse(found[name.Length..], CultureInfo.InvariantCulture)
                : null;
    }
}
