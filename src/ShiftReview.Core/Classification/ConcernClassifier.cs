using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>Five levels: beyond a limit of clinical concern, or else where the result stands in the normal range.</summary>
internal sealed class ConcernClassifier : Classifier
{
    private const int VeryLow = 0;
    private const int VeryHigh = 4;

    private readonly Measurements measured;
    private readonly Classifier range;
    private readonly ConcernLimits? entered;
    private readonly Coded<decimal?> lows;
    private readonly Coded<decimal?> highs;
    private readonly Coded<int> flags;
    private readonly Coded<int> baselineFlags;
    private readonly bool hasLimits;
    private readonly bool hasVeryFlags;

    /// <param name="flagColumns">The range flags, when supplied ones are used: LOW LOW and HIGH HIGH are the outer levels.</param>
    public ConcernClassifier(
        TableData data,
        LabParameter parameter,
        Classifier range,
        (Column? Post, Column? Baseline) flagColumns
    )
    {
        (measured, this.range) = (data.Measurements, range);
        entered = data.Plan.ConcernLimits.FirstOrDefault(limits => limits.IsFor(parameter.Code, parameter.Name));
        lows = Coded.FromNumber(data.Roles[Role.ConcernLow], LabResult.ToDecimal);
        highs = Coded.FromNumber(data.Roles[Role.ConcernHigh], LabResult.ToDecimal);
        flags = Coded.FromText(flagColumns.Post, FlagValues.ConcernLevel);
        baselineFlags = Coded.FromText(flagColumns.Baseline, FlagValues.ConcernLevel);
        hasLimits = (entered?.Low ?? entered?.High ?? entered?.LowTimesLln ?? entered?.HighTimesUln) is not null;
        foreach (var row in parameter.Rows)
        {
            hasLimits |= (lows[row] ?? highs[row]) is not null;
            hasVeryFlags |= flags[row] is VeryLow or VeryHigh || baselineFlags[row] is VeryLow or VeryHigh;
        }

        // A baseline range flag knows nothing of the limits of concern, so it serves only where no record can.
        CarriesBaseline =
            range.CarriesBaseline && (!hasLimits || data.Roles[Role.BaselineFlag] is null && data.Roles.Has(Role.BaselineValue));
    }

    public override Axis Axis => Axis.Concern;

    public override bool CarriesBaseline { get; }

    public override string? Note =>
        !hasLimits ? (hasVeryFlags ? null : "This parameter has no limits of concern, so Very low and Very high are blank.")
        : entered is null ? null
        : $"Limits of concern: {string.Join("; ", Limits(entered))}.";

    public override bool IsBlank(int level) => !hasLimits && !hasVeryFlags && level is VeryLow or VeryHigh;

    public override int Classify(int row, int baselineRow, Why? why = null) =>
        Outer(measured.Result(row), row, why) ?? Inner(range.Classify(row, baselineRow, why), flags[row]);

    public override int CarriedBaseline(int row, Why? why = null) =>
        Outer(measured.BaselineResult(row, Member.NoRow), row, why) ?? Inner(range.CarriedBaseline(row, why), baselineFlags[row]);

    private static int Inner(int rangeLevel, int flag) =>
        flag is VeryLow or VeryHigh ? flag
        : rangeLevel == Missing ? Missing
        : rangeLevel + 1;

    /// <returns>Null when the result is inside the limits of concern, or there are none.</returns>
    private int? Outer(LabResult? known, int row, Why? why)
    {
        if (!hasLimits)
            return null;
        if (known is not { } result)
            return flags[row] == Missing ? null : Lacking(why, "no result to compare with the limits of concern");
        if (entered is { Low: not null } or { High: not null } && !entered.FitsUnit(measured.Unit(row)))
            return Lacking(why, "the unit is not that of the limits of concern");

        // Of an absolute limit and a multiple, the first to be crossed counts.
        var low = Tighter(entered?.Low, entered?.LowTimesLln * measured.Low[row], Math.Max) ?? lows[row];
        var high = Tighter(entered?.High, entered?.HighTimesUln * measured.High[row], Math.Min) ?? highs[row];
        if (result.Greatest < low || result.Least > high)
        {
            var below = result.Greatest < low;
            why?.Say(
                $"{Figures.Plain((double)result.Nominal)} {measured.Unit(row)} {(below ? "<" : ">")} concern limit {Figures.Plain((below ? low : high).GetValueOrDefault())}"
            );
            return below ? VeryLow : VeryHigh;
        }

        return result.Least < low || result.Greatest > high
            ? Lacking(why, "the result is a bound that could fall in more than one level")
            : null;
    }

    private static decimal? Tighter(decimal? first, decimal? second, Func<decimal, decimal, decimal> choose) =>
        first is { } a && second is { } b ? choose(a, b) : first ?? second;

    private static IEnumerable<string> Limits(ConcernLimits limits)
    {
        if (limits.Low is { } low)
            yield return $"below {Figures.Plain(low)} {limits.Unit}".TrimEnd();
        if (limits.LowTimesLln is { } lln)
            yield return $"below {Figures.Plain(lln)} × LLN";
        if (limits.High is { } high)
            yield return $"above {Figures.Plain(high)} {limits.Unit}".TrimEnd();
        if (limits.HighTimesUln is { } uln)
            yield return $"above {Figures.Plain(uln)} × ULN";
    }
}
