using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace ShiftReview.Core.Statistics;

/// <summary>
/// Fisher's exact test by a network algorithm. Tables are filled a column at a time, and part-filled tables with the same
/// row totals left share a node. A table's weight is the log of its columns' multinomial coefficients, which orders tables as
/// their probabilities do. A path that cannot end up heavier than the observed table is added whole and not followed.
/// </summary>
internal sealed class FisherNetwork
{
    // Work is counted and not timed, so that a table gets the same answer on every machine.
    private const long MostWork = 20_000_000;
    private const int WorkOfAPath = 5;
    private const int WorkOfANode = 100;

    // Tables that tie in exact arithmetic differ by rounding.
    private const double Tie = 1e-7;

    private readonly int[] columns;
    private readonly int[] rows;
    private readonly double[] logFactorial;
    private readonly double observed;
    private readonly int[] left;
    private readonly int[] sorted;
    private Dictionary<long, Node> next = [];
    private double pValue;
    private long work;

    /// <param name="rows">The totals of the shorter side.</param>
    public FisherNetwork(int[] rows, int[] columns, IEnumerable<int> cells)
    {
        // The last column follows from the others, so the largest goes there.
        (this.rows, this.columns) = ([.. rows.Order()], [.. columns.Order()]);
        logFactorial = [.. Enumerable.Range(0, rows.Sum() + 1).Select(SpecialFunctions.FactorialLn)];
        observed = columns.Sum(total => logFactorial[total]) - cells.Sum(count => logFactorial[count]) + Tie;
        (left, sorted) = (new int[rows.Length], new int[rows.Length]);
    }

    /// <returns>Null when it would take too much work.</returns>
    public double? PValue()
    {
        if (rows.Sum(total => Math.Log2(total + 1)) > 62)
            return null;

        next[0] = new Node(rows, double.PositiveInfinity) { Paths = { new Path(0, 1) } };
        for (var column = 0; column < columns.Length - 1; column++)
        {
            var nodes = next.Values;
            next = [];
            foreach (var node in nodes.Where(each => each.Paths.Count > 0))
            {
                node.Settle(Completions(node.Totals));
                Fill(node, column, 0, columns[column], node.Totals.Sum(), logFactorial[columns[column]]);
                if (work > MostWork)
                    return null;
            }
        }

        return Math.Min(1, pValue);
    }

    /// <summary>Tries every way to spread the rest of a column over the rows from this one on, which have so much room.</summary>
    private void Fill(Node node, int column, int row, int rest, int room, double weight)
    {
        if (row == rows.Length)
        {
            Follow(node, column, weight);
            return;
        }

        var total = node.Totals[row];
        for (var count = Math.Max(0, rest - (room - total)); count <= Math.Min(rest, total) && work <= MostWork; count++)
        {
            left[row] = total - count;
            Fill(node, column, row + 1, rest - count, room - total, weight - logFactorial[count]);
        }
    }

    private void Follow(Node node, int column, double weight)
    {
        work++;
        var completions = Completions(left);
        var chance = Math.Exp(weight + completions - node.Completions);
        if (chance == 0)
            return;

        var child = column == columns.Length - 2 ? null : Child(column + 1);
        var light = node.CountUpTo(observed - weight - (child?.Heaviest ?? completions));
        pValue += chance * node.ChanceOfFirst[light];
        if (child is null)
            return;

        work += WorkOfAPath * (node.Paths.Count - light + 1);
        foreach (var path in CollectionsMarshal.AsSpan(node.Paths)[light..])
            child.Paths.Add(new Path(path.Weight + weight, path.Chance * chance));
    }

    private Node Child(int column)
    {
        left.CopyTo(sorted, 0);
        Array.Sort(sorted);
        var key = 0L;
        for (var row = 0; row < rows.Length; row++)
            key = (key * (rows[row] + 1)) + sorted[row];
        if (next.TryGetValue(key, out var child))
            return child;

        work += WorkOfANode + (columns.Length * rows.Length);
        return next[key] = new Node([.. sorted], Heaviest(sorted, column));
    }

    /// <summary>The log of the summed weight of every way to use up these row totals.</summary>
    private double Completions(int[] totals)
    {
        var (sum, weight) = (0, 0.0);
        foreach (var total in totals)
            (sum, weight) = (sum + total, weight - logFactorial[total]);
        return weight + logFactorial[sum];
    }

    /// <summary>
    /// No way to fill the columns from this one on weighs more. Each column is set free of the row totals and takes the
    /// mode of a multinomial with the rows' shares, which the true columns cannot beat.
    /// </summary>
    private double Heaviest(int[] all, int first)
    {
        var totals = Array.FindAll(all, total => total > 0);
        var sum = totals.Sum();
        var bound = -totals.Sum(total => total * Math.Log((double)total / sum));
        var mode = new int[totals.Length];
        foreach (var size in columns.AsSpan(first))
        {
            for (var row = 0; row < mode.Length; row++)
                mode[row] = (int)((long)size * totals[row] / sum);
            for (var spare = size - mode.Sum(); spare > 0; spare--)
            {
                var best = 0;
                for (var row = 1; row < mode.Length; row++)
                {
                    if (totals[row] * (mode[best] + 1L) > totals[best] * (mode[row] + 1L))
                        best = row;
                }

                mode[best]++;
            }

            bound += logFactorial[size];
            for (var row = 0; row < mode.Length; row++)
                bound += (mode[row] * Math.Log((double)totals[row] / sum)) - logFactorial[mode[row]];
        }

        return bound;
    }

    /// <summary>The part-filled tables of one weight that reach a node, and their summed probability.</summary>
    private readonly record struct Path(double Weight, double Chance) : IComparable<Path>
    {
        public int CompareTo(Path other) => Weight.CompareTo(other.Weight);
    }

    private sealed class Node(int[] totals, double heaviest)
    {
        public int[] Totals => totals;

        public double Heaviest => heaviest;

        public List<Path> Paths { get; } = [];

        public double Completions { get; private set; }

        /// <summary>The summed probability of the lightest so many paths.</summary>
        public double[] ChanceOfFirst { get; private set; } = [];

        /// <summary>Sorts the paths and merges those of one weight, once all have arrived.</summary>
        public void Settle(double completions)
        {
            Paths.Sort();
            var kept = 1;
            for (var i = 1; i < Paths.Count; i++)
            {
                var (last, path) = (Paths[kept - 1], Paths[i]);
                if (path.Weight - last.Weight < Tie / 1000)
                    Paths[kept - 1] = last with { Chance = last.Chance + path.Chance };
                else
                    Paths[kept++] = path;
            }

            Paths.RemoveRange(kept, Paths.Count - kept);
            (Completions, ChanceOfFirst) = (completions, new double[kept + 1]);
            for (var i = 0; i < kept; i++)
                ChanceOfFirst[i + 1] = ChanceOfFirst[i] + Paths[i].Chance;
        }

        public int CountUpTo(double weight) => Paths.BinarySearch(new Path(weight, 0)) is var at && at >= 0 ? at + 1 : ~at;
    }
}
