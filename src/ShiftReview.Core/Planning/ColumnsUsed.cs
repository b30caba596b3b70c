using System.Text.Json.Nodes;
using ShiftReview.Core.Checks;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Planning;

/// <summary>Which columns a plan could touch, so that a reader can skip the rest. It errs toward keeping a column.</summary>
internal static class ColumnsUsed
{
    public static Func<string, bool> By(Plan plan)
    {
        // Ranges files have headers of their own, found by loose matching, and a wide sheet may have gained a test or a visit.
        if (
            plan.ReferenceRanges is not null
            || plan.Datasets.Any(dataset => dataset.Tests.Count + dataset.VisitColumns.Count > 0)
        )
            return _ => true;

        var words = Words(JsonNode.Parse(PlanJson.Write(plan))).ToList();
        var names = new HashSet<string>(
            RoleColumns.AllStandardNames.Concat(SeriesChecks.Qualifiers),
            StringComparer.OrdinalIgnoreCase
        );
        if (!words.Exists(word => word.Contains("grade", StringComparison.OrdinalIgnoreCase)))
        {
            names.ExceptWith(RoleColumns.NamesOf(Role.Grade).Concat(RoleColumns.NamesOf(Role.BaselineGrade)));
        }

        names.UnionWith(words);
        return name => names.Contains(name) || IsTwin(name);

        // TRT01AN orders TRT01A, and BASECAT1 is the baseline of AVALCAT1.
        bool IsTwin(string name) =>
            (name is [.., 'N' or 'n'] && names.Contains(name[..^1]))
            || (name.StartsWith("BASE", StringComparison.OrdinalIgnoreCase) && names.Contains("AVAL" + name[4..]));
    }

    private static IEnumerable<string> Words(JsonNode? node) =>
        node switch
        {
            JsonObject settings => settings.SelectMany(setting => Words(setting.Value).Append(setting.Key)),
            JsonArray items => items.SelectMany(Words),
            _ => node is null ? [] : [node.ToString()],
        };
}
