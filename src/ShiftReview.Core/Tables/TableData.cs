using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Populations;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Tables;

/// <summary>A table's view of the cut: its dataset, columns, population and filter. The costly parts are made on first use.</summary>
internal sealed class TableData
{
    private readonly SharedWork shared;
    private readonly string key;

    public TableData(Plan plan, TablePlan table, DataCut cut, SharedWork shared)
    {
        (Plan, Table, Cut, this.shared) = (plan, table, cut, shared);
        Dataset = cut.Require(table.Dataset, table.Mention);
        Roles = new RoleColumns(Dataset, table.Columns, table.Mention);
        key = string.Join('\n', table.Columns.OrderBy(role => role.Key).Select(role => role.ToString()).Prepend(Dataset.Name));
        Population = shared.Once(key, () => PopulationReader.Read(plan.Population ?? new(), cut, Roles));
        SubjectOf = Coded.FromText(Roles.Require(Role.Subject), Population.PlaceOf);
        Filter = FilterFor(table.Where);
    }

    public Plan Plan { get; }

    public TablePlan Table { get; }

    public DataCut Cut { get; }

    public Dataset Dataset { get; }

    public RoleColumns Roles { get; }

    public Population Population { get; }

    /// <summary>Each row's place in the population; -1 outside it.</summary>
    public Coded<int> SubjectOf { get; }

    /// <summary>The table's <c>where</c>.</summary>
    public RowFilter Filter { get; }

    public Visits Visits => field ??= shared.Once(key, () => new Visits(Roles));

    public Timeline Timeline => field ??= shared.Once(key, () => new Timeline(this));

    public LabRecords Records => field ??= shared.Once(key, () => new LabRecords(this));

    public Measurements Measurements => field ??= shared.Once(key, () => new Measurements(Roles, LimitsFromFile()));

    /// <summary>Set for a preview: the code of the one parameter that gets a section. Its cells are those of the whole table.</summary>
    public string? OnlyParameter { get; init; }

    public bool Shows(LabParameter parameter) =>
        OnlyParameter is null || parameter.Code.Equals(OnlyParameter, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same cut seen by another table, such as a block that has a dataset of its own.</summary>
    public TableData For(TablePlan table) => new(Plan, table, Cut, shared) { OnlyParameter = OnlyParameter };

    public RowFilter FilterFor(IReadOnlyList<Condition> where) => new(where, Column);

    /// <summary>A column of the dataset, or else of the population, spread over each subject's records.</summary>
    public Column Column(string name) =>
        Dataset.Find(name)
        ?? (Population.Dataset?.Find(name) is { } column ? Spread(column) : Dataset.Require(name, Table.Mention));

    /// <summary>A role that describes the subject, such as sex: from the dataset, or else from the population.</summary>
    public Column? SubjectColumn(Role role) => SubjectColumns(role).FirstOrDefault();

    public IEnumerable<Column> SubjectColumns(Role role) =>
        Roles.Has(role) || Population.Dataset is null
            ? Roles.All(role)
            : new RoleColumns(Population.Dataset).All(role).Where(column => column.CodeCount > 1).Select(Spread);

    /// <summary>What is left out before any table counts. Refuses a dataset that has nobody in common with the population.</summary>
    public IEnumerable<string> Warnings() =>
        Population.Warnings.Concat(Filter.Warnings).Concat(shared.Once(key, OutsidePopulation));

    /// <summary>A spreadsheet turns 007 into 7 and leaves 107 alone, so only some subjects lose their records.</summary>
    private void RefuseRespelt(Column ids, List<string> outside)
    {
        if (Population.Dataset is not { } listed || outside.Except(Population.Ids.Texts).ToList() is not [_, ..] unlisted)
            return;

        var withoutRecords = Population.Subjects.Select(subject => subject.Id).Except(ids.Texts).ToLookup(SimilarIds.Key);
        if (unlisted.Find(id => withoutRecords.Contains(SimilarIds.Key(id))) is { } respelt)
        {
            throw new InputException(
                $"{Dataset.FileName} has subject {respelt} (column {ids.Header}) where {listed.FileName} has {withoutRecords[SimilarIds.Key(respelt)].First()}. "
                    + "Spell the ids alike in both files. A spreadsheet drops leading zeros unless the column is text."
            );
        }
    }

    private string[] OutsidePopulation()
    {
        var ids = Roles.Require(Role.Subject);
        var outside = ids.Texts.Where((_, code) => code > 0 && SubjectOf.Values[code] < 0).Order(NaturalOrder.Instance).ToList();
        if (
            outside.Count > 0
            && outside.Count == ids.CodeCount - 1
            && Population.Dataset is { } listed
            && !listed.Columns.Any(column => column.Texts.Contains(outside[0]))
        )
        {
            throw new InputException(
                $"No subject of {Dataset.FileName} (column {ids.Header}: {Names.List(outside, 3)}) is in {listed.FileName} "
                    + $"({Names.List(Population.Subjects.Select(subject => subject.Id), 3)}). Check that the files are of one study and use the same subject ids."
            );
        }

        RefuseRespelt(ids, outside);
        var (records, unnamed) = (0, 0);
        for (var row = 0; row < Dataset.RowCount; row++)
        {
            if (ids.Codes[row] == 0)
                unnamed++;
            else if (SubjectOf[row] < 0)
                records++;
        }

        List<string> warnings = [];
        if (unnamed > 0)
            warnings.Add($"{Dataset.FileName}: {Names.Count(unnamed, "record")} with no subject id left out.");
        if (records > 0 && Dataset != Population.Dataset)
        {
            warnings.Add(
                $"{Dataset.FileName}: {Names.Count(records, "record")} of {Names.Count(outside.Count, "subject")} outside the population left out ({Names.List(outside, 5)})."
            );
        }

        return [.. warnings];
    }

    private (Column, Column)? LimitsFromFile() =>
        Plan.ReferenceRanges is { } ranges && Roles[Role.Parameter] is not null
            ? new ReferenceRanges(ranges, Cut.Require(ranges.Dataset, "The plan's referenceRanges")).LimitsFor(this)
            : null;

    private Column Spread(Column column) => shared.Once($"{key}\n{column.Name}", () =>
        {
            var codes = new CodeArray(Dataset.RowCount, column.CodeCount);
            for (var row = 0; row < codes.Length; row++)
            {
                if (SubjectOf[row] >= 0)
                    codes[row] = column.Codes[Population.Rows[SubjectOf[row]]];
            }

            return column.Kind == ColumnKind.Number
                ? new Column(column.Name, column.Label, codes, column.Numbers)
                : new Column(column.Name, column.Label, codes, column.Texts, column.Kind);
        });
}
