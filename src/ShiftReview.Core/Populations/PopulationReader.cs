using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Populations;

/// <summary>Reads a table's population from the population dataset, or else from the table's own records.</summary>
internal static class PopulationReader
{
    public const string OnlyArm = "All subjects";
    public const string NoArm = "(No arm)";

    private const string Owner = "The population";

    public static Population Read(PopulationPlan plan, DataCut cut, RoleColumns table)
    {
        var listed = plan.Dataset is null ? null : cut.Require(plan.Dataset, Owner);
        var roles = listed is null ? table : new RoleColumns(listed, owner: Owner);
        var dataset = roles.Dataset;

        // A laboratory file that has only SUBJID is matched on SUBJID, though the population also has USUBJID.
        var ids =
            listed is null ? table.Require(Role.Subject)
            : plan.Subject is not null ? listed.Require(plan.Subject, Owner)
            : listed.Find(table.Require(Role.Subject).Name) ?? roles.Require(Role.Subject);
        if (listed is not null)
            RefuseRepeats(listed, ids);

        var chosen = table.IsMapped(Role.Arm) ? table[Role.Arm] : null;
        var armColumn =
            plan.Arm is not null && !roles.IsMapped(Role.Arm)
                ? dataset.Require(plan.Arm, Owner)
                : (chosen is null ? null : dataset.Find(chosen.Name)) ?? roles[Role.Arm];
        if (armColumn is null && table.Has(Role.Arm))
            throw roles.Missing(Role.Arm);

        var arms = new DistinctValues(armColumn);
        var filter = new RowFilter(plan.Where, name => dataset.Require(name, Owner));
        var (rows, inTwoArms) = ChooseRows(roles, ids, arms, filter);
        if (rows.Length == 0)
        {
            var cause =
                plan.Where.Count == 0
                    ? $"has no subjects in column {ids.Header}. Check the file"
                    : $"has no subject with {RowFilter.Describe(plan.Where)}. Change the filter";
            throw new InputException($"{Owner} is empty: {dataset.FileName} {cause}.");
        }

        var numbers = arms.LowestOf(armColumn is null ? null : dataset.Find(armColumn.Name + "N"));
        var armNames = rows.Select(row => arms.Of[row])
            .Distinct()
            .OrderBy(arm => arm == 0)
            .ThenBy(arm => numbers[arm])
            .ThenBy(arm => arms.Names[arm], NaturalOrder.Instance)
            .Select(ArmName);

        var twoArms =
            inTwoArms == 0
                ? null
                : $"{Names.Count(inTwoArms, "subject")} with records in more than one arm counted in the arm of their earliest record.";
        string[] overruled =
            chosen is null || chosen.Name.Equals(armColumn?.Name, StringComparison.OrdinalIgnoreCase)
                ? []
                :
                [
                    $"Arms are those of the population ({armColumn?.Header} in {dataset.FileName}), not {chosen.Header} in {table.Dataset.FileName}.",
                ];
        var conditions = plan.Where.Count == 0 ? "" : $" with {RowFilter.Describe(plan.Where)}";
        var grouping = armColumn is null ? "" : $", by {armColumn.Header}";
        return new Population([.. rows.Select(row => new Subject(ids.Text(row), ArmName(arms.Of[row])))], [.. armNames])
        {
            Dataset = listed,
            Rows = rows,
            Ids = ids,
            Footnote =
                $"{plan.Label ?? "Population"}: N is the subjects in {dataset.Name}{conditions}{grouping}. {twoArms}".TrimEnd(),
            Warnings = [.. filter.Warnings, .. overruled, .. twoArms is null ? [] : new[] { $"{dataset.FileName}: {twoArms}" }],
        };

        string ArmName(int arm) =>
            armColumn is null
                ? OnlyArm
                : arms.Names[arm] switch
                {
                    "" => NoArm,
                    CellAddress.Total => "Total (as recorded)",
                    var name => name,
                };
    }

    /// <summary>For each subject who passes the filter, in order of id, the row that gives their arm.</summary>
    private static (int[] Rows, int InTwoArms) ChooseRows(RoleColumns roles, Column ids, DistinctValues arms, RowFilter filter)
    {
        var chosen = Enumerable.Repeat(Member.NoRow, ids.CodeCount).ToArray();
        HashSet<int> inTwoArms = [];
        for (var row = 0; row < roles.Dataset.RowCount; row++)
        {
            var id = ids.Codes[row];
            if (id == 0 || !filter.Passes(row))
                continue;
            if (chosen[id] == Member.NoRow || (arms.Of[chosen[id]] == 0 && arms.Of[row] != 0))
                chosen[id] = row;
            else if (arms.Of[row] != 0 && arms.Of[row] != arms.Of[chosen[id]])
                inTwoArms.Add(id);
        }

        for (var row = 0; inTwoArms.Count > 0 && row < roles.Dataset.RowCount; row++)
        {
            var id = ids.Codes[row];
            if (inTwoArms.Contains(id) && arms.Of[row] != 0 && filter.Passes(row) && IsEarlier(row, chosen[id]))
                chosen[id] = row;
        }

        return ([.. chosen.Where(row => row != Member.NoRow).OrderBy(ids.Text, NaturalOrder.Instance)], inTwoArms.Count);

        bool IsEarlier(int row, int other) =>
            When(row).CompareTo(When(other)) is not 0 and var order
                ? order < 0
                : NaturalOrder.Instance.Compare(arms.Names[arms.Of[row]], arms.Names[arms.Of[other]]) < 0;

        (double, double) When(int row) =>
            (roles[Role.Date] is { } date ? date.Moments[date.Codes[row]].Latest : 0, roles[Role.VisitOrder]?.Number(row) ?? 0);
    }

    private static void RefuseRepeats(Dataset dataset, Column ids)
    {
        var firstRow = new int[ids.CodeCount];
        for (var row = 0; row < dataset.RowCount; row++)
        {
            var id = ids.Codes[row];
            if (id != 0 && firstRow[id] != 0)
            {
                throw new InputException(
                    $"{dataset.FileName} lists subject {ids.Text(row)} twice, in rows {firstRow[id]} and {row + 1} (column {ids.Header}). "
                        + "A population has one row per subject: remove the repeat."
                );
            }

            firstRow[id] = row + 1;
        }
    }
}
