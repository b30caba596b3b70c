using ShiftReview.Core.Criteria;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

internal static class CriteriaUsed
{
    /// <summary>
    /// The name and edition of each rule set that a table was graded with. A table cites those in its footnotes, whereas its plan
    /// names criteria even when the file's own grades are used.
    /// </summary>
    public static string[] By(TableResult table)
    {
        var footnotes = table.Outline.Footnotes.Concat(table.Sections.SelectMany(section => section.Notes)).Distinct().ToList();
        return
        [
            .. Enum.GetValues<GradingCriteria>()
                .Select(Ctcae.Of)
                .Append(FdaLevels.April2025)
                .Where(rules => footnotes.Exists(footnote => footnote.Contains(rules.Source, StringComparison.Ordinal)))
                .Select(rules => $"{rules.Name} ({rules.Source})"),
        ];
    }
}
