using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Runs;

/// <summary>One plan on one cut. Its status and progress are those of the job with the same id.</summary>
internal sealed class Run
{
    public const string JobKind = "run";

    public const string Unknown = "There is no such run. Its study may have been deleted.";

    public required Guid Id { get; init; }

    public Job Job { get; init; } = null!;

    public required Guid StudyId { get; init; }

    /// <summary>From 1 within the study. A subgroup run has its parent's.</summary>
    public required int Number { get; init; }

    /// <summary>Null once the cut is discarded because it could not be read.</summary>
    public Guid? CutId { get; init; }

    public Cut? Cut { get; init; }

    /// <summary>Null until the automatic plan is made.</summary>
    public Guid? PlanVersionId { get; set; }

    public PlanVersion? PlanVersion { get; init; }

    /// <summary>Set on a subgroup run, which recounts its parent for fewer subjects and is not listed among the study's own.</summary>
    public Guid? ParentRunId { get; init; }

    /// <summary>The conditions that a subgroup run adds to the population, as <see cref="Subgroups"/> writes them.</summary>
    public string? Subgroup { get; init; }

    /// <summary>The release that counted it.</summary>
    public string ProductVersion { get; set; } = Product.Version;

    /// <summary>The name and edition of each rule set that its tables were graded with.</summary>
    public string[] Criteria { get; set; } = [];

    public string[] Warnings { get; set; } = [];

    /// <summary>Adds the study's next run for the caller to save. The study must be locked or new.</summary>
    public static async Task<Run> QueueAsync(
        ShiftReviewDb db,
        Study study,
        Cut cut,
        PlanVersion? plan,
        string who,
        TimeProvider clock,
        CancellationToken token
    )
    {
        var number = 1 + (await db.Runs.Where(run => run.StudyId == study.Id).MaxAsync(run => (int?)run.Number, token) ?? 0);
        var job = new Job
        {
            StudyId = study.Id,
            Kind = JobKind,
            Title = $"Run {number}",
            RequestedBy = who,
            RequestedAt = clock.GetUtcNow(),
        };
        await db.EnqueueAsync(job, token);
        db.Record(
            study,
            who,
            clock,
            HistoryActions.RunQueued,
            $"{job.Title}: {(plan is null ? "the automatic plan" : $"plan {plan.Number}")} on cut {cut.Number}"
        );
        return db
            .Runs.Add(
                new Run
                {
                    Id = job.Id,
                    Job = job,
                    StudyId = study.Id,
                    Number = number,
                    CutId = cut.Id,
                    PlanVersionId = plan?.Id,
                }
            )
            .Entity;
    }

    internal sealed class Mapping : IEntityTypeConfiguration<Run>
    {
        public void Configure(EntityTypeBuilder<Run> builder)
        {
            builder.HasOne(run => run.Job).WithOne().HasForeignKey<Run>(run => run.Id);
            builder.HasOne<Study>().WithMany().HasForeignKey(run => run.StudyId);
            builder.HasOne(run => run.Cut).WithMany().OnDelete(DeleteBehavior.SetNull);
            builder.HasOne(run => run.PlanVersion).WithMany().OnDelete(DeleteBehavior.Cascade);
            builder.HasOne<Run>().WithMany().HasForeignKey(run => run.ParentRunId).OnDelete(DeleteBehavior.Cascade);
            builder.HasIndex(run => run.StudyId);
            builder.HasIndex(run => new { run.StudyId, run.Number }).IsUnique().HasFilter("parent_run_id IS NULL");
        }
    }
}
