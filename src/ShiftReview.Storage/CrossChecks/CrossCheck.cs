using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.CrossChecks;

/// <summary>Another program's counts, kept with the run that they are checked against. The file and the run never change, so the result is not stored.</summary>
internal sealed class CrossCheck
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid RunId { get; init; }

    public required Guid FileId { get; init; }

    public StoredFile File { get; init; } = null!;

    /// <summary>The mapping and scope, as JSON.</summary>
    public required string Settings { get; set; }

    public required string UploadedBy { get; init; }

    public required DateTimeOffset UploadedAt { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<CrossCheck>
    {
        public void Configure(EntityTypeBuilder<CrossCheck> builder)
        {
            builder.ToTable("cross_checks").HasOne<Run>().WithMany().HasForeignKey(check => check.RunId);
            builder.HasOne(check => check.File).WithMany().HasForeignKey(check => check.FileId);
        }
    }
}
