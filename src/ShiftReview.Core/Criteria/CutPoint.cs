using ShiftReview.Core.Text;

namespace ShiftReview.Core.Criteria;

/// <summary>A limit in the unit of the results that it is compared with: multiple × reference + amount.</summary>
internal sealed class CutPoint(Limit limit, decimal amount)
{
    // Far more than the error of binary fractions, far less than any reported digit.
    private const double TooCloseToCall = 1e-9;

    private readonly double roughMultiple = (double)limit.Multiple;
    private readonly double roughAmount = (double)amount;

    /// <summary>True or false when every value that the figures could stand for agrees; otherwise null.</summary>
    public bool? IsMetBy(in Sample sample)
    {
        var reference = ReferenceOf(sample);
        if (reference.IsMissing)
            return limit.Reference == Reference.Baseline ? false : null;

        return limit.Relation switch
        {
            Relation.Above => Exceeds(sample.Result, reference, orEquals: false),
            Relation.AtOrAbove => Exceeds(sample.Result, reference, orEquals: true),
            Relation.Below => !Exceeds(sample.Result, reference, orEquals: true),
            _ => !Exceeds(sample.Result, reference, orEquals: false),
        };
    }

    /// <summary>"&gt; 3 × ULN (120)", "&lt; 30 g/L".</summary>
    public string Describe(in Sample sample, string unit)
    {
        var text = $"{limit.Sign} {limit.Describe(amount, unit)}";
        var reference = ReferenceOf(sample);
        var isWorkedOut = limit.Reference != Reference.None && reference.Least == reference.Most;
        return isWorkedOut && Exact(reference.Least) is { } cut ? $"{text} ({Figures.Plain(Math.Round(cut, 6))})" : text;
    }

    private Possible ReferenceOf(in Sample sample) => limit.Reference switch
    {
        Reference.Uln => Possible.Exactly(sample.High),
        Reference.Lln => Possible.Exactly(sample.Low),
        Reference.Baseline => sample.Baseline,
        _ => Possible.Exactly(0),
    };

    private bool? Exceeds(in Possible result, in Possible reference, bool orEquals)
    {
        var least = Compare(result.Least, reference.Most);
        if (least > 0 || (least == 0 && (orEquals || result.LeastIsOut || reference.MostIsOut)))
            return true;

        var most = Compare(result.Most, reference.Least);
        if (most < 0 || (most == 0 && (!orEquals || result.MostIsOut || reference.LeastIsOut)))
            return false;
        return null;
    }

    /// <summary>Doubles decide all but near ties, where only decimal is right: 1.5 × 0.8 is 1.2, and not a hair more.</summary>
    private int Compare(double result, double reference)
    {
        var cut = (roughMultiple * reference) + roughAmount;
        var isClose = Math.Abs(result - cut) <= TooCloseToCall * Math.Abs(cut);
        return isClose && Figures.ToDecimal(result) is { } exactResult && Exact(reference) is { } exactCut
            ? exactResult.CompareTo(exactCut)
            : result.CompareTo(cut);
    }

    private decimal? Exact(double reference) => (limit.Multiple * Figures.ToDecimal(reference)) + amount;
}
