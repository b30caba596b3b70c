using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries;

/// <summary>One combination of a block's <c>by</c> columns.</summary>
/// <param name="Values">By column, its place among the column's values.</param>
/// <param name="Parts">By column, its name.</param>
/// <param name="Rows">Its records, filtered out or not, by subject and then in file order.</param>
internal sealed record BlockGroup(string Name, int[] Values, string[] Parts, int[] Rows);

/// <summary>Divides a block's records among the groups in which some record passes the filter.</summary>
internal sealed class BlockGroups
{
    private const int Unknown = -2;

    private readonly TableData data;
    private readonly (ColumnValues Values, int[]? OfSubject, bool IsListed)[] columns;
    private readonly Dictionary<string, BlockGroup> byName;

    public BlockGroups(TableData data, IReadOnlyList<string> by, BlockSource source)
    {
        this.data = data;
        var rows = RowsBySubject();
        columns = [.. by.Select(name => Read(name, source, rows))];

        var found = new Dictionary<int[], List<int>>(EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash));
        var values = new int[columns.Length];
        foreach (var row in rows)
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = columns[i].IsListed ? columns[i].OfSubject![data.SubjectOf[row]] : columns[i].Values.Of[row];
            if (!found.TryGetValue(values, out var held))
                found[[.. values]] = held = [];
            held.Add(row);
        }

        // Men with no adverse event are still a group, and a block that is by nothing always has its one.
        var wanted = found
            .Where(group => group.Value.Exists(data.Filter.Passes))
            .Select(group => group.Key)
            .ToHashSet(found.Comparer);
        if (by.Count == 0)
            wanted.Add([]);
        else if (Array.TrueForAll(columns, column => column.IsListed))
            wanted.UnionWith(ListedGroups(source));

        // As unsigned, the blank value comes last.
        var order = Comparer<int[]>.Create(
            (a, b) => a.AsSpan().SequenceCompareTo(b, Comparer<int>.Create((x, y) => ((uint)x).CompareTo((uint)y)))
        );
        HashSet<string> taken = [];
        All =
        [
            .. wanted
                .Order(order)
                .Select(group =>
                {
                    var parts = group
                        .Select((value, i) => value == ColumnValues.Blank ? ShiftGroups.Blank : columns[i].Values.Names[value])
                        .ToArray();
                    return new BlockGroup(
                        taken.Claim(string.Join(CellAddress.GroupSeparator, parts)),
                        group,
                        parts,
                        [.. found.GetValueOrDefault(group) ?? []]
                    );
                }),
        ];
        byName = All.ToDictionary(group => group.Name);
    }

    public IReadOnlyList<BlockGroup> All { get; }

    public BlockGroup? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>False when a column that describes the subject, such as sex, puts them in another group.</summary>
    public bool MayHold(BlockGroup group, int subject)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].OfSubject?[subject] is { } own && own != group.Values[i])
                return false;
        }

        return true;
    }

    /// <summary>A subject's records in a group.</summary>
    /// <param name="from">Where to start looking; it moves on past them, so that subjects taken in order cost one pass.</param>
    public ReadOnlySpan<int> RowsOf(BlockGroup group, int subject, ref int from)
    {
        var (rows, subjectOf) = (group.Rows, data.SubjectOf);
        for (var end = rows.Length; from < end && subjectOf[rows[from]] < subject;)
        {
            var middle = from + ((end - from) / 2);
            if (subjectOf[rows[middle]] < subject)
                from = middle + 1;
            else
                end = middle;
        }

        var start = from;
        while (from < rows.Length && subjectOf[rows[from]] == subject)
            from++;
        return rows.AsSpan(start, from - start);
    }

    private static int Hash(int[] values)
    {
        var hash = 0;
        foreach (var value in values)
            hash = (hash * 92_821) + value;
        return hash;
    }

    private IEnumerable<int[]> ListedGroups(BlockSource source) =>
        Enumerable
            .Range(0, data.Population.Subjects.Count)
            .Where(subject => !source.IsExcluded(subject))
            .Select(subject => Array.ConvertAll(columns, column => column.OfSubject![subject]));

    private int[] RowsBySubject()
    {
        var (subjectOf, count) = (data.SubjectOf, data.Dataset.RowCount);
        var ends = new int[data.Population.Subjects.Count];
        for (var row = 0; row < count; row++)
        {
            if (subjectOf[row] >= 0)
                ends[subjectOf[row]]++;
        }

        for (var subject = 1; subject < ends.Length; subject++)
            ends[subject] += ends[subject - 1];
        var rows = new int[ends[^1]];
        for (var row = count - 1; row >= 0; row--)
        {
            if (subjectOf[row] >= 0)
                rows[--ends[subjectOf[row]]] = row;
        }

        return rows;
    }

    private (ColumnValues, int[]?, bool) Read(string name, BlockSource source, int[] rows)
    {
        var population = data.Population;
        if (population.Dataset?.Find(name) is { } listed)
        {
            var known = new ColumnValues(listed, population.Dataset.Find(name + "N"));
            return (known, Array.ConvertAll(population.Rows, row => known.Of[row]), true);
        }

        var (column, values) = (data.Column(name), source.ValuesOf(name));
        Role[] ofRecords = [Role.Parameter, Role.ParameterName, Role.Panel, Role.Visit, Role.VisitOrder];
        if (ofRecords.Any(role => data.Roles.All(role).Contains(column)))
            return (values, null, false);

        var ofSubject = Enumerable.Repeat(Unknown, population.Subjects.Count).ToArray();
        foreach (var row in rows)
        {
            ref var own = ref ofSubject[data.SubjectOf[row]];
            if (own != Unknown && own != values.Of[row])
                return (values, null, false);
            own = values.Of[row];
        }

        // Where some subjects have no record, one value each is as likely chance: few people have two adverse events.
        return (values, ofSubject.Contains(Unknown) ? null : ofSubject, false);
    }
}
