using ShiftReview.Core;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Formats.Cells;

/// <summary>Reads cells.csv back, and cell-index.csv if it lies beside it.</summary>
internal static class ComputedTables
{
    private static readonly ReadOptions Unlimited = new() { MaxBytes = long.MaxValue, MaxRows = int.MaxValue };

    /// <param name="path">The folder that <c>compute</c> wrote, or its cells.csv.</param>
    public static IReadOnlyList<OwnTable> Read(string path, bool withSubjects)
    {
        var cellsPath = Directory.Exists(path) ? Path.Combine(path, "cells.csv") : path;
        if (!File.Exists(cellsPath))
            throw new InputException(
                $"There is no file {cellsPath}. Name the folder that compute wrote, or its cells.csv, and then the other program's file."
            );

        var cells = ReadDataset(cellsPath, Unlimited);
        var columns = CountFields
            .Parts.Concat([CountField.Table, CountField.N, CountField.Denominator, CountField.Value])
            .ToDictionary(field => field, field => Require(cells, field.Name()));
        var ids = Require(cells, "cell");
        var indexPath = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(cellsPath))!, "cell-index.csv");
        var subjectsOf = withSubjects && File.Exists(indexPath) ? ReadIndex(indexPath) : null;
        return
        [
            .. Enumerable
                .Range(0, cells.RowCount)
                .Select(Figure)
                .GroupBy(figure => figure.Address.Table)
                .Select(table => new OwnTable(table.Key, [.. table], subjectsOf)),
        ];

        OwnFigure Figure(int row) =>
            new(
                (int)ids.Number(row),
                CountFields.Address(columns[CountField.Table].Text(row), field => columns[field].Text(row)),
                (int?)Number(CountField.N, row),
                (int?)Number(CountField.Denominator, row),
                Number(CountField.Value, row)
            );

        double? Number(CountField field, int row) =>
            columns[field].Number(row) is var number && !double.IsNaN(number) ? number : null;
    }

    private static Func<int, IEnumerable<string>> ReadIndex(string path)
    {
        var index = ReadDataset(path, Unlimited with { WantsColumn = name => name is "cell" or "subject" });
        var (cell, subject) = (Require(index, "cell"), Require(index, "subject"));
        var rows = Enumerable.Range(0, index.RowCount).ToLookup(row => (int)cell.Number(row));
        return id => rows[id].Select(subject.Text);
    }

    private static Dataset ReadDataset(string path, ReadOptions options)
    {
        using var file = File.OpenRead(path);
        return DatasetReader.Read(file, Path.GetFileName(path), options, CancellationToken.None)[0];
    }

    private static Column Require(Dataset file, string name) =>
        file.Find(name)
        ?? throw new InputException(
            $"{file.FileName} has no column \"{name}\", so it is not as ShiftReview writes it. Name ShiftReview's output first and the other program's file second."
        );
}
