using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>A <c>where</c> list, tested once per distinct value.</summary>
internal sealed class RowFilter
{
    private readonly IReadOnlyList<Condition> conditions;
    private readonly Column[] columns;
    private readonly Coded<bool>[] tests;

    public RowFilter(IReadOnlyList<Condition> conditions, Func<string, Column> column)
    {
        this.conditions = conditions;
        columns = [.. conditions.Select(condition => column(condition.Column))];
        tests = [.. conditions.Zip(columns, Compile)];
    }

    /// <summary>Values asked for that no record has, which is usually a typing mistake.</summary>
    public IEnumerable<string> Warnings =>
        from test in conditions.Zip(columns)
        from wanted in test.First.In ?? []
        let key = MatchKey(wanted)
        where !test.Second.Texts.Any(text => MatchKey(text) == key)
        select $"No record has {test.Second.Name} = {wanted}.{Names.Suggest(wanted, test.Second.Texts.Skip(1))}";

    public bool Passes(int row)
    {
        foreach (var test in tests)
        {
            if (!test[row])
                return false;
        }

        return true;
    }

    /// <summary>The first condition that a row fails, in words.</summary>
    public string WhyNot(int row)
    {
        var failed = Array.FindIndex(tests, test => !test[row]);
        var text = columns[failed].Text(row);
        return $"{columns[failed].Name} is {(text.Length == 0 ? "blank" : text)}, and the filter needs {Describe([conditions[failed]])}";
    }

    public static string Describe(IEnumerable<Condition> conditions) => string.Join(" and ", conditions.SelectMany(Clauses));

    /// <summary>Equal for values that mean the same: "y" and "Y", "4.0" and "4", but not the identifiers "01" and "1".</summary>
    public static string MatchKey(string text) =>
        text.Trim() is not ['0', >= '0' and <= '9', ..] and { Length: < 16 }
        && Column.ParseNumber(text) is var number
        && !double.IsNaN(number)
            ? Figures.Plain(number)
            : DistinctValues.Key(text);

    private static IEnumerable<string> Clauses(Condition test)
    {
        if (test.In is { } values)
            yield return values.Count == 1 ? $"{test.Column} = {List(values)}" : $"{test.Column} one of {List(values)}";
        if (test.NotIn is { } others)
            yield return others.Count == 1 ? $"{test.Column} not {List(others)}" : $"{test.Column} none of {List(others)}";
        foreach (var (sign, limit) in new[] { (">", test.Gt), ("≥", test.Gte), ("<", test.Lt), ("≤", test.Lte) })
        {
            if (limit is { } number)
                yield return $"{test.Column} {sign} {Figures.Plain(number)}";
        }

        if (test.Missing is { } missing)
            yield return $"{test.Column} {(missing ? "blank" : "not blank")}";

        static string List(IReadOnlyList<string> values) =>
            Names.List(values.Select(value => value.Length == 0 ? "blank" : value), 12);
    }

    private static Coded<bool> Compile(Condition test, Column column)
    {
        var wanted = test.In?.Select(MatchKey).ToHashSet();
        var unwanted = test.NotIn?.Select(MatchKey).ToHashSet();
        var passes = new bool[column.CodeCount];
        for (var code = 0; code < passes.Length; code++)
        {
            var key = wanted is null && unwanted is null ? "" : MatchKey(column.Texts[code]);
            passes[code] =
                wanted?.Contains(key) != false
                && unwanted?.Contains(key) != true
                && (test.Missing is not { } missing || missing == (code == 0))
                && (!test.HasBounds || (Figures.ToDecimal(column.Numbers[code]) is { } number && test.Contains(number)));
        }

        return new Coded<bool>(column.Codes, passes);
    }
}
