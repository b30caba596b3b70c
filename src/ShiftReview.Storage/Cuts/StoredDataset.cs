using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace ShiftReview.Storage.Cuts;

internal sealed class StoredDataset
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CutId { get; init; }

    public required int Position { get; init; }

    public required string Name { get; init; }

    public required string FileName { get; init; }

    public required int RowCount { get; init; }

    public required int ColumnCount { get; init; }

    /// <summary>What the reader had to say about the file.</summary>
    public required string[] Warnings { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<StoredDataset>
    {
        public void Configure(EntityTypeBuilder<StoredDataset> builder)
        {
            builder.HasOne<Cut>().WithMany(cut => cut.Datasets).HasForeignKey(dataset => dataset.CutId);
            builder.HasIndex(dataset => new { dataset.CutId, dataset.Position }).IsUnique();
        }
    }
}

/// <summary>A part of one column, in the layout of <see cref="ColumnCodec"/>.</summary>
internal sealed class ColumnSegment
{
    public Guid DatasetId { get; init; }

    public int ColumnPosition { get; init; }

    public int Position { get; init; }

    public required byte[] Data { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<ColumnSegment>
    {
        public void Configure(EntityTypeBuilder<ColumnSegment> builder)
        {
            builder
                .ToTable("column_segments")
                .HasKey(segment => new
                {
                    segment.DatasetId,
                    segment.ColumnPosition,
                    segment.Position,
                });
            builder.HasOne<StoredDataset>().WithMany().HasForeignKey(segment => segment.DatasetId);
        }
    }
}
