using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>What is wrong with the results that a plan's tables read. No finding changes a count.</summary>
/// <param name="Datasets">The datasets that were checked.</param>
/// <param name="Unchecked">Why others could not be.</param>
internal sealed record DataReport(
    IReadOnlyList<DataFinding> Findings,
    IReadOnlyList<string> Datasets,
    IReadOnlyList<string> Unchecked
)
{
    public static DataReport Of(Analysis analysis, CancellationToken cancellation = default)
    {
        List<DataFinding> findings = [];
        List<string> datasets = [];
        List<string> skipped = [];
        foreach (var same in analysis.Plan.Tables.Select(table => analysis.DataOf(table.Id)).GroupBy(data => data.Dataset.Name))
        {
            var tables = same.ToList();
            var data = tables.Find(UsesFlags) ?? tables.Find(each => each.Table is LabTablePlan) ?? tables[0];
            if (!data.Roles.Has(Role.Parameter))
                continue;
            try
            {
                findings.AddRange(Check(data, tables, cancellation));
                datasets.Add(same.Key);
            }
            catch (InputException refusal)
            {
                // A summary table counts without the dates and limits that the checks need.
                skipped.Add($"{data.Dataset.FileName} was not checked. {refusal.Message}");
            }
        }

        return new DataReport(findings, datasets, skipped);
    }

    /// <summary>The findings in words, without those that the run's own warnings give.</summary>
    public IEnumerable<string> WarningsBeside(RunResult run) =>
        Findings.Where(finding => !IsEchoed(finding, run)).Select(finding => finding.Warning).Concat(Unchecked);

    private static bool IsEchoed(DataFinding finding, RunResult run) =>
        finding.Check.Echo is { } echo
        && run.Tables.Where(table =>
                finding
                    .Data.Plan.Table(table.Outline.Id)
                    .Dataset.Equals(finding.Data.Dataset.Name, StringComparison.OrdinalIgnoreCase)
            )
            .Any(table => table.Warnings.Any(warning => warning.Contains(echo, StringComparison.Ordinal)));

    private static bool UsesFlags(TableData data) =>
        data.Table
            is EmergentTablePlan
                or ShiftTablePlan { Scale.From: NamedScale.Range or NamedScale.Concern or NamedScale.Change };

    private static List<DataFinding> Check(TableData data, List<TableData> tables, CancellationToken cancellation)
    {
        var results = new ResultChecks(data, UsesFlags(data));
        var series = new SeriesChecks(
            data,
            tables.Select(each => each.Table).OfType<LabTablePlan>().Select(table => table.Baseline).Distinct()
        );
        var parameters = data.Records.Parameters;
        var suspects = parameters.Select(_ => new Suspects()).Append(new Suspects()).ToList();
        Work.InParallel(
            parameters.Count,
            i =>
            {
                results.Check(parameters[i], suspects[i]);
                series.Check(parameters[i], suspects[i]);
            },
            cancellation
        );

        suspects[^1][DataCheck.NotInPopulation].AddRange(SubjectChecks.NotInPopulation(data));
        suspects[^1][DataCheck.TwoArms].AddRange(SubjectChecks.InTwoArms(data));
        foreach (var table in tables)
            suspects[^1][DataCheck.NoCategory].AddRange(OutsideScale(table));

        List<DataFinding> findings = [];
        foreach (var check in DataCheck.All)
        {
            List<int> rows = [];
            foreach (var each in suspects)
                rows.AddRange(each[check]);
            if (rows.Count > 0)
            {
                findings.Add(
                    DataFinding.Of(
                        check,
                        data,
                        rows,
                        namesTests: check != DataCheck.NotInPopulation && check != DataCheck.TwoArms
                    )
                );
            }
        }

        return findings;
    }

    /// <summary>Records whose grade, or whose value on a scale of the plan's own, is none of its levels.</summary>
    private static List<int> OutsideScale(TableData data)
    {
        if (data.Table is not ShiftTablePlan { Flags: FlagSource.Supplied, Scale.IsBanded: false } plan || UsesFlags(data))
            return [];
        if (
            plan.Scale.From is not null
            && data.Roles.All(Role.Grade).All(column => column.Texts.Skip(1).All(text => FlagValues.Grade(text) is not null))
        )
        {
            return [];
        }

        var (scale, why, copied) = (Scale.Of(data, plan), new Why(), CopiedRows.Of(data.Roles));
        List<int> rows = [];
        foreach (var parameter in data.Records.Parameters)
        {
            var classifier = scale.For(parameter);
            foreach (var row in parameter.Rows)
            {
                if (copied[row] || !data.Filter.Passes(row) || classifier.Classify(row, Member.NoRow) != Classifier.Missing)
                    continue;
                classifier.Classify(row, Member.NoRow, why);
                if (why.Text.Contains(DataCheck.NoCategory.Echo!, StringComparison.Ordinal))
                    rows.Add(row);
            }
        }

        return rows;
    }
}
