using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Files;

/// <summary>A file kept byte for byte: one that was uploaded, or one that the app made for download.</summary>
internal sealed class StoredFile
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid StudyId { get; init; }

    /// <summary>The cut that it was uploaded for, if it was.</summary>
    public Guid? CutId { get; set; }

    /// <summary>Its place among the cut's files.</summary>
    public int Position { get; set; }

    public required string Name { get; init; }

    public long Length { get; set; }

    /// <summary>In lower-case hexadecimal, as <c>sha256sum</c> prints it.</summary>
    public string Sha256 { get; set; } = "";

    internal sealed class Mapping : IEntityTypeConfiguration<StoredFile>
    {
        public void Configure(EntityTypeBuilder<StoredFile> builder)
        {
            builder.HasOne<Study>().WithMany().HasForeignKey(file => file.StudyId);
            builder.HasOne<Cut>().WithMany(cut => cut.Files).HasForeignKey(file => file.CutId).OnDelete(DeleteBehavior.Cascade);
        }
    }
}

/// <summary><see cref="PlainLength"/> bytes of a file, compressed. Only the last is shorter.</summary>
internal sealed class FileChunk
{
    public const int PlainLength = 4 << 20;

    public Guid FileId { get; init; }

    public int Position { get; init; }

    public required byte[] Data { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<FileChunk>
    {
        public void Configure(EntityTypeBuilder<FileChunk> builder)
        {
            builder.ToTable("file_chunks").HasKey(chunk => new { chunk.FileId, chunk.Position });

            // The first migration defers this check to the commit: chunks arrive before the file's length and hash are known.
            builder.HasOne<StoredFile>().WithMany().HasForeignKey(chunk => chunk.FileId);
        }
    }
}
