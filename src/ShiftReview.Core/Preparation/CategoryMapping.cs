using ShiftReview.Core.Classification;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Preparation;

/// <summary>Replaces a laboratory's own flags with categories. A value that the plan does not list stays as it is.</summary>
internal static class CategoryMapping
{
    public static void Apply(Draft draft)
    {
        if (draft.Plan.Categories.Count == 0)
            return;

        var roles = draft.Roles;
        var meanings = draft
            .Plan.Categories.DistinctBy(entry => DistinctValues.Key(entry.Key))
            .ToDictionary(entry => DistinctValues.Key(entry.Key), entry => entry.Value);
        var column = roles.Require(Role.Category);
        var categories = Array.ConvertAll(column.Texts, Meaning);
        var measured = new Measurements(roles);
        var byRange = new RangeClassifier(measured);
        var (hasResults, hasLimits) = (measured.HasResults, measured.HasLimits);
        draft.Set(
            Role.Category,
            Column.FromTexts(Draft.NameOf(Role.Category), Enumerable.Range(0, draft.RowCount).Select(CategoryOf), column.Label)
        );
        if (roles[Role.BaselineCategory] is { } baseline)
        {
            draft.Set(
                Role.BaselineCategory,
                baseline.MapTexts(Draft.NameOf(Role.BaselineCategory), text => text.Length == 0 ? "" : Meaning(text))
            );
        }

        string Meaning(string value) => meanings.GetValueOrDefault(DistinctValues.Key(value), value);

        string CategoryOf(int row)
        {
            var code = column.Codes[row];
            if (categories[code] == DatasetPlan.ByRange)
            {
                return byRange.Classify(row, row) is not Classifier.Missing and var level ? Axis.Range.Levels[level] : "";
            }
            if (code != 0)
                return categories[code];

            // A sample that was not analysed, or a test that has no range, is not flagged either; that does not make it normal.
            var couldBeFlagged =
                (!hasResults || measured.Result(row) is not null)
                && (!hasLimits || (measured.Low[row] ?? measured.High[row]) is not null);
            return couldBeFlagged ? categories[0] : "";
        }
    }
}
