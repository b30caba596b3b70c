using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Plans;

/// <summary>A study's plan as it was saved once. The one with the highest number is current.</summary>
internal sealed class PlanVersion
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid StudyId { get; init; }

    public required int Number { get; init; }

    /// <summary>Text and not jsonb, which would reorder the settings.</summary>
    public required string Json { get; init; }

    public required bool IsAutomatic { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public static Task<PlanVersion?> CurrentAsync(ShiftReviewDb db, Guid studyId, CancellationToken token) =>
        db.PlanVersions.Where(plan => plan.StudyId == studyId).OrderByDescending(plan => plan.Number).FirstOrDefaultAsync(token);

    /// <summary>Adds the next version for the caller to save. The study must be locked or new.</summary>
    public static async Task<PlanVersion> AddAsync(
        ShiftReviewDb db,
        Study study,
        Plan plan,
        bool isAutomatic,
        string who,
        TimeProvider clock,
        CancellationToken token
    )
    {
        var version = new PlanVersion
        {
            StudyId = study.Id,
            Number = 1 + ((await CurrentAsync(db, study.Id, token))?.Number ?? 0),
            Json = PlanJson.Write(plan),
            IsAutomatic = isAutomatic,
            Author = who,
            CreatedAt = clock.GetUtcNow(),
        };
        var tables = plan.Tables.Count == 1 ? "1 table" : $"{plan.Tables.Count} tables";
        db.Record(
            study,
            who,
            clock,
            HistoryActions.PlanSaved,
            $"Plan {version.Number}{(isAutomatic ? ", automatic" : "")}: {tables}"
        );
        return db.PlanVersions.Add(version).Entity;
    }

    public Plan Parse() => PlanJson.Parse(Json, $"Plan {Number}");

    internal sealed class Mapping : IEntityTypeConfiguration<PlanVersion>
    {
        public void Configure(EntityTypeBuilder<PlanVersion> builder)
        {
            builder.HasOne<Study>().WithMany().HasForeignKey(plan => plan.StudyId);
            builder.HasIndex(plan => new { plan.StudyId, plan.Number }).IsUnique();
        }
    }
}
