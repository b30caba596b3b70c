using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Shifts;

/// <summary>A page of a table with <c>by</c> columns.</summary>
/// <param name="Subjects">Its header N: those who match the columns that describe a subject, such as sex.</param>
/// <param name="RecordTests">The values that it needs in columns that differ between a subject's records, such as position.</param>
internal sealed record ShiftGroup(string Name, int[] Subjects, IReadOnlyList<(Coded<int> Of, int Value)> RecordTests)
{
    public bool Holds(int row)
    {
        for (var i = 0; i < RecordTests.Count; i++)
        {
            if (RecordTests[i].Of[row] != RecordTests[i].Value)
                return false;
        }

        return true;
    }
}

internal static class ShiftGroups
{
    public const string Blank = "(Blank)";

    private const int Unseen = -1;

    /// <summary>The combinations of values that occur. Subjects are listed on demand, after the table's size is known.</summary>
    public static IReadOnlyList<Lazy<ShiftGroup>> Of(TableData data, IReadOnlyList<string> by)
    {
        var everyone = Enumerable.Range(0, data.Population.Subjects.Count);
        if (by.Count == 0)
            return [new(new ShiftGroup("", [.. everyone], []))];

        var columns = by.Select(name => Split(data, name)).ToList();
        var found = new HashSet<int[]>(
            EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), values => values.Aggregate(0, HashCode.Combine))
        );
        if (columns.TrueForAll(column => column.OfSubject is not null))
        {
            found.UnionWith(everyone.Select(subject => columns.Select(column => column.OfSubject![subject]).ToArray()));
        }
        else
        {
            var values = new int[columns.Count];
            for (var row = 0; row < data.Dataset.RowCount; row++)
            {
                if (data.SubjectOf[row] is not (>= 0 and var subject) || !data.Filter.Passes(row))
                    continue;
                for (var i = 0; i < values.Length; i++)
                    values[i] = columns[i].OfSubject?[subject] ?? columns[i].Values.Of[row];
                if (!found.Contains(values))
                    found.Add([.. values]);
            }
        }

        return
        [
            .. found
                .OrderBy(Name, NaturalOrder.Instance)
                .Select(values => new Lazy<ShiftGroup>(() =>
                    new ShiftGroup(
                        Name(values),
                        [
                            .. everyone.Where(subject =>
                                columns
                                    .Index()
                                    .All(column => column.Item.OfSubject is not { } of || of[subject] == values[column.Index])
                            ),
                        ],
                        [
                            .. columns
                                .Index()
                                .Where(column => column.Item.OfSubject is null)
                                .Select(column => (column.Item.Values.Of, values[column.Index])),
                        ]
                    )
                )),
        ];

        string Name(int[] values) =>
            string.Join(
                CellAddress.GroupSeparator,
                values.Select((value, i) => value == 0 ? Blank : columns[i].Values.Names[value])
            );
    }

    /// <returns>A column's values, and each subject's one value if it describes the subject and not the record.</returns>
    private static (DistinctValues Values, int[]? OfSubject) Split(TableData data, string name)
    {
        if (data.Population.Dataset?.Find(name) is { } listed)
        {
            var known = new DistinctValues(listed);
            return (known, Array.ConvertAll(data.Population.Rows, row => known.Of[row]));
        }

        var values = new DistinctValues(data.Column(name));
        var ofSubject = Enumerable.Repeat(Unseen, data.Population.Subjects.Count).ToArray();

        // A blank is a gap in a column such as sex, but it is the other value of a flag that is Y or nothing.
        var isFlag = values.Names.Count == 2;
        for (var row = 0; row < data.Dataset.RowCount; row++)
        {
            if (data.SubjectOf[row] is not (>= 0 and var subject) || (values.Of[row] == 0 && !isFlag))
                continue;
            if (ofSubject[subject] != Unseen && ofSubject[subject] != values.Of[row])
                return (values, null);
            ofSubject[subject] = values.Of[row];
        }

        ofSubject.AsSpan().Replace(Unseen, 0);
        return (values, ofSubject);
    }
}
