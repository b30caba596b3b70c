using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Cuts;

namespace ShiftReview.Storage.Runs;

/// <summary>A table as it was counted on one cut. Runs whose settings for it are the same share it.</summary>
internal sealed class CountedTable
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CutId { get; init; }

    /// <summary>A hash of everything but the cut that the counts depend on.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>In the layout of <see cref="OutlineCodec"/>.</summary>
    public required byte[] Outline { get; init; }

    public required string[] Warnings { get; init; }

    public required string[] Criteria { get; init; }

    public required int CellCount { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<CountedTable>
    {
        public void Configure(EntityTypeBuilder<CountedTable> builder)
        {
            builder.ToTable("counted_tables").HasOne<Cut>().WithMany().HasForeignKey(table => table.CutId);
            builder.HasIndex(table => new { table.CutId, table.Fingerprint });
        }
    }
}

/// <summary>A counted table's place in a run, which gives its cells their ids.</summary>
internal sealed class RunTable
{
    public required Guid RunId { get; init; }

    public required int Position { get; init; }

    public required Guid CountedTableId { get; init; }

    public CountedTable CountedTable { get; init; } = null!;

    public required int FirstCellId { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<RunTable>
    {
        public void Configure(EntityTypeBuilder<RunTable> builder)
        {
            builder.ToTable("run_tables").HasKey(table => new { table.RunId, table.Position });
            builder.HasOne<Run>().WithMany().HasForeignKey(table => table.RunId);
        }
    }
}

/// <summary>A section of a counted table: its heading for lists, and its cells and members in the layout of <see cref="SectionCodec"/>.</summary>
internal sealed class StoredSection
{
    public Guid CountedTableId { get; init; }

    public int Position { get; init; }

    public required string GroupName { get; init; }

    public required string Parameter { get; init; }

    public required string Title { get; init; }

    public required string Panel { get; init; }

    /// <summary>How many of the table's cells come before it.</summary>
    public int CellOffset { get; init; }

    public int CellCount { get; init; }

    public required byte[] Data { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<StoredSection>
    {
        public void Configure(EntityTypeBuilder<StoredSection> builder)
        {
            builder.ToTable("sections").HasKey(section => new { section.CountedTableId, section.Position });
            builder.HasOne<CountedTable>().WithMany().HasForeignKey(section => section.CountedTableId);
        }
    }
}
