using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;
using ShiftReview.Web.DataChecks;

namespace ShiftReview.Web.Mappings;

/// <summary>The first records as the mapping reads them, or why it cannot.</summary>
internal sealed record Preview(RecordList? Records, string Summary, IReadOnlyList<string> Warnings);

/// <summary>The mapping of one file, or of several stacked, while it is edited.</summary>
public sealed class FileForm
{
    private const int PreviewRows = 8;
    private const int MostValues = 200;

    private readonly Dataset sheet;
    private RoleColumns standard;

    internal FileForm(IReadOnlyList<Dataset> parts, DatasetGuess guess)
    {
        (Parts, Kind, Doubts, sheet) = (parts, guess.Kind, guess.Doubts, Reshaping.Stack(parts));
        HasVisitColumns = guess.Mapping.VisitColumns.Count > 0;
        Mapping = guess.Mapping with { From = [.. parts.Select(part => part.Name)] };
        standard = new RoleColumns(Reshaping.UnpivotVisits(sheet, Mapping.VisitColumns));
    }

    internal IReadOnlyList<Dataset> Parts { get; }

    /// <summary>The rows whose columns have the roles. A sheet with a column for each visit is already a row for each result.</summary>
    internal Dataset Source => standard.Dataset;

    /// <summary>Stays true while no visit is ticked, which the mapping alone cannot show.</summary>
    internal bool HasVisitColumns { get; init; }

    internal DatasetKind Kind { get; }

    internal IReadOnlyList<string> Doubts { get; }

    internal DatasetPlan Mapping { get; set; }

    internal Preview? Preview { get; private set; }

    internal DatasetGuess AsGuess => new(Kind, Mapping, Doubts);

    internal bool HasRanges =>
        Mapping.Range is not null
        || ColumnOf(Role.Low) is not null
        || ColumnOf(Role.High) is not null
        || Mapping.Tests.Any(test => WideSheet.HasRange(test with { FlagColumn = null }));

    internal IEnumerable<Column> FlagColumns =>
        Mapping
            .Tests.Select(test => test.FlagColumn)
            .Append(ColumnOf(Role.Category)?.Name)
            .OfType<string>()
            .Select(Source.Find)
            .OfType<Column>();

    internal IEnumerable<string> UsedColumns =>
        Enum.GetValues<Role>().Select(role => ColumnOf(role)?.Name).OfType<string>().Concat(Mapping.NamedColumns).Distinct();

    /// <summary>What must still be chosen before anything can be counted.</summary>
    internal string? Lacking =>
        Kind switch
        {
            DatasetKind.Other => null,
            not DatasetKind.Ranges when !Has(Role.Subject) => "Choose the column that identifies the subject.",
            DatasetKind.Results or DatasetKind.Ranges when !Has(Role.Parameter) && !Has(Role.ParameterName) =>
                "Choose the column that names the test.",
            DatasetKind.Results when HasVisitColumns && Mapping.VisitColumns.Count == 0 => "Choose the columns that are visits.",
            DatasetKind.Results when !ColumnGuess.ResultRoles.Any(Has) => "Choose the column that holds the result.",
            DatasetKind.WideResults when Mapping.Tests.Count == 0 => "Choose the columns that hold results.",
            DatasetKind.Ranges when !HasRanges => "Choose the columns that hold the normal range.",
            _ => null,
        };

    internal bool Has(Role role) => ColumnOf(role) is not null;

    internal Column? ColumnOf(Role role) => Mapping.Columns.TryGetValue(role, out var name) ? Source.Find(name) : standard[role];

    /// <summary>The values of the flag columns, after the blank one.</summary>
    internal List<string> Flags() =>
        [
            .. FlagColumns
                .SelectMany(column => column.Texts)
                .DistinctBy(DistinctValues.Key)
                .Take(MostValues)
                .Order(NaturalOrder.Instance),
        ];

    /// <summary>The scheduled visits in the order that tables will show them.</summary>
    internal List<string> Visits()
    {
        if ((ColumnOf(Role.Visit) ?? ColumnOf(Role.VisitOrder)) is not { CodeCount: <= MostValues } column)
            return [];
        if (Mapping.Visits.Count > 0)
            return VisitMapping.Order(Mapping.Visits, column.Texts.Where(name => !VisitNames.IsUnscheduled(name)));

        Column[] columns = ColumnOf(Role.VisitOrder) is { Ambiguity: null } order
            ? [column.Named("AVISIT"), order.Named("AVISITN")]
            : [column.Named("AVISIT")];
        return
        [
            .. new Visits(new RoleColumns(Source with { Columns = columns })).Names.Where(name =>
                !VisitNames.IsUnscheduled(name)
            ),
        ];
    }

    /// <param name="name">Empty for no column.</param>
    internal void Choose(Role role, string name)
    {
        var columns = Mapping.Columns.ToDictionary();
        if (name == (standard[role]?.Name ?? ""))
            columns.Remove(role);
        else
            columns[role] = name;

        Mapping = Mapping with { Columns = columns.OrderBy(entry => entry.Key).ToDictionary() };
        if (role is Role.Visit or Role.VisitOrder)
            Mapping = Mapping with { Visits = [], BaselineVisit = null };
        if (role == Role.Category)
            GuessCategories();
    }

    internal void GuessCategories() =>
        Mapping = Mapping with { Categories = FlagColumns.Any() ? FlagGuess.Categories(FlagColumns, HasRanges, []) : [] };

    /// <param name="category">Null to leave the value as it is.</param>
    internal void Categorise(string value, string? category)
    {
        var categories = Mapping
            .Categories.Where(entry => DistinctValues.Key(entry.Key) != DistinctValues.Key(value))
            .ToDictionary();
        if (category is not null)
            categories[value] = category;
        Mapping = Mapping with { Categories = categories };
    }

    internal void Move(string visit, int step)
    {
        var visits = Visits();
        var place = Math.Clamp(visits.IndexOf(visit) + step, 0, visits.Count - 1);
        visits.Remove(visit);
        visits.Insert(place, visit);
        Mapping = Mapping with { Visits = visits };
    }

    /// <param name="test">Null when the column holds no test.</param>
    internal void SetTest(string column, TestColumnPlan? test)
    {
        var tests = Mapping.Tests.Where(each => each.Column != column).Append(test).OfType<TestColumnPlan>();
        var order = Source.ColumnNames.ToList();
        Mapping = Mapping with { Tests = [.. tests.OrderBy(each => order.IndexOf(each.Column))] };
        if (!FlagColumns.Any())
            GuessCategories();
    }

    /// <summary>The columns that are visits, and those that have no other job.</summary>
    internal IEnumerable<Column> PossibleVisits()
    {
        var busy = UsedColumns.Except(Mapping.VisitColumns).ToHashSet();
        return sheet.Columns.Where(column => !busy.Contains(column.Name));
    }

    internal void SetVisit(string column, bool isVisit)
    {
        List<string> visits =
        [
            .. sheet.ColumnNames.Where(name => name == column ? isVisit : Mapping.VisitColumns.Contains(name)),
        ];
        standard = new RoleColumns(Reshaping.UnpivotVisits(sheet, visits));
        Mapping = Mapping with
        {
            VisitColumns = visits,
            Visits = [.. Mapping.Visits.Intersect(visits)],
            BaselineVisit = visits.Find(visit => visit == Mapping.BaselineVisit),
        };
        if (Mapping.Visits.Count > 0)
            Mapping = Mapping with { Visits = Visits() };
    }

    /// <summary>Prepares the whole file, so that the preview refuses whatever the run would.</summary>
    internal void Refresh(DateOrder? dateOrder, DecimalMark? decimalMark)
    {
        try
        {
            if ((Lacking ?? Mapping.Faults().FirstOrDefault()) is { } fault)
                throw new InputException(fault);

            var prepared = Preparer.Prepare(
                Mapping,
                [.. Parts.Select(part => Spellings.Resolve(part, dateOrder, decimalMark))],
                decimalMark
            );
            var roles = new RoleColumns(prepared);
            var records = RecordList.AsRead(
                roles,
                new Measurements(roles),
                Enumerable.Range(0, Math.Min(PreviewRows, prepared.RowCount))
            );
            (Role Role, string Noun)[] counted =
            [
                (Role.Subject, "subject"),
                (Role.Arm, "arm"),
                (Role.Parameter, "test"),
                (Role.Visit, "visit"),
            ];
            var counts = counted
                .Where(each => roles.Has(each.Role))
                .Select(each => Names.Count(new DistinctValues(roles[each.Role]).Names.Count - 1, each.Noun));
            Preview = new Preview(
                records,
                string.Join(", ", counts.Prepend(Names.Count(prepared.RowCount, "record"))),
                prepared.Warnings
            );
        }
        catch (InputException refusal)
        {
            Preview = new Preview(null, refusal.Message, []);
        }
    }
}
