using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>A mapping in one sentence, so that no guess is acted on in silence.</summary>
internal static class MappingNote
{
    public static string For(DatasetPlan mapping)
    {
        string?[] parts =
        [
            .. mapping.Columns.Select(role =>
                $"{(role.Value.Length == 0 ? "no column" : $"\"{role.Value}\"")} is the {RoleNames.Of(role.Key)}"
            ),
            mapping.Range is null ? null : $"\"{mapping.Range}\" is the normal range",
            mapping.Time is null ? null : $"\"{mapping.Time}\" is the time of day",
            mapping.Site is null ? null : $"subject ids start with \"{mapping.Site}\"",
            mapping.SplitTestsBy is null ? null : $"\"{mapping.SplitTestsBy}\" tells apart tests of one name",
            mapping.Tests.Count == 0
                ? null
                : $"the tests are the columns {Names.List(mapping.Tests.Select(test => $"\"{test.Column}\""), 12)}",
            mapping.VisitColumns.Count == 0
                ? null
                : $"the visits are the columns {Names.List(mapping.VisitColumns.Select(column => $"\"{column}\""), 12)}",
            .. mapping.Categories.Select(entry =>
                $"{(entry.Key.Length == 0 ? "a blank flag" : $"the flag \"{entry.Key}\"")} {Meaning(entry.Value)}"
            ),
            mapping.BaselineIsFirst ? "baseline is each subject's first result"
            : mapping.BaselineVisit is { } visit ? $"baseline is {visit}"
            : null,
            mapping.Visits.Count == 0 ? null : $"the order of visits is {Names.List(mapping.Visits, 20)}",
        ];
        var details = string.Join("; ", parts.OfType<string>());
        var source = mapping.From is [var only] ? $"is read from {only}" : $"is {string.Join(" and ", mapping.From)}, stacked";
        return $"The dataset {mapping.Name} {source}{(details.Length == 0 ? "" : $": {details}")}.";
    }

    private static string Meaning(string category) =>
        category switch
        {
            DatasetPlan.ByRange => "is judged by the normal range",
            "" => "is no category",
            _ => $"is {category}",
        };
}
