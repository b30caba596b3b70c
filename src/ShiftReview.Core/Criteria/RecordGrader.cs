using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Criteria;

/// <summary>Applies a rule to the records of one parameter.</summary>
internal sealed class RecordGrader
{
    private static readonly CutPoint AboveRange = new(Limit.AboveUln(), 0);
    private static readonly LabResult Anything = new(0, LabResult.Unbounded);

    private readonly Measurements measured;
    private readonly RecognisedTest test;
    private readonly (Grader? Grader, string Lack, Unit? Unit)[] byKind;
    private readonly Coded<bool?> isFemale;
    private readonly Coded<bool> isFasting;
    private readonly bool needsBaseline;
    private readonly bool usesBaselineColumn;

    public RecordGrader(TableData data, RecognisedTest test, Rule rule)
    {
        (measured, this.test, Rule) = (data.Measurements, test, rule);
        byKind = [.. test.Kinds.Select(Prepare)];
        isFemale = Coded.FromText(rule.DependsOnSex ? data.SubjectColumn(Role.Sex) : null, IsFemale);
        isFasting = Coded.Flag(data.Roles[Role.Fasting]);
        needsBaseline = rule.DependsOnBaseline;

        // BASE is the study's baseline, so it cannot stand in for a missing comparison visit.
        usesBaselineColumn = data.Table is not LabTablePlan { Baseline.Visit: not null };
    }

    public Rule Rule { get; }

    /// <summary>The unit that the results are in; empty when there are several.</summary>
    public string Unit => byKind.Select(kind => kind.Unit?.Name).OfType<string>().Distinct().ToList() is [var only] ? only : "";

    /// <summary>Whether the row is a result of the rule's test, whatever its unit.</summary>
    public bool HasResult(int row) => measured.Result(row) is not null && test.Kinds[test.KindOf(row)].Analyte == Rule.Analyte;

    public bool IsFasting(int row) => isFasting[row] || test.Kinds[test.KindOf(row)].IsFasting;

    /// <summary>A baseline record, given as its own baseline, is judged by its range alone.</summary>
    /// <param name="why">Is told the comparison; or, when the verdict is missing or open, what was lacking.</param>
    public Verdict? Judge(int row, int baselineRow, Why? why = null) => Judge(measured.Result(row), row, baselineRow, why);

    /// <summary>Judges the baseline value that a record carries, by the record's own range.</summary>
    public Verdict? JudgeCarriedBaseline(int row, Why? why = null)
    {
        var verdict = Judge(measured.BaselineResult(row, Member.NoRow), row, row, null);
        why?.Say(
            verdict?.Level is null ? "no baseline value that can be graded" : "from the baseline value that the record carries"
        );
        return verdict;
    }

    /// <summary>The subject's baseline in the row's unit; null when there is none to compare with.</summary>
    public LabResult? Baseline(int row, int baselineRow)
    {
        if (baselineRow == row || (baselineRow == Member.NoRow ? !usesBaselineColumn : !HasResult(baselineRow)))
            return null;

        // Every result would be a multiple of a baseline of zero.
        if (measured.BaselineResult(row, baselineRow) is not { Greatest: > 0 } baseline)
            return null;
        return baselineRow == Member.NoRow ? baseline : InUnitOf(test.KindOf(row), test.KindOf(baselineRow), baseline);
    }

    private static bool? IsFemale(string sex) =>
        sex.ToUpperInvariant() switch
        {
            "F" or "FEMALE" => true,
            "M" or "MALE" => false,
            _ => null,
        };

    private Verdict? Judge(LabResult? known, int row, int baselineRow, Why? why)
    {
        var (grader, lack, _) = byKind[test.KindOf(row)];
        if (grader is null || known is not { } result)
        {
            why?.Say(
                known is not null ? lack
                : measured.Text(row).Length > 0 ? "the result is not a number"
                : "no result"
            );
            return null;
        }

        var sample = SampleOf(result, row, baselineRow);
        var verdict = grader.Judge(sample);
        why?.Say(
            verdict.Level is { } level
                ? $"{measured.TextWithUnit(row)} {grader.Explain(sample, level)}"
                : grader.WhyUndecided(sample)
        );
        return verdict;
    }

    private Sample SampleOf(LabResult result, int row, int baselineRow)
    {
        var (low, high) = RangeOf(row);
        var baseline = needsBaseline ? Baseline(row, baselineRow) : null;
        return new Sample(result, low, high)
        {
            Baseline = baseline,
            BaselineIsHigh = baseline is { } known ? IsHigh(known, baselineRow, high) : false,
            IsFemale = isFemale[row],
            IsFasting = IsFasting(row),
        };
    }

    /// <summary>An upper limit of zero is a placeholder, and limits in the wrong order cannot be trusted.</summary>
    private (decimal? Low, decimal? High) RangeOf(int row)
    {
        var (low, high) = (measured.Low[row], measured.High[row]);
        return low > high ? (null, null) : (low, high > 0 ? high : null);
    }

    /// <summary>By the baseline record's own limit, or else by that of the record being judged.</summary>
    private bool? IsHigh(LabResult baseline, int baselineRow, decimal? laterLimit) =>
        AboveRange.IsMetBy(
            baselineRow != Member.NoRow && RangeOf(baselineRow).High is { } own
                ? new Sample(measured.Result(baselineRow).GetValueOrDefault(), null, own)
                : new Sample(baseline, null, laterLimit)
        );

    private LabResult InUnitOf(int kind, int baselineKind, LabResult baseline)
    {
        if (kind == baselineKind)
            return baseline;
        if (byKind[baselineKind].Unit is { } from && byKind[kind].Unit is { } to)
        {
            var (least, greatest) = (
                Units.Convert(baseline.Least, from, to, Rule.Analyte),
                Units.Convert(baseline.Greatest, from, to, Rule.Analyte)
            );
            return least is null || greatest is null ? Anything : new LabResult(least.Value, greatest.Value);
        }

        return Units.AreAlike(test.Kinds[kind].Unit, test.Kinds[baselineKind].Unit) ? baseline : Anything;
    }

    private (Grader?, string, Unit?) Prepare(RecordKind kind)
    {
        if (kind.Analyte != Rule.Analyte)
            return (null, "not the blood test that the criteria are for", null);

        var lack = kind.Unit.Length == 0 ? "no unit" : $"the unit \"{kind.Unit}\" is not known for this test";
        return (Grader.For(Rule, kind.Unit), lack, Units.Parse(kind.Unit, Rule.Analyte));
    }
}
