using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>Normal ranges from a file of their own, by parameter, sex and age.</summary>
internal sealed class ReferenceRanges
{
    private const string Owner = "The plan's referenceRanges";

    private readonly ILookup<string, Range> ranges;

    public ReferenceRanges(ReferenceRangesPlan plan, Dataset dataset)
    {
        var roles = new RoleColumns(dataset, owner: Owner);
        var parameter = Find(plan.Parameter, Role.Parameter, "PARAMETER", "TEST") ?? throw roles.Missing(Role.Parameter);
        var low = Find(plan.Low, Role.Low, "LOW", "LLN", "LOWER");
        var high = Find(plan.High, Role.High, "HIGH", "ULN", "UPPER");
        if (low is null && high is null)
            throw roles.Missing(Role.High);

        var (unit, sex) = (Find(plan.Unit, Role.Unit, "UNIT", "UNITS"), Find(plan.Sex, Role.Sex, "GENDER"));
        var ageFrom = Find(plan.AgeFrom, null, "AGEFROM", "AGELO", "AGELOW", "AGEMIN", "MINAGE");
        var ageTo = Find(plan.AgeTo, null, "AGETO", "AGEHI", "AGEHIGH", "AGEMAX", "MAXAGE");
        var all = Enumerable
            .Range(0, dataset.RowCount)
            .Select(row => new Range(
                row,
                DistinctValues.Key(parameter.Text(row)),
                SexKey(sex?.Text(row) ?? ""),
                unit?.Text(row) ?? "",
                Number(ageFrom, row),
                Number(ageTo, row),
                Number(low, row),
                Number(high, row)
            ))
            .ToList();

        foreach (var same in all.GroupBy(range => (range.Parameter, range.Sex, range.Unit, range.AgeFrom, range.AgeTo)))
        {
            if (same.DistinctBy(range => (range.Low, range.High)).ToList() is [var first, var second, ..])
            {
                throw new InputException(
                    $"{dataset.FileName}, rows {first.Row + 1} and {second.Row + 1}: {first.Parameter} has two ranges for the same sex and ages. "
                        + $"Remove one, or say in the plan which columns hold the sex and ages. The columns are: {Names.List(dataset.ColumnNames)}."
                );
            }
        }

        // The most specific range is tried first; at an age that two bands share, the older band.
        ranges = all.OrderByDescending(range => range.Sex.Length)
            .ThenByDescending(range => range.AgeFrom)
            .ThenBy(range => double.IsNaN(range.AgeTo))
            .ThenBy(range => range.AgeTo)
            .ToLookup(range => range.Parameter);

        Column? Find(string? named, Role? role, params string[] usual) =>
            named is not null
                ? dataset.Require(named, Owner)
                : (role is { } known ? roles[known] : null)
                    ?? dataset.Columns.FirstOrDefault(column => usual.Contains(Letters(column.Name)));

        double Number(Column? column, int row) =>
            column is null || column.Codes[row] == 0 ? double.NaN
            : column.Number(row) is var number && !double.IsNaN(number) ? number
            : throw new InputException(
                $"{dataset.FileName}, row {row + 1}, column {column.Name}: \"{column.Text(row)}\" is not a number. Correct it or leave it blank."
            );
    }

    /// <summary>Each record's limits: those of the file where it has a range that fits, else the record's own.</summary>
    public (Column Low, Column High) LimitsFor(TableData data)
    {
        var own = new Measurements(data.Roles);
        var parameter = Coded.FromText(data.Roles.Require(Role.Parameter), DistinctValues.Key);
        var sex = Coded.FromText(data.SubjectColumn(Role.Sex), SexKey);
        var age = Coded.Numbers(data.SubjectColumn(Role.Age));
        var (ownLow, ownHigh) = (Coded.Numbers(data.Roles[Role.Low]), Coded.Numbers(data.Roles[Role.High]));
        var found = new Dictionary<(string, string, double, string), Range?>();
        var (low, high) = (new double[data.Dataset.RowCount], new double[data.Dataset.RowCount]);
        for (var row = 0; row < low.Length; row++)
        {
            var key = (Parameter: parameter[row], Sex: sex[row], Age: age[row], Unit: own.Unit(row));
            if (!found.TryGetValue(key, out var range))
            {
                found[key] = range = ranges[key.Parameter]
                    .FirstOrDefault(candidate => candidate.Fits(key.Sex, key.Age, key.Unit));
            }

            (low[row], high[row]) = range is null ? (ownLow[row], ownHigh[row]) : (range.Low, range.High);
        }

        return (Column.FromNumbers("Low", low), Column.FromNumbers("High", high));
    }

    private static string SexKey(string sex) =>
        sex.ToUpperInvariant() switch
        {
            "M" or "MALE" => "M",
            "F" or "FEMALE" => "F",
            "B" or "BOTH" or "ALL" or "ANY" or "M/F" => "",
            var other => other,
        };

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetter)).ToUpperInvariant();

    private sealed record Range(
        int Row,
        string Parameter,
        string Sex,
        string Unit,
        double AgeFrom,
        double AgeTo,
        double Low,
        double High
    )
    {
        public bool Fits(string sex, double age, string unit) =>
            (Sex.Length == 0 || Sex == sex)
            && Measurements.SameUnit(Unit, unit)
            && (double.IsNaN(AgeFrom) || age >= AgeFrom)
            && (double.IsNaN(AgeTo) || (double.IsInteger(AgeTo) ? Math.Floor(age) : age) <= AgeTo);
    }
}
