using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>Bands of the result, or of the result as a multiple of a limit or of baseline.</summary>
internal sealed class BandClassifier(Measurements measured, Axis axis, IReadOnlyList<LevelPlan> bands, BandMeasure measure)
    : ResultClassifier(measured)
{
    public override Axis Axis => axis;

    public static string NameOf(BandMeasure measure) =>
        measure switch
        {
            BandMeasure.Uln => "ULN",
            BandMeasure.Lln => "LLN",
            _ => "baseline",
        };

    protected override int LevelOf(decimal value, int row, int baselineRow, Why? why)
    {
        if (measure == BandMeasure.Baseline && baselineRow >= 0 && !Measured.SameUnit(row, baselineRow))
            return Lacking(why, "the unit is not that of the baseline");
        var unit = measure switch
        {
            BandMeasure.Uln => Measured.High[row],
            BandMeasure.Lln => Measured.Low[row],
            BandMeasure.Baseline => Measured.BaselineResult(row, baselineRow) is { IsExact: true } baseline
                ? baseline.Least
                : null,
            _ => 1,
        };
        if (unit is not { } one || one < 1e-9m)
            return Lacking(why, why is null ? "" : $"no {NameOf(measure)} above zero");

        var multiple = value / one;
        for (var level = 0; level < bands.Count; level++)
        {
            if (!bands[level].Contains(multiple))
                continue;
            why?.Say(
                measure == BandMeasure.Value
                    ? $"is in the band {bands[level].Label}"
                    : $"is {Figures.Fixed(multiple, 2)} × {NameOf(measure)} {Figures.Plain(one)}"
            );
            return level;
        }

        return Lacking(why, "the result is in no band");
    }
}
