using ShiftReview.Core.Text;

namespace ShiftReview.Core.Criteria;

/// <summary>A limit in the unit of the results that it is compared with: multiple × reference + amount.</summary>
internal sealed class CutPoint(Limit limit, decimal amount)
{
    private readonly bool isScaled = limit.Multiple != 1;
    private readonly bool isShifted = amount != 0;

    /// <summary>True or false when every value that the figures could stand for agrees; otherwise null.</summary>
    public bool? IsMetBy(in Sample sample)
    {
        switch (limit.Reference)
        {
            case Reference.Uln:
                return sample.High is { } high ? IsMetBy(sample, From(high)) : null;
            case Reference.Lln:
                return sample.Low is { } low ? IsMetBy(sample, From(low)) : null;
            case Reference.Baseline when sample.Baseline is { } baseline:
                var isMet = IsMetBy(sample, From(baseline.Least));
                return baseline.IsExact || isMet == IsMetBy(sample, From(baseline.Greatest)) ? isMet : null;
            case Reference.Baseline:
                return false;
            default:
                return IsMetBy(sample, amount);
        }
    }

    /// <summary>"&gt; 3 × ULN (120)", "&lt; 30 g/L".</summary>
    public string Describe(in Sample sample, string unit)
    {
        var reference = limit.Reference switch
        {
            Reference.Uln => sample.High,
            Reference.Lln => sample.Low,
            Reference.Baseline when sample.Baseline is { IsExact: true } baseline => baseline.Least,
            _ => null,
        };
        var workedOut = reference is { } known ? $" ({Figures.Plain(Math.Round(From(known), 6))})" : "";
        return $"{limit.Sign} {limit.Describe(amount, unit)}{workedOut}";
    }

    private decimal From(decimal reference)
    {
        var scaled = isScaled ? limit.Multiple * reference : reference;
        return isShifted ? scaled + amount : scaled;
    }

    private bool? IsMetBy(in Sample sample, decimal cut)
    {
        var (least, greatest) = (sample.Result.Least, sample.Result.Greatest);
        return limit.Relation switch
        {
            Relation.Above => greatest <= cut ? false
            : least > cut ? true
            : null,
            Relation.AtOrAbove => greatest < cut ? false
            : least >= cut ? true
            : null,
            Relation.Below => least >= cut ? false
            : greatest < cut ? true
            : null,
            _ => least > cut ? false
            : greatest <= cut ? true
            : null,
        };
    }
}
