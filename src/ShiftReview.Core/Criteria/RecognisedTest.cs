using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Criteria;

/// <summary>Records of one parameter that share a name, unit and specimen.</summary>
/// <param name="Analyte">Null when they are not a test that any criteria cover.</param>
internal sealed record RecordKind(Analyte? Analyte, string Unit, bool IsFasting);

/// <summary>
/// What a parameter measures. One code can hold blood and urine results, or several units, so each kind of record
/// is recognised for itself, once.
/// </summary>
internal sealed class RecognisedTest
{
    private readonly Column? names;
    private readonly Column? units;
    private readonly Column? panels;
    private readonly Column? specimens;
    private readonly Dictionary<(int, int, int, int), int> places = [];
    private readonly List<RecordKind> kinds = [];

    public RecognisedTest(RoleColumns roles, string code, ReadOnlySpan<int> rows)
    {
        (names, units, panels, specimens) = (
            roles[Role.ParameterName],
            roles[Role.Unit],
            roles[Role.Panel],
            roles[Role.Specimen]
        );
        var last = (-1, -1, -1, -1);
        foreach (var row in rows)
        {
            var key = KeyOf(row);
            if (key != last && places.TryAdd(key, kinds.Count))
                kinds.Add(Recognise(code, row));
            last = key;
        }

        // A code that stands for two blood tests has no single set of criteria.
        Analyte = kinds.Select(kind => kind.Analyte).OfType<Analyte>().Distinct().ToList() is [var only] ? only : null;
    }

    public Analyte? Analyte { get; }

    public IReadOnlyList<RecordKind> Kinds => kinds;

    /// <summary>The place in <see cref="Kinds"/> of one of the parameter's rows.</summary>
    public int KindOf(int row) => kinds.Count == 1 ? 0 : places[KeyOf(row)];

    private static int Code(Column? column, int row) => column is null ? 0 : column.Codes[row];

    private (int, int, int, int) KeyOf(int row) => (Code(names, row), Code(units, row), Code(panels, row), Code(specimens, row));

    private RecordKind Recognise(string code, int row)
    {
        var name = names?.Text(row) ?? "";
        var unit = units?.Text(row) is { Length: > 0 } given ? given : Measurements.UnitInName(name);
        return new RecordKind(
            TestNames.Recognise(code, name, unit, $"{panels?.Text(row)} {specimens?.Text(row)}"),
            unit,
            TestNames.IsFasting(name)
        );
    }
}
