using System.Buffers.Binary;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Core.Review;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Review;

/// <summary>Works out a section's fingerprints when they are first needed and keeps them, so that an old cut is not loaded again for its marks.</summary>
internal sealed class FingerprintStore(Database database, ResultStore results)
{
    private const int HashBytes = 16;
    private const int CellBytes = 2 * HashBytes;

    private readonly BoundedCache cache = new(32 << 20);

    public Task<Fingerprints> GetAsync(RunContents run, TableContents table, SectionEntry entry, CancellationToken token) =>
        cache.GetAsync(
            (table.CountedTableId, entry.Index),
            () => LoadAsync(run, table, entry),
            prints => 256 + (prints.ByKey.Count * 64L),
            token
        );

    private static byte[] Encode(Fingerprints prints)
    {
        var data = new byte[prints.ByKey.Count * CellBytes];
        foreach (var (i, (key, print)) in prints.ByKey.Index())
        {
            BinaryPrimitives.WriteUInt128LittleEndian(data.AsSpan(i * CellBytes), key);
            BinaryPrimitives.WriteUInt128LittleEndian(data.AsSpan((i * CellBytes) + HashBytes), print);
        }

        return data;
    }

    private static Fingerprints Decode(byte[] data) =>
        new(
            data.Chunk(CellBytes)
                .ToDictionary(
                    cell => BinaryPrimitives.ReadUInt128LittleEndian(cell),
                    cell => BinaryPrimitives.ReadUInt128LittleEndian(cell.AsSpan(HashBytes))
                )
        );

    private async Task<Fingerprints> LoadAsync(RunContents run, TableContents table, SectionEntry entry)
    {
        await using var db = database.CreateDbContext();
        if (await db.FindAsync<Stored>(table.CountedTableId, entry.Index, Fingerprints.Version) is { } stored)
            return Decode(stored.Data);

        var analysis = await results.AnalysisAsync(run);
        var prints = Fingerprints.Of(
            analysis.CounterOf(table.Outline.Id),
            table.Outline,
            await results.SectionAsync(table, entry)
        );
        await db.Database.ExecuteSqlAsync(
            $"""
            INSERT INTO section_fingerprints (counted_table_id, position, version, data)
            SELECT id, {entry.Index}, {Fingerprints.Version}, {Encode(
                prints
            )} FROM counted_tables WHERE id = {table.CountedTableId}
            ON CONFLICT DO NOTHING
            """
        );
        return prints;
    }

    internal sealed class Stored
    {
        public Guid CountedTableId { get; init; }

        public int Position { get; init; }

        public int Version { get; init; }

        /// <summary>For each cell, the hash of its key and then its fingerprint.</summary>
        public required byte[] Data { get; init; }
    }

    internal sealed class Mapping : IEntityTypeConfiguration<Stored>
    {
        public void Configure(EntityTypeBuilder<Stored> builder)
        {
            builder
                .ToTable("section_fingerprints")
                .HasKey(row => new
                {
                    row.CountedTableId,
                    row.Position,
                    row.Version,
                });
            builder.HasOne<CountedTable>().WithMany().HasForeignKey(row => row.CountedTableId);
        }
    }
}
