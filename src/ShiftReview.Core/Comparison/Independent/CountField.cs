using ShiftReview.Core.Results;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>What a column of another program's counts can hold. The names are stored, and typed on the command line in lower case.</summary>
public enum CountField
{
    Table,
    Block,
    Group,
    Parameter,
    Visit,
    Arm,
    Baseline,
    Category,
    N,
    Denominator,
    Percent,
    Value,
    Subjects,
}

internal static class CountFields
{
    /// <summary>The parts of an address within a table.</summary>
    public static IReadOnlyList<CountField> Parts { get; } =
    [
        CountField.Block,
        CountField.Group,
        CountField.Parameter,
        CountField.Visit,
        CountField.Arm,
        CountField.Baseline,
        CountField.Category,
    ];

    public static string Name(this CountField field) => field.ToString().ToLowerInvariant();

    public static string Part(this CellAddress address, CountField field) =>
        field switch
        {
            CountField.Table => address.Table,
            CountField.Block => address.Block,
            CountField.Group => address.Group,
            CountField.Parameter => address.Parameter,
            CountField.Visit => address.Visit,
            CountField.Arm => address.Arm,
            CountField.Baseline => address.Baseline,
            CountField.Category => address.Category,
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };

    public static CellAddress Address(string table, Func<CountField, string> part) =>
        new(
            table,
            part(CountField.Block),
            part(CountField.Group),
            part(CountField.Parameter),
            part(CountField.Visit),
            part(CountField.Arm),
            part(CountField.Baseline),
            part(CountField.Category)
        );
}
