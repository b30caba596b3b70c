using ShiftReview.Core.Classification;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Safety;

/// <summary>The post-baseline records of a section that could not be judged, by reason. A record counts once.</summary>
internal sealed class Unclassified
{
    private readonly Dictionary<int, string> reasons = [];

    /// <summary>For asking a classifier why.</summary>
    public Why Why { get; } = new();

    /// <summary>The section's footnote, if there is anything to say.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            var tally = reasons
                .Values.CountBy(reason => reason)
                .OrderByDescending(same => same.Value)
                .ThenBy(same => same.Key, StringComparer.Ordinal);
            return reasons.Count == 0
                ? []
                :
                [
                    $"Not classified: {Names.List(tally.Select(same => $"{Names.Count(same.Value, "record")} ({same.Key})"), 6)}.",
                ];
        }
    }

    /// <summary>One line for each reason, over all sections.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<(string Parameter, Unclassified Records)> sections) =>
        sections
            .SelectMany(section => section.Records.reasons.Values, (section, reason) => (section.Parameter, Reason: reason))
            .GroupBy(each => each.Reason, each => each.Parameter)
            .OrderByDescending(same => same.Count())
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .Take(20)
            .Select(same =>
                $"{Names.Count(same.Count(), "record")} not classified: {same.Key} ({Names.List(same.Distinct(), 8)})."
            );

    /// <summary>Keeps what <see cref="Why"/> was last told.</summary>
    public void Add(int row) => reasons.TryAdd(row, Why.Text);
}
