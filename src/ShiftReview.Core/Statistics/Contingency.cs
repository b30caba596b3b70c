using MathNet.Numerics;

namespace ShiftReview.Core.Statistics;

/// <summary>Tests that the rows and columns of a table of counts are independent. Empty rows and columns play no part.</summary>
internal static class Contingency
{
    private static readonly TestOutcome Undefined = TestOutcome.None(
        "the test is undefined without two arms and two outcomes to compare"
    );

    /// <summary>Pearson's, with no continuity correction.</summary>
    public static TestOutcome ChiSquare(int[][] counts)
    {
        if (Occupied(counts) is not var (table, rows, columns))
            return Undefined;

        double total = rows.Sum();
        var statistic = 0.0;
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var expected = rows[row] * (columns[column] / total);
                statistic += Math.Pow(table[row][column] - expected, 2) / expected;
            }
        }

        return new TestOutcome(
            SpecialFunctions.GammaUpperRegularized((rows.Length - 1) * (columns.Length - 1) / 2.0, statistic / 2)
        );
    }

    /// <summary>Two-sided and exact: the probability of every table with these margins that is no likelier than this one.</summary>
    public static TestOutcome Fisher(int[][] counts)
    {
        if (Occupied(counts) is not var (table, rows, columns))
            return Undefined;

        var cells = table.SelectMany(row => row);
        var network =
            rows.Length <= columns.Length ? new FisherNetwork(rows, columns, cells) : new FisherNetwork(columns, rows, cells);
        return network.PValue() is { } p
            ? new TestOutcome(p)
            : TestOutcome.None("the table is too large for Fisher's exact test, so use chi-square or fewer levels");
    }

    private static (int[][] Table, int[] Rows, int[] Columns)? Occupied(int[][] counts)
    {
        var rows = counts.Where(row => row.Sum() > 0).ToList();
        if (rows.Count < 2)
            return null;

        var columns = Enumerable.Range(0, rows[0].Length).Where(column => rows.Exists(row => row[column] > 0)).ToList();
        if (columns.Count < 2)
            return null;

        return (
            [.. rows.Select(row => columns.Select(column => row[column]).ToArray())],
            [.. rows.Select(row => row.Sum())],
            [.. columns.Select(column => rows.Sum(row => row[column]))]
        );
    }
}
