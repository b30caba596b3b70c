using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries;

/// <summary>The words that a summary table puts in cell addresses. They are stored.</summary>
internal static class SummaryNames
{
    public const string AtVisit = "At visit";
    public const string Baseline = "Baseline";
    public const string InGroup = "Subjects in the group";
    public const string NoResponse = "No response";

    // Further figures of a row, as parts of its block.
    public const string Events = "events";
    public const string Difference = "difference";
    public const string Lower = "lower";
    public const string Upper = "upper";

    // Reasons for leaving a subject out, beside those of shift tables.
    public const string OtherGroup = "In another group";
    public const string NotAtVisit = "Not at the visit";

    public static string Of(SummaryStatistic statistic) =>
        statistic switch
        {
            SummaryStatistic.N => "n",
            SummaryStatistic.Sd => "SD",
            _ => statistic.ToString(),
        };

    /// <summary>A name that is not yet taken, and now is: data may hold any word, and no two cells may share an address.</summary>
    public static string Claim(this HashSet<string> taken, string name, string suffix = " (as recorded)")
    {
        while (!taken.Add(name))
            name += suffix;
        return name;
    }

    // Keys of a section's labels. A block's own label is under its name.
    public static string GroupKey(string block, string group) => $"{block}:group:{group}";

    public static string DecimalsKey(string block, string group) => $"{block}:decimals:{group}";

    public static string ReferenceKey(string block) => $"{block}:reference";

    public static CellAddress Part(this CellAddress address, string part) =>
        address with
        {
            Block = $"{address.Block}{BlockPlan.PartSeparator}{part}",
        };
}
