using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>The checks that compare a dataset's subjects with the population.</summary>
internal static class SubjectChecks
{
    /// <summary>Records of subjects whom the population's file does not list at all. Those whom its filter leaves out are no fault.</summary>
    public static List<int> NotInPopulation(TableData data)
    {
        if (data.Population.Dataset is null)
            return [];

        var listed = data.Population.Ids.Texts.ToHashSet();
        return RowsOf(
            data.Roles.Require(Role.Subject),
            [.. data.Roles.Require(Role.Subject).Texts.Select(id => !listed.Contains(id))]
        );
    }

    /// <summary>Records of subjects whose records name two arms, or another of the population's arms than their own.</summary>
    public static List<int> InTwoArms(TableData data)
    {
        var (population, ids) = (data.Population, data.Roles.Require(Role.Subject));
        var chosen = data.Plan.Population?.Arm;
        var column = (chosen is null || data.Roles.IsMapped(Role.Arm) ? null : data.Dataset.Find(chosen)) ?? data.Roles[Role.Arm];
        if (column is not { CodeCount: > 1 })
            return [];

        var arms = new DistinctValues(column);
        var listedArm = population.Dataset is { } listed ? chosen ?? new RoleColumns(listed)[Role.Arm]?.Name : null;

        // A planned arm may rightly differ from the actual one.
        var isComparable = listedArm is not null && IsPlanned(listedArm) == IsPlanned(column.Name);
        var known = population.Arms.Select(arms.PlaceOf).ToArray();
        var isKnown = Enumerable.Range(0, arms.Names.Count).Select(known.Contains).ToArray();
        var (seen, inTwo) = (new int[ids.CodeCount], new bool[ids.CodeCount]);
        for (var row = 0; row < data.Dataset.RowCount; row++)
        {
            var (id, arm) = (ids.Codes[row], arms.Of[row]);
            var subject = data.SubjectOf.Values[id];
            if (arm == 0 || subject < 0 || arm == seen[id])
                continue;
            inTwo[id] |= seen[id] != 0 || (isComparable && isKnown[arm] && arm != known[population.ArmOf[subject]]);
            seen[id] = arm;
        }

        return RowsOf(ids, inTwo);
    }

    private static bool IsPlanned(string column) => column.ToUpperInvariant() is "ARM" or ['T', 'R', 'T', .., 'P'];

    private static List<int> RowsOf(Column ids, bool[] wanted) =>
        wanted.Contains(true) ? [.. Enumerable.Range(0, ids.Codes.Length).Where(row => wanted[ids.Codes[row]])] : [];
}
