using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Records;

/// <summary>Each record's result, unit and normal range.</summary>
internal sealed class Measurements
{
    private readonly Column? valueColumn;
    private readonly Column? textColumn;
    private readonly Coded<LabResult?> values;
    private readonly Coded<LabResult?> texts;
    private readonly Coded<LabResult?> baselineValues;
    private readonly Coded<string> units;
    private readonly Coded<string> unitsInNames;

    /// <param name="limits">Columns to use in place of the dataset's own limits.</param>
    public Measurements(RoleColumns roles, (Column Low, Column High)? limits = null)
    {
        (valueColumn, textColumn) = (roles[Role.Value], roles[Role.Text]);
        values = Results(valueColumn);
        baselineValues = Results(roles[Role.BaselineValue]);
        texts = Coded.FromText(textColumn, LabResult.Parse);
        units = Coded.FromText(roles[Role.Unit], unit => unit);
        unitsInNames = Coded.FromText(roles[Role.ParameterName], UnitInName);
        Low = Coded.FromNumber(limits?.Low ?? roles[Role.Low], LabResult.ToDecimal);
        High = Coded.FromNumber(limits?.High ?? roles[Role.High], LabResult.ToDecimal);
    }

    public Coded<decimal?> Low { get; }

    public Coded<decimal?> High { get; }

    public bool HasResults => valueColumn?.CodeCount > 1 || textColumn?.CodeCount > 1;

    public bool HasLimits => Low.Values.Length > 1 || High.Values.Length > 1;

    public LabResult? Result(int row) => values[row] ?? texts[row];

    /// <summary>The baseline record's result; with no such record, the baseline value that the row itself carries.</summary>
    public LabResult? BaselineResult(int row, int baselineRow) => baselineRow >= 0 ? Result(baselineRow) : baselineValues[row];

    public string Unit(int row) => units[row] is { Length: > 0 } unit ? unit : unitsInNames[row];

    public bool SameUnit(int row, int other) => SameUnit(Unit(row), Unit(other));

    /// <summary>Ignores case, spaces and how micro is spelt. A unit that is not given is taken to be the same.</summary>
    public static bool SameUnit(string unit, string other)
    {
        return unit == other || unit.Length == 0 || other.Length == 0 || Key(unit) == Key(other);

        static string Key(string text) =>
            text.Replace('µ', 'u').Replace('μ', 'u').Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
    }

    /// <summary>The result as recorded.</summary>
    public string Text(int row) => valueColumn?.Text(row) is { Length: > 0 } value ? value : textColumn?.Text(row) ?? "";

    /// <summary>"62 U/L".</summary>
    public string TextWithUnit(int row) => $"{Text(row)} {Unit(row)}".TrimEnd();

    /// <summary>The bracket that ends "Haemoglobin (fmol(Fe))".</summary>
    public static string UnitInName(string name)
    {
        if (!name.EndsWith(')'))
            return "";
        for (int i = name.Length - 1, depth = 0; i >= 0; i--)
        {
            depth += name[i] switch
            {
                ')' => 1,
                '(' => -1,
                _ => 0,
            };
            if (depth == 0)
                return name[(i + 1)..^1].Trim();
        }

        return "";
    }

    private static Coded<LabResult?> Results(Column? column)
    {
        var results = Coded.FromNumber(column, LabResult.Of);
        if (column is null || column.Kind == ColumnKind.Number)
            return results;

        for (var code = 1; code < column.CodeCount; code++)
            results.Values[code] ??= LabResult.Parse(column.Texts[code]);
        return results;
    }
}
