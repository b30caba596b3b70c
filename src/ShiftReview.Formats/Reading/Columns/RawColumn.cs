using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>A column's cells as the file spells them, gathered block by block. Each worker codes its blocks with a dictionary of its own.</summary>
internal sealed class RawColumn
{
    private readonly ValueDictionary?[] dictionaries = new ValueDictionary?[Workers.Count];
    private readonly List<Run> runs = [];

    public ValueDictionary Dictionary(int worker) => dictionaries[worker] ??= new ValueDictionary();

    /// <param name="block">The place of these rows among the file's blocks.</param>
    public void Add(int worker, int block, ReadOnlySpan<int> codes)
    {
        var codeCount = Dictionary(worker).Count;
        var run = new Run(worker, block, CodeArray.Pack(codes, codeCount), codeCount);
        lock (runs)
            runs.Add(run);
    }

    public bool Any(Func<ReadOnlySpan<byte>, bool> test) =>
        dictionaries.OfType<ValueDictionary>().Any(values => Enumerable.Range(0, values.Count).Any(code => test(values[code])));

    public Column ToTexts(string name, string label, Func<ReadOnlySpan<byte>, string> decode, ColumnKind kind = ColumnKind.Text)
    {
        var (codes, texts) = Merge("", decode);
        return new Column(name, label, codes, texts, kind);
    }

    public Column ToNumbers(string name, string label, Func<ReadOnlySpan<byte>, double> decode)
    {
        var (codes, numbers) = Merge(double.NaN, decode);
        return new Column(name, label, codes, numbers);
    }

    /// <summary>Numbers the values in order of first appearance, so the result does not depend on which worker took which block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (CodeArray Codes, T[] Values) Merge<T>(T missing, Func<ReadOnlySpan<byte>, T> decode)
        where T : notnull
    {
        runs.Sort((first, second) => first.Block.CompareTo(second.Block));
        var maps = Array.ConvertAll(dictionaries, values => new int[values?.Count ?? 0]);
        var known = new Dictionary<T, int>(maps.Max(map => map.Length) + 1) { [missing] = 0 };
        List<T> values = [missing];

        // A dictionary's codes rise by first appearance too, so each run brings the next stretch of them.
        var mapped = new int[maps.Length];
        var rows = 0;
        foreach (var run in runs)
        {
            rows += run.Codes.Length;
            for (ref var code = ref mapped[run.Worker]; code < run.CodeCount; code++)
            {
                var value = decode(dictionaries[run.Worker]![code]);
                ref var merged = ref CollectionsMarshal.GetValueRefOrAddDefault(known, value, out var exists);
                if (!exists)
                {
                    merged = values.Count;
                    values.Add(value);
                }

                maps[run.Worker][code] = merged;
            }
        }

        var codes = new CodeArray(rows, values.Count);
        rows = 0;
        foreach (var run in runs)
        {
            run.Codes.MapInto(codes, rows, maps[run.Worker]);
            rows += run.Codes.Length;
        }

        runs.Clear();
        Array.Clear(dictionaries);
        return (codes, [.. values]);
    }

    private sealed record Run(int Worker, int Block, CodeArray Codes, int CodeCount);
}
