using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>What a form can offer from one dataset and the population. Whatever the plan names that is not there simply has nothing to offer.</summary>
internal sealed class DataChoices
{
    private const int MostValues = 300;

    private readonly DataCut cut;
    private readonly Dataset? dataset;
    private readonly Dataset? subjects;

    public DataChoices(DataCut cut, Plan plan, string? datasetName, IReadOnlyDictionary<Role, string>? roles = null)
    {
        (this.cut, Plan) = (cut, plan);
        (dataset, subjects) = (cut.Find(datasetName ?? ""), cut.Find(plan.Population?.Dataset ?? ""));
        Roles = dataset is null
            ? null
            : new RoleColumns(dataset, roles?.Where(role => dataset.Find(role.Value) is not null).ToDictionary());
    }

    public Plan Plan { get; }

    public RoleColumns? Roles { get; }

    public IEnumerable<ChoiceOption> Datasets =>
        cut.Datasets.Select(each => new ChoiceOption(each.Name, $"{each.Name} ({Names.Count(each.RowCount, "record")})"));

    public IEnumerable<ChoiceOption> OwnColumns => Options(dataset?.Columns ?? []);

    /// <summary>The dataset's own, and those of the population, which every record of a subject shares.</summary>
    public IEnumerable<ChoiceOption> Columns => Options(AllColumns);

    public IEnumerable<ChoiceOption> Visits =>
        Roles is null
            ? []
            : Attempt(() => new Visits(Roles).Names)
                .Where(name => name.Length > 0)
                .Take(MostValues)
                .Select(name => new ChoiceOption(name, name));

    public IEnumerable<ChoiceOption> Arms
    {
        get
        {
            var roles = subjects is null ? Roles : new RoleColumns(subjects);
            return Values(
                Plan.Population?.Arm is { } named && roles?.IsMapped(Role.Arm) == false
                    ? roles.Dataset.Find(named)
                    : roles?[Role.Arm]
            );
        }
    }

    private IEnumerable<Column> AllColumns =>
        (dataset?.Columns ?? [])
            .Concat(subjects?.Columns ?? [])
            .DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A column with more values than a list can hold offers its first ones; the others are typed.</summary>
    public static IEnumerable<ChoiceOption> Values(Column? column) =>
        (column?.Texts ?? [])
            .Skip(1)
            .Take(MostValues)
            .DistinctBy(RowFilter.MatchKey)
            .Order(NaturalOrder.Instance)
            .Select(text => new ChoiceOption(text, text));

    public static bool HasManyValues(Column? column) => column is null || column.CodeCount > MostValues;

    public DataChoices For(string datasetName) => new(cut, Plan, datasetName);

    public Column? Find(string? name) => name is null ? null : dataset?.Find(name) ?? subjects?.Find(name);

    /// <summary>A column to start a new block on.</summary>
    public string? Suggest(bool isNumber, IEnumerable<string> used) =>
        AllColumns
            .ExceptBy(used, column => column.Name, StringComparer.OrdinalIgnoreCase)
            .Where(column =>
                isNumber
                    ? column.Kind == ColumnKind.Number || column.Name == "AGE"
                    : column is { Kind: ColumnKind.Text, CodeCount: > 2 and < 12 }
            )
            .OrderByDescending(column => column.Name is "AGE" or "SEX" or "RACE")
            .FirstOrDefault()
            ?.Name;

    /// <summary>A level for each value that the column has in the records that pass the filter.</summary>
    public IReadOnlyList<LevelPlan> LevelsFound(Column? column, IEnumerable<Condition> where)
    {
        const int MostLevels = 50;
        if (column is null)
            return [];

        var owner = dataset?.Find(column.Name) is null ? subjects! : dataset;
        var found = Attempt(() =>
        {
            var filter = new RowFilter([.. where.Where(test => owner.Find(test.Column) is not null)], name => owner.Find(name)!);
            return
            [
                .. Enumerable
                    .Range(0, owner.RowCount)
                    .Where(filter.Passes)
                    .Select(row => column.Codes[row])
                    .Distinct()
                    .Select(code => column.Texts[code]),
            ];
        });
        var values = found
            .Where(text => text.Length > 0)
            .DistinctBy(RowFilter.MatchKey)
            .Take(MostLevels)
            .OrderBy(Rank)
            .ThenBy(text => text, NaturalOrder.Instance);
        return [.. values.Select(text => new LevelPlan { Label = text })];

        static int Rank(string text) =>
            text.ToUpperInvariant() switch
            {
                "LOW" or "L" => 0,
                "NORMAL" or "N" or "NONE" => 1,
                _ => 2,
            };
    }

    private static IEnumerable<ChoiceOption> Options(IEnumerable<Column> columns) =>
        columns
            .OrderBy(column => column.Name, NaturalOrder.Instance)
            .Select(column => new ChoiceOption(
                column.Name,
                column.Label.Length == 0 || column.Label == column.Name ? column.Name : $"{column.Name}: {column.Label}"
            ));

    /// <summary>Numbers that can be read in two ways are refused. The preview says so; a list just stays empty.</summary>
    private static IReadOnlyList<string> Attempt(Func<IReadOnlyList<string>> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return [];
        }
    }
}
