using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries;

/// <summary>Why a subject has no value in a block. All but the first two count as Missing where that is shown.</summary>
internal enum Absence
{
    OtherGroup,

    /// <summary>A condition on the subject, not on a record, fails.</summary>
    Excluded,
    NoResult,
    FilteredOut,
    Unfit,
}

/// <summary>The records that a block about one variable reads, and what is known of subjects who have none.</summary>
internal sealed class BlockSource
{
    private readonly RowFilter subjectFilter;
    private readonly Lazy<BlockGroups> groups;
    private readonly Coded<bool> analysed;
    private readonly bool isSubjectLevel;

    public BlockSource(TableData data, VariableBlock plan)
    {
        (Data, Plan) = (data, plan);
        Variable = plan.Variable is null ? null : data.Column(plan.Variable);
        foreach (var name in plan.By)
            data.Column(name);
        groups = new(() => new BlockGroups(data, plan.By, this));
        analysed = Coded.Flag(data.Roles[Role.AnalysisFlag]);

        var listed = data.Population.Dataset;
        subjectFilter = new RowFilter([.. data.Table.Where.Where(test => listed?.Find(test.Column) is not null)], name =>
            listed!.Find(name)!
        );

        // An events file in which nobody happens to have two records is told apart by the subjects who have none.
        isSubjectLevel =
            !data.Roles.Has(Role.Parameter)
            && !data.Roles.Has(Role.Visit)
            && data.Roles.Require(Role.Subject).CodeCount > data.Dataset.RowCount
            && data.SubjectOf.Values.Count(subject => subject >= 0) == data.Population.Subjects.Count;
    }

    public TableData Data { get; }

    public VariableBlock Plan { get; }

    public Column? Variable { get; }

    public BlockGroups Groups => groups.Value;

    public string Label =>
        Plan.Label
        ?? (
            Variable is null ? Plan.Name
            : Variable.Label.Length > 0 ? Variable.Label
            : Variable.Name
        );

    /// <summary>Completes "A subject counts with ...".</summary>
    public string LastRecordRule =>
        "their last record that has a value" + (Data.Roles[Role.AnalysisFlag] is { } flag ? $", preferring {flag.Name} = Y" : "");

    /// <summary>The values of a column of the dataset, or else of the population.</summary>
    public ColumnValues ValuesOf(string name)
    {
        var column = Data.Column(name);
        if (column == Data.Roles[Role.Visit])
            return new ColumnValues(column, rank: visit => Data.Visits.Find(visit));

        var twin = name + "N";
        return new ColumnValues(
            column,
            (Data.Dataset.Find(twin) ?? Data.Population.Dataset?.Find(twin)) is null ? null : Data.Column(twin)
        );
    }

    public bool IsExcluded(int subject) => !subjectFilter.Passes(Data.Population.Rows[subject]);

    /// <summary>Why a subject with these records, none of which gives a value, has none; and the record that shows it.</summary>
    public (Absence Reason, int Row) WhyAbsent(BlockGroup group, int subject, ReadOnlySpan<int> rows)
    {
        if (rows.Length > 1)
        {
            var ordered = rows.ToArray();
            new RecordOrder(Data).Sort(ordered);
            rows = ordered;
        }

        var found = (Reason: Absence.NoResult, Row: Member.NoRow);
        foreach (var row in rows)
        {
            if (!Data.Filter.Passes(row))
                continue;
            if (Variable?.Codes[row] > 0)
                return (Absence.Unfit, row);
            found.Row = row;
        }

        if (found.Row != Member.NoRow)
            return found;
        if (!rows.IsEmpty)
            return (isSubjectLevel || IsExcluded(subject) ? Absence.Excluded : Absence.FilteredOut, rows[0]);
        return (
            !Groups.MayHold(group, subject) ? Absence.OtherGroup
            : IsExcluded(subject) ? Absence.Excluded
            : Absence.NoResult,
            Member.NoRow
        );
    }

    /// <summary>The last of a subject's records, preferring one flagged for analysis. It reorders them.</summary>
    public int Last(Span<int> rows, Lazy<RecordOrder> order)
    {
        if (rows.Length == 1)
            return rows[0];
        order.Value.Sort(rows);
        for (var i = rows.Length - 1; i >= 0; i--)
        {
            if (analysed[rows[i]])
                return rows[i];
        }

        return rows[^1];
    }

    /// <summary>Shows the block's own variable as the result, unless that is the laboratory result or its category.</summary>
    public RecordDetail Describe(int row)
    {
        var record = TableCounter.Describe(Data, row);
        if (Variable is null)
            return record;
        if (new[] { Role.Value, Role.Text, Role.Category }.Any(role => Data.Roles[role] == Variable))
            return record;

        var number = Variable.Number(row);
        var inUnits = Variable.Name.ToUpperInvariant() is "CHG" or "BASE";
        return record with
        {
            Result = double.IsNaN(number) ? Variable.Text(row) : RowFilter.MatchKey(Variable.Text(row)),
            Value = double.IsNaN(number) ? null : number,
            Unit = inUnits ? record.Unit : "",
            Low = null,
            High = null,
        };
    }
}
