using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>Works a level out from the result. A result such as "&lt;5" has one only if all that it could stand for agrees.</summary>
internal abstract class ResultClassifier(Measurements measured) : Classifier
{
    protected Measurements Measured => measured;

    public override int Classify(int row, int baselineRow, Why? why = null)
    {
        if (measured.Result(row) is not { } result)
        {
            return Lacking(why, why is not null && measured.Text(row).Length > 0 ? "the result is not a number" : "no result");
        }

        var level = Classify(result, row, baselineRow, why);
        if (level != Missing)
            why?.Say($"{measured.TextWithUnit(row)} {why.Text}");
        return level;
    }

    public override int CarriedBaseline(int row, Why? why = null)
    {
        if (measured.BaselineResult(row, Member.NoRow) is not { } result)
            return Lacking(why, "no baseline value");
        var level = Classify(result, row, Member.NoRow, why);
        if (level != Missing)
            why?.Say($"baseline value {Figures.Plain(result.Nominal)} {why.Text}");
        return level;
    }

    /// <summary>The level of one exact value. It must not fall and then rise again as the value grows.</summary>
    /// <param name="why">Is told the rest of the comparison, such as "&gt; ULN 40", or what was lacking.</param>
    protected abstract int LevelOf(decimal value, int row, int baselineRow, Why? why);

    private int Classify(LabResult result, int row, int baselineRow, Why? why)
    {
        var level = LevelOf(result.Least, row, baselineRow, why);
        return result.IsExact || level == LevelOf(result.Greatest, row, baselineRow, null)
            ? level
            : Lacking(why, "the result is a bound that could fall in more than one level");
    }
}
