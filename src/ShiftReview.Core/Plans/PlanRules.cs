using ShiftReview.Core.Results;

namespace ShiftReview.Core.Plans;

/// <summary>Refuses settings that contradict each other. It needs no data; columns are checked when a table is counted.</summary>
internal static class PlanRules
{
    public static void Check(Plan plan, string fileName)
    {
        if (Faults(plan).ToList() is [_, ..] faults)
            throw new InputException($"{fileName}: {string.Join("\n", faults)}");
    }

    public static IEnumerable<string> Faults(IEnumerable<Condition> where, string owner) =>
        where
            .Where(test => test is { In: null, NotIn: null, Missing: null, HasBounds: false })
            .Select(test =>
                $"{owner} has a condition on {test.Column} that tests nothing. Give it in, notIn, gt, gte, lt, lte or missing."
            );

    public static IEnumerable<string> Faults(IReadOnlyList<LevelPlan> levels, string owner)
    {
        foreach (
            var level in levels.Where(level =>
                level.Label.Trim() is "" or CellAddress.Total or CellAddress.Missing or CellAddress.PValue
            )
        )
        {
            yield return $"{owner} has a level labelled \"{level.Label}\", which is kept for the table's own rows. Give it another label.";
        }

        foreach (var label in Repeated(levels.Select(level => level.Label)))
            yield return $"{owner} has two levels labelled \"{label}\". Merge them.";
        foreach (var value in Repeated(levels.SelectMany(level => level.Matches.Distinct(StringComparer.OrdinalIgnoreCase))))
        {
            yield return $"{owner} puts the value \"{value}\" in two levels. Keep it in one.";
        }
    }

    public static IEnumerable<string> Faults(IReadOnlyList<DatasetPlan> datasets) =>
        Repeated(datasets.Select(dataset => dataset.Name))
            .Select(name => $"Two mapped datasets are called \"{name}\". Give each its own name.")
            .Concat(datasets.SelectMany(dataset => dataset.Faults()));

    public static IEnumerable<string> Repeated(IEnumerable<string> names) =>
        names
            .GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1)
            .Select(same => same.Key);

    private static IEnumerable<string> Faults(Plan plan)
    {
        if (plan.Version != Plan.CurrentVersion)
            yield return $"The plan's version must be {Plan.CurrentVersion}.";
        if (plan.Tables.Count == 0)
            yield return "The plan has no tables. Add one.";
        foreach (var fault in Faults(plan.Datasets))
            yield return fault;
        foreach (var id in Repeated(plan.Tables.Select(table => table.Id)))
            yield return $"Two tables have the id \"{id}\". Give each its own.";
        foreach (var code in Repeated(plan.ConcernLimits.Select(limits => limits.Parameter)))
            yield return $"{code} has two sets of concern limits. Keep one.";
        foreach (var fault in plan.ConcernLimits.SelectMany(Faults))
            yield return fault;
        foreach (var fault in Faults(plan.Population?.Where ?? [], "The population"))
            yield return fault;
        foreach (var table in plan.Tables)
        {
            if (string.IsNullOrWhiteSpace(table.Id))
                yield return "A table has an empty id. Give it one.";
            if (table.Decimals is < 0 or > 6)
                yield return $"{table.Mention} needs decimals from 0 to 6.";
            foreach (var fault in Faults(table.Where, table.Mention).Concat(table.Faults()))
                yield return fault;
        }
    }

    private static IEnumerable<string> Faults(ConcernLimits limits)
    {
        if (limits.Low > limits.High)
            yield return $"The low concern limit of {limits.Parameter} is above the high one. Swap them.";
        decimal?[] amounts =
        [
            limits.LowTimesLln,
            limits.HighTimesUln,
            limits.Decrease,
            limits.Increase,
            limits.DecreasePercent,
            limits.IncreasePercent,
        ];
        if (amounts.Any(amount => amount is < 0 or > 1_000_000_000))
        {
            yield return $"The multiples and changes in the concern limits of {limits.Parameter} must be from 0 to a billion. Write a decrease without its minus sign.";
        }
    }
}
