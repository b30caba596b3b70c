using System.Globalization;
using CsCheck;
using MathNet.Numerics;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Statistics;

public class ContingencyTests
{
    // From fisher.test and chisq.test(correct = FALSE) in R 4.2.2.
    [Theory]
    [InlineData("3 1/1 3", 0.485714285714, 0.15729920705)]
    [InlineData("1 2 1 0/3 3 6 1/10 10 14 9/6 7 12 11", 0.782684938966, 0.743364725053)]
    [InlineData("14 42 30/8 47 29/11 55 18", 0.135550933055, 0.143917025503)]
    [InlineData("78 8 0 0/78 6 0 0/0 0 0 0/74 9 1 0", 0.679959425997, 0.60403043654)]
    [InlineData("1500 1480/1600 1420/1555 1460", 0.121842954158, 0.122015088741)]
    [InlineData("1 0 2 0 1/3 0 1 0 2/0 4 1 0 0/1 0 0 3 1/2 2 0 0 1", 0.0173403655419, 0.0112245063215)]
    [InlineData("40 2/3 45", 1.75119288527e-19, 3.40672262643e-17)]
    public void Both_tests_match_R(string table, double fisher, double chiSquare)
    {
        Assert.Equal(1, Contingency.Fisher(Counts(table)).PValue!.Value / fisher, 1e-6);
        Assert.Equal(1, Contingency.ChiSquare(Counts(table)).PValue!.Value / chiSquare, 1e-9);
    }

    [Theory]
    [InlineData("3 4")]
    [InlineData("3 0/4 0")]
    [InlineData("0 0/0 0")]
    public void With_one_arm_or_one_outcome_they_are_undefined(string table) =>
        Assert.All([Contingency.Fisher(Counts(table)), Contingency.ChiSquare(Counts(table))], outcome =>
            Assert.Contains("undefined", outcome.Reason)
        );

    [Fact]
    public void Fisher_gives_up_on_a_table_that_is_too_large()
    {
        var outcome = Contingency.Fisher(
            Counts("500 400 300 200 100/450 420 330 180 120/520 380 290 230 90/480 410 310 190 140")
        );
        Assert.Null(outcome.PValue);
        Assert.Contains("too large", outcome.Reason);
    }

    [Fact]
    public void Fisher_equals_the_sum_over_every_table() =>
        Gen.Int[2, 4]
            .SelectMany(columns => Gen.Int[0, 3].Array[columns].Array[2, 3])
            .Cases(150)
            .ForEach(table =>
            {
                if (Contingency.Fisher(table).PValue is not { } p)
                    return;
                var (rows, columns) = (
                    table.Select(row => row.Sum()).ToArray(),
                    table[0].Select((_, column) => table.Sum(row => row[column])).ToArray()
                );
                var observed =
                    1
                    / table
                        .SelectMany(row => row)
                        .Aggregate(1.0, (product, count) => product * SpecialFunctions.Factorial(count));
                var all = Weights(rows, columns, 0, 1).ToList();
                Assert.Equal(all.Where(weight => weight <= observed * (1 + 1e-9)).Sum() / all.Sum(), p, 1e-9);
            });

    /// <summary>For each way to fill the cells from this one on, a weight in proportion to its probability.</summary>
    private static IEnumerable<double> Weights(int[] rows, int[] columns, int cell, double weight)
    {
        if (cell == rows.Length * columns.Length)
            return [weight];
        var (row, column) = Math.DivRem(cell, columns.Length);
        return Enumerable
            .Range(0, Math.Min(rows[row], columns[column]) + 1)
            .Where(count => column < columns.Length - 1 || count == rows[row])
            .SelectMany(count =>
                Weights(
                    Less(rows, row, count),
                    Less(columns, column, count),
                    cell + 1,
                    weight / SpecialFunctions.Factorial(count)
                )
            );

        static int[] Less(int[] totals, int place, int count) =>
            [.. totals.Select((total, i) => i == place ? total - count : total)];
    }

    private static int[][] Counts(string table) =>
        [
            .. table
                .Split('/')
                .Select(row => row.Split(' ').Select(count => int.Parse(count, CultureInfo.InvariantCulture)).ToArray()),
        ];
}
