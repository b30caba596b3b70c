using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Checks;

/// <summary>The records of one dataset that fail one check.</summary>
/// <param name="Rows">Rows of <paramref name="Data"/>'s dataset, in file order.</param>
/// <param name="Tests">The codes of the tests concerned; none for a finding about subjects.</param>
internal sealed record DataFinding(DataCheck Check, TableData Data, int[] Rows, int Subjects, IReadOnlyList<string> Tests)
{
    /// <summary>"12 records of 3 subjects (ALT, AST)".</summary>
    public string Extent =>
        $"{Names.Count(Rows.Length, "record")} of {Names.Count(Subjects, "subject")}{(Tests.Count == 0 ? "" : $" ({Names.List(Tests, 8)})")}";

    public string Warning
    {
        get
        {
            var (dataset, first) = (Data.Dataset, Data.Dataset.Source(Rows[0]));
            return FormattableString.Invariant(
                $"{dataset.FileName}: {Check.Title}: {Extent}, the first in row {first.Row} of {first.Dataset}. {Check.Effect}"
            );
        }
    }

    public static DataFinding Of(DataCheck check, TableData data, List<int> found, bool namesTests = true)
    {
        var (ids, tests) = (data.Roles.Require(Role.Subject), data.Roles.Require(Role.Parameter));
        var (isFound, hasSubject, hasTest) = (
            new bool[data.Dataset.RowCount],
            new bool[ids.CodeCount],
            new bool[tests.CodeCount]
        );
        foreach (var row in found)
            isFound[row] = hasSubject[ids.Codes[row]] = hasTest[tests.Codes[row]] = true;

        var rows = new int[isFound.AsSpan().Count(true)];
        for (int row = 0, next = 0; next < rows.Length; row++)
        {
            if (isFound[row])
                rows[next++] = row;
        }

        var codes = tests
            .Texts.Where((_, code) => namesTests && hasTest[code])
            .DistinctBy(DistinctValues.Key)
            .Order(NaturalOrder.Instance);
        return new DataFinding(check, data, rows, hasSubject.AsSpan().Count(true), [.. codes]);
    }
}

/// <summary>Gathers the rows that fail each check, on one thread.</summary>
internal sealed class Suspects
{
    private readonly Dictionary<DataCheck, List<int>> rows = new(ReferenceEqualityComparer.Instance);

    public List<int> this[DataCheck check] => rows.TryGetValue(check, out var found) ? found : rows[check] = [];
}
