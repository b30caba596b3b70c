using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>Low, Normal or High against the record's own limits. Equal to a limit is inside, and one limit is enough.</summary>
internal sealed class RangeClassifier(Measurements measured) : ResultClassifier(measured)
{
    public const int Low = 0;
    public const int Normal = 1;
    public const int High = 2;

    public override Axis Axis => Axis.Range;

    public static int Against(decimal value, decimal? low, decimal? high, Why? why)
    {
        if (low is null && high is null)
            return Lacking(why, "no normal range");
        if (low > high)
            return Lacking(why, "the lower limit is above the upper");

        var level =
            value < low ? Low
            : value > high ? High
            : Normal;
        why?.Say(
            (level, low, high) switch
            {
                (Low, { } lln, _) => $"< LLN {Figures.Plain(lln)}",
                (High, _, { } uln) => $"> ULN {Figures.Plain(uln)}",
                (_, { } lln, { } uln) => $"is within {Figures.Plain(lln)} to {Figures.Plain(uln)}",
                (_, { } lln, _) => $"≥ LLN {Figures.Plain(lln)}",
                _ => $"≤ ULN {Figures.Plain(high.GetValueOrDefault())}",
            }
        );
        return level;
    }

    protected override int LevelOf(decimal value, int row, int baselineRow, Why? why) =>
        Against(value, Measured.Low[row], Measured.High[row], why);
}
