using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Cuts;

/// <summary>The files of one transfer and the datasets read from them. It never changes once it is imported.</summary>
internal sealed class Cut
{
    public required Guid Id { get; init; }

    public required Guid StudyId { get; init; }

    /// <summary>From 1 within the study.</summary>
    public required int Number { get; init; }

    public required DateTimeOffset UploadedAt { get; init; }

    public required string UploadedBy { get; init; }

    public bool IsImported { get; set; }

    public List<StoredFile> Files { get; } = [];

    public List<StoredDataset> Datasets { get; } = [];

    /// <summary>Removes a cut, with its files, unless it has been read.</summary>
    public static async Task DiscardUnreadAsync(
        ShiftReviewDb db,
        Guid cutId,
        string who,
        TimeProvider clock,
        string reason,
        CancellationToken token
    )
    {
        var unread = db.Cuts.Where(cut => cut.Id == cutId && !cut.IsImported);
        if (
            await unread.AsNoTracking().SingleOrDefaultAsync(token) is not { } found
            || await unread.ExecuteDeleteAsync(token) == 0
        )
            return;

        await db.RecordAsync(found.StudyId, who, clock, HistoryActions.CutDiscarded, $"Cut {found.Number}: {reason}", token);
    }

    internal sealed class Mapping : IEntityTypeConfiguration<Cut>
    {
        public void Configure(EntityTypeBuilder<Cut> builder)
        {
            builder.HasOne<Study>().WithMany().HasForeignKey(cut => cut.StudyId);
            builder.HasIndex(cut => new { cut.StudyId, cut.Number }).IsUnique();
        }
    }
}
