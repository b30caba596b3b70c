using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>Whether the result moved from baseline by more than the clinician's limit. Baseline is shown by its range.</summary>
internal sealed class ChangeClassifier(Measurements measured, ConcernLimits? limits, Classifier range)
    : ResultClassifier(measured)
{
    private const int Decrease = 0;
    private const int NoChange = 1;
    private const int Increase = 2;

    public override Axis Axis => Axis.Change;

    public override Axis BaselineAxis => Axis.Range;

    public override bool CarriesBaseline => range.CarriesBaseline;

    public override string? Note =>
        limits is null || !HasLimits
            ? "This parameter has no limits of change, so no result is classified."
            : $"Decrease: {Describe(limits.Decrease, limits.DecreasePercent)}. Increase: {Describe(limits.Increase, limits.IncreasePercent)}.";

    private bool HasLimits =>
        (limits?.Decrease ?? limits?.Increase ?? limits?.DecreasePercent ?? limits?.IncreasePercent) is not null;

    public override int ClassifyBaseline(int row, Why? why = null) => range.ClassifyBaseline(row, why);

    public override int CarriedBaseline(int row, Why? why = null) => range.CarriedBaseline(row, why);

    protected override int LevelOf(decimal value, int row, int baselineRow, Why? why)
    {
        if (limits is null || !HasLimits)
            return Lacking(why, "no limits of change");
        if (Measured.BaselineResult(row, baselineRow) is not { IsExact: true, Least: var baseline })
            return Lacking(why, "no exact baseline value");
        if (baselineRow >= 0 && !Measured.SameUnit(row, baselineRow))
            return Lacking(why, "the unit is not that of the baseline");
        if ((limits.Decrease ?? limits.Increase) is not null && !limits.FitsUnit(Measured.Unit(row)))
            return Lacking(why, "the unit is not that of the limits of change");

        var (change, onePercent) = (value - baseline, Math.Abs(baseline) / 100);
        why?.Say($"against baseline {Figures.Plain(baseline)} is a change of {Figures.Plain((double)change)}");
        return change > limits.Increase || change > limits.IncreasePercent * onePercent ? Increase
            : -change > limits.Decrease || -change > limits.DecreasePercent * onePercent ? Decrease
            : NoChange;
    }

    private string Describe(decimal? amount, decimal? percent)
    {
        string?[] parts =
        [
            amount is { } size ? $"{Figures.Plain(size)} {limits?.Unit}".TrimEnd() : null,
            percent is { } share ? $"{Figures.Plain(share)}%" : null,
        ];
        return (amount ?? percent) is null ? "no limit" : $"by more than {string.Join(" or ", parts.OfType<string>())}";
    }
}
