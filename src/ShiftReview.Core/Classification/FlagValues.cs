using ShiftReview.Core.Datasets;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Classification;

/// <summary>The ways that files spell range flags and grades.</summary>
internal static class FlagValues
{
    /// <summary>A level of <see cref="Axis.Concern"/>.</summary>
    public static int ConcernLevel(string flag) =>
        DistinctValues.Key(flag) switch
        {
            "LOW LOW" or "LL" or "VERY LOW" => 0,
            "LOW" or "L" => 1,
            "NORMAL" or "N" or "I" => 2,
            "HIGH" or "H" => 3,
            "HIGH HIGH" or "HH" or "VERY HIGH" => 4,
            _ => Classifier.Missing,
        };

    /// <summary>A level of <see cref="Axis.Range"/>.</summary>
    public static int RangeLevel(string flag) =>
        ConcernLevel(flag) is >= 0 and var level ? Math.Clamp(level - 1, 0, 2) : Classifier.Missing;

    /// <summary>"2", "-2" or "Grade 2"; null for anything else.</summary>
    public static int? Grade(string text)
    {
        var number = Column.ParseNumber(text.StartsWith("grade", StringComparison.OrdinalIgnoreCase) ? text[5..] : text);
        return double.IsInteger(number) && Math.Abs(number) <= 4 ? (int)number : null;
    }
}
