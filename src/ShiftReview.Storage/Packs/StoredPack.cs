using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Packs;

/// <summary>A pack that was asked for. Its status and progress are those of the job with the same id.</summary>
internal sealed class StoredPack
{
    public const string JobKind = "export";

    public required Guid Id { get; init; }

    public Job Job { get; init; } = null!;

    public required Guid RunId { get; init; }

    /// <summary>What was chosen, as JSON. The newest of a study is what its export dialog opens with.</summary>
    public required string Options { get; init; }

    /// <summary>Null until it is built, and once it is removed.</summary>
    public Guid? FileId { get; set; }

    public StoredFile? File { get; init; }

    public bool IsRemoved { get; set; }

    internal sealed class Mapping : IEntityTypeConfiguration<StoredPack>
    {
        public void Configure(EntityTypeBuilder<StoredPack> builder)
        {
            builder.ToTable("packs");
            builder.HasOne(pack => pack.Job).WithOne().HasForeignKey<StoredPack>(pack => pack.Id);
            builder.HasOne<Run>().WithMany().HasForeignKey(pack => pack.RunId);
            builder.HasOne(pack => pack.File).WithMany().OnDelete(DeleteBehavior.SetNull);
        }
    }
}
