using ShiftReview.Core.Classification;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation.Detection;

internal static class FlagGuess
{
    /// <summary>What each flag stands for, leaving out those that the engine knows. Doubts are added for the rest.</summary>
    public static Dictionary<string, string> Categories(IEnumerable<Column> flags, bool hasRanges, List<string> doubts)
    {
        var values = flags
            .SelectMany(column => column.Texts.Skip(1))
            .DistinctBy(DistinctValues.Key)
            .Order(NaturalOrder.Instance)
            .Take(50)
            .ToList();
        var categories = new Dictionary<string, string>();
        var unsettled = hasRanges ? DatasetPlan.ByRange : "";
        List<string> unknown = [];
        foreach (var value in values.Where(value => FlagValues.ConcernLevel(value) == Classifier.Missing))
        {
            var meaning = Contents.FlagMeaning(value);
            if (meaning is null || (meaning == DatasetPlan.ByRange && !hasRanges))
                unknown.Add(value);
            categories[value] = meaning is null or DatasetPlan.ByRange ? unsettled : meaning;
        }

        // Most laboratories flag only what is abnormal.
        if (hasRanges)
            categories[""] = DatasetPlan.ByRange;
        else if (!values.Exists(value => Contents.FlagMeaning(value) == "Normal"))
            categories[""] = "Normal";

        if (unknown.Count > 0)
        {
            doubts.Add(
                $"It is not clear which category these flags stand for: {Names.List(unknown.Select(value => $"\"{value}\""), 10)}."
            );
        }
        return categories;
    }
}
