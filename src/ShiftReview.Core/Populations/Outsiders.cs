using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Populations;

/// <summary>Says why a subject is not in a table's population.</summary>
internal static class Outsiders
{
    public static string Explain(TableData data, string subjectId)
    {
        var dataset = data.Population.Dataset ?? data.Dataset;
        var ids = data.Population.Ids;
        var code = Array.IndexOf(ids.Texts, subjectId);
        if (code <= 0)
        {
            return subjectId.Length > 0 && data.Roles.Require(Role.Subject).Texts.Contains(subjectId)
                ? $"Not in the population: {subjectId} has records in {data.Dataset.Name} but is not listed in {dataset.Name}."
                : $"There is no subject {subjectId} in {dataset.Name}.{Names.Suggest(subjectId, ids.Texts.Skip(1))}";
        }

        var row = Enumerable.Range(0, dataset.RowCount).First(each => ids.Codes[each] == code);
        var filter = new RowFilter(data.Plan.Population?.Where ?? [], name => dataset.Require(name, "The population"));
        return $"Not in the population: {filter.WhyNot(row)}.";
    }
}
