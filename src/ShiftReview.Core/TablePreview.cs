using ShiftReview.Core.Datasets;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core;

/// <param name="Table">With the sections of one parameter, and any that belong to none.</param>
/// <param name="Parameters">Those that can be chosen; empty for a table that is not by parameter.</param>
internal sealed record PreviewResult(TableResult Table, string? Parameter, IReadOnlyList<SectionHeading> Parameters);

/// <summary>
/// Counts one parameter of a table that is being edited, with the counters of a run. The population and the order of the records
/// are kept from one edit to the next, for as long as the settings that they depend on stay the same.
/// </summary>
internal sealed class TablePreview(DataCut cut)
{
    private const string UsualParameter = "ALT";

    private Groundwork? last;

    /// <param name="parameter">Its code. Without one that the table has, the first that has figures is taken.</param>
    /// <exception cref="InputException">A run would refuse the table.</exception>
    public PreviewResult Count(Plan plan, TablePlan table, string? parameter, CancellationToken cancellation = default)
    {
        plan = plan with { Tables = [table] };
        PlanRules.Check(plan, "The plan");
        var key = PlanJson.Write(plan with { Tables = [], ConcernLimits = [], Notes = [.. Preparer.NamedBy(plan)] });
        var ground = last =
            last is { } known && known.Key == key ? known : new(key, new Analysis(plan, cut).Data, new SharedWork());

        var whole = Analysis.CounterFor(new TableData(plan, table, ground.Data, ground.Shared));
        CellIndexListing.Check(whole);
        var offered = ParametersOf(whole.Data);
        if (offered.Count == 0)
            return Narrow(whole.Count(cancellation), parameter);

        PreviewResult? result = null;
        foreach (
            var heading in offered
                .OrderByDescending(each => each.Parameter == parameter)
                .ThenByDescending(each => each.Parameter == UsualParameter)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var data = new TableData(plan, table, ground.Data, ground.Shared) { OnlyParameter = heading.Parameter };
            var counted = Analysis.CounterFor(data).Count(cancellation);
            result = new PreviewResult(Only(counted, heading.Parameter), heading.Parameter, offered);
            if (heading.Parameter == parameter || result.Table.Sections.Any(section => section.Heading.Parameter.Length > 0))
                break;
        }

        return result!;
    }

    /// <summary>The parameters with a record that passes the filter, where each can be counted without the others.</summary>
    private static List<SectionHeading> ParametersOf(TableData data)
    {
        var blocks = (data.Table as SummaryTablePlan)?.Blocks.OfType<LabBlock>().ToList();
        if (data.Table is HysLawTablePlan || blocks is [] || blocks?.Exists(block => block.Dataset is not null) == true)
            return [];

        return
        [
            .. data.Records.Parameters.Where(parameter => AnyPasses(parameter.Rows)).Select(parameter => parameter.Heading()),
        ];

        bool AnyPasses(ReadOnlySpan<int> rows)
        {
            foreach (var row in rows)
            {
                if (data.Filter.Passes(row))
                    return true;
            }

            return false;
        }
    }

    private static PreviewResult Narrow(TableResult table, string? parameter)
    {
        var offered = table
            .Sections.Select(section => section.Heading)
            .Where(heading => heading.Parameter.Length > 0)
            .DistinctBy(heading => heading.Parameter)
            .ToList();
        var chosen = (offered.Find(heading => heading.Parameter == parameter) ?? offered.FirstOrDefault())?.Parameter;
        return new PreviewResult(Only(table, chosen), chosen, offered);
    }

    private static TableResult Only(TableResult table, string? parameter) =>
        table with
        {
            Sections =
            [
                .. table.Sections.Where(section =>
                    section.Heading.Parameter.Length == 0 || section.Heading.Parameter == parameter
                ),
            ],
        };

    private sealed record Groundwork(string Key, DataCut Data, SharedWork Shared);
}
