using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries;

/// <summary>The words that a summary table puts in cell addresses. They are stored.</summary>
internal static class SummaryNames
{
    public const string AtVisit = "At visit";
    public const string Baseline = "Baseline";

    // Further figures of a row, as parts of its block.
    public const string Events = "events";
    public const string Difference = "difference";
    public const string Lower = "lower";
    public const string Upper = "upper";

    // Reasons for leaving a subject out, beside those of shift tables.
    public const string OtherGroup = "In another group";
    public const string NoResponse = "No response";
    public const string NotAtVisit = "Not at the visit";

    public static string Of(SummaryStatistic statistic) => statistic switch
    {
        SummaryStatistic.N => "n",
        SummaryStatistic.Sd => "SD",
        _ => statistic.ToString(),
    };

    public static CellAddress Part(this CellAddress address, string part) => address with { Block = $"{address.Block}{BlockPlan.PartSeparator}{part}" };
}
