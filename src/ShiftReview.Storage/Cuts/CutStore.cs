using ShiftReview.Core.Datasets;

namespace ShiftReview.Storage.Cuts;

/// <summary>Moves a cut's datasets between memory and column segments.</summary>
internal static class CutStore
{
    /// <summary>Writes the datasets into the open transaction and marks the cut as imported.</summary>
    public static async Task SaveAsync(ShiftReviewDb db, Guid cutId, DataCut data, CancellationToken token)
    {
        var stored = data
            .Datasets.Select(
                (dataset, position) =>
                    new StoredDataset
                    {
                        CutId = cutId,
                        Position = position,
                        Name = dataset.Name.Storable(),
                        FileName = dataset.FileName.Storable(),
                        RowCount = dataset.RowCount,
                        ColumnCount = dataset.Columns.Count,
                        Warnings = [.. dataset.Warnings.Select(Sql.Storable)],
                    }
            )
            .ToList();
        db.Datasets.AddRange(stored);
        await db.SaveChangesAsync(token);

        await using (
            var copy = await db.Connection.BeginBinaryImportAsync(
                "COPY column_segments (dataset_id, column_position, position, data) FROM STDIN (FORMAT BINARY)",
                token
            )
        )
        {
            copy.Timeout = TimeSpan.FromMinutes(5);
            foreach (var (dataset, row) in data.Datasets.Zip(stored))
            {
                foreach (var (columnPosition, column) in dataset.Columns.Index())
                {
                    foreach (var (position, segment) in ColumnCodec.Encode(column).Index())
                        await copy.WriteRowAsync(token, row.Id, columnPosition, position, segment);
                }
            }

            await copy.CompleteAsync(token);
        }

        await db
            .Cuts.Where(cut => cut.Id == cutId)
            .ExecuteUpdateAsync(set => set.SetProperty(cut => cut.IsImported, true), token);
    }

    public static async Task<DataCut> LoadAsync(Database database, Guid cutId)
    {
        await using var db = database.CreateDbContext();
        await using var snapshot = await db.Database.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead);
        if (!await db.Cuts.AnyAsync(cut => cut.Id == cutId && cut.IsImported))
            throw new NotFoundException("The data cut is not stored.");

        List<Dataset> datasets = [];
        foreach (
            var stored in await db
                .Datasets.Where(dataset => dataset.CutId == cutId)
                .OrderBy(dataset => dataset.Position)
                .ToListAsync()
        )
        {
            var segments = await db.Set<ColumnSegment>()
                .AsNoTracking()
                .Where(segment => segment.DatasetId == stored.Id)
                .OrderBy(segment => segment.ColumnPosition)
                .ThenBy(segment => segment.Position)
                .ToListAsync();
            var byColumn = segments.ToLookup(segment => segment.ColumnPosition, segment => segment.Data);
            var columns = new Column[stored.ColumnCount];
            Parallel.For(0, columns.Length, position =>
                columns[position] = ColumnCodec.Decode([.. byColumn[position]], stored.RowCount)
            );
            datasets.Add(
                new Dataset(stored.Name, stored.RowCount, columns) { FileName = stored.FileName, Warnings = stored.Warnings }
            );
        }

        return new DataCut(datasets);
    }

    /// <summary>About how many bytes the cut takes in memory.</summary>
    public static long Weigh(DataCut data) =>
        1024
        + data.Datasets.SelectMany(dataset => dataset.Columns)
            .Sum(column => ((long)column.Codes.Length * column.Codes.Width) + (column.CodeCount * 64L));
}
