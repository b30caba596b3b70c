using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>The population's records by parameter and subject, sorted once for all the tables of a dataset.</summary>
internal sealed class LabRecords
{
    private const long MostSeries = 100_000_000;

    public LabRecords(TableData data)
    {
        var column = data.Roles.Require(Role.Parameter);
        var codes = new DistinctValues(column);
        var subjects = data.Population.Subjects.Count;
        if ((long)codes.Names.Count * subjects > MostSeries)
        {
            throw new InputException(
                $"Column {column.Header} of {data.Dataset.FileName} has {Names.Count(codes.Names.Count - 1, "value")}, too many to be tests. Choose another parameter column."
            );
        }

        var rows = RowsByParameter(data, codes);
        var parameters = new LabParameter?[rows.Length];
        Work.InParallel(rows.Length - 1, i =>
            parameters[i + 1] = rows[i + 1].Length == 0 ? null : Gather(data, codes.Names[i + 1], rows[i + 1])
        );
        Parameters =
        [
            .. parameters
                .OfType<LabParameter>()
                .OrderBy(parameter => parameter.Name, NaturalOrder.Instance)
                .ThenBy(parameter => parameter.Code, NaturalOrder.Instance),
        ];
        Unnamed = rows[0].Length;
    }

    /// <summary>By name.</summary>
    public IReadOnlyList<LabParameter> Parameters { get; }

    /// <summary>How many records have no parameter and are in no series.</summary>
    public int Unnamed { get; }

    public LabParameter? Find(string code) =>
        Parameters.FirstOrDefault(parameter => parameter.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    private static int[][] RowsByParameter(TableData data, DistinctValues codes)
    {
        var (subjectOf, codeOf, rowCount) = (data.SubjectOf, codes.Of, data.Dataset.RowCount);
        var sizes = new int[codes.Names.Count];
        for (var row = 0; row < rowCount; row++)
        {
            if (subjectOf[row] >= 0)
                sizes[codeOf[row]]++;
        }

        var rows = Array.ConvertAll(sizes, size => new int[size]);
        for (var row = rowCount - 1; row >= 0; row--)
        {
            if (subjectOf[row] >= 0)
                rows[codeOf[row]][--sizes[codeOf[row]]] = row;
        }

        return rows;
    }

    private static LabParameter Gather(TableData data, string code, int[] fileOrder)
    {
        var subjectOf = data.SubjectOf;
        var starts = new int[data.Population.Subjects.Count + 1];
        foreach (var row in fileOrder)
            starts[subjectOf[row]]++;
        for (var subject = 1; subject < starts.Length; subject++)
            starts[subject] += starts[subject - 1];

        var rows = new int[fileOrder.Length];
        for (var i = fileOrder.Length - 1; i >= 0; i--)
            rows[--starts[subjectOf[fileOrder[i]]]] = fileOrder[i];

        var order = new RecordOrder(data);
        for (var subject = 0; subject < starts.Length - 1; subject++)
            order.Sort(rows.AsSpan(starts[subject], starts[subject + 1] - starts[subject]));

        var name = Commonest(data.Roles[Role.ParameterName], fileOrder);
        return new LabParameter(code, name.Length > 0 ? name : code, Commonest(data.Roles[Role.Panel], fileOrder), rows, starts);
    }

    private static string Commonest(Column? column, int[] rows)
    {
        if (column is null)
            return "";
        var uses = new int[column.CodeCount];
        foreach (var row in rows)
            uses[column.Codes[row]]++;
        uses[0] = 0;
        var most = uses.Max();
        return most == 0 ? "" : column.Texts.Where((_, code) => uses[code] == most).Min(StringComparer.Ordinal)!;
    }
}
