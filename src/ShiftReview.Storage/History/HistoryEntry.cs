using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.History;

/// <summary>Who did what, and when. The database refuses to change or remove a row, and rows outlive their study.</summary>
internal sealed class HistoryEntry
{
    public long Id { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Who { get; init; }

    /// <summary>Null for what concerns no study, such as an account.</summary>
    public Guid? StudyId { get; init; }

    /// <summary>The study's name at the time.</summary>
    public string StudyName { get; init; } = "";

    /// <summary>A lasting code such as "cut.uploaded": a thing, a full stop and what happened to it.</summary>
    public required string Action { get; init; }

    public string Detail { get; init; } = "";

    internal sealed class Mapping : IEntityTypeConfiguration<HistoryEntry>
    {
        public void Configure(EntityTypeBuilder<HistoryEntry> builder) =>
            builder.HasIndex(entry => new { entry.StudyId, entry.Id });
    }
}

/// <summary>A job's end is recorded as its kind and its status: "run.succeeded", "run.failed", "run.cancelled".</summary>
internal static class HistoryActions
{
    public const string StudyCreated = "study.created";
    public const string StudyRenamed = "study.renamed";
    public const string StudyArchived = "study.archived";
    public const string StudyRestored = "study.restored";
    public const string StudyDeleted = "study.deleted";
    public const string CutUploaded = "cut.uploaded";
    public const string CutDiscarded = "cut.discarded";
    public const string PlanSaved = "plan.saved";
    public const string RunQueued = "run.queued";
}

internal static class HistoryWriting
{
    /// <summary>Adds a row, to be saved together with the change that it tells of.</summary>
    public static void Record(this ShiftReviewDb db, Study study, string who, TimeProvider clock, string action, string detail) =>
        db.History.Add(
            new HistoryEntry
            {
                At = clock.GetUtcNow(),
                Who = who,
                StudyId = study.Id,
                StudyName = study.Name,
                Action = action,
                Detail = detail.Storable(),
            }
        );

    public static async Task RecordAsync(
        this ShiftReviewDb db,
        Guid studyId,
        string who,
        TimeProvider clock,
        string action,
        string detail,
        CancellationToken token
    )
    {
        var study = await db.Studies.FindAsync([studyId], token) ?? throw new NotFoundException(Access.StudyAccess.NoSuchStudy);
        db.Record(study, who, clock, action, detail);
    }
}
