using System.Linq.Expressions;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Jobs;

namespace ShiftReview.Storage.Runs;

public sealed record QueuedRun(Guid StudyId, Guid RunId);

/// <summary>A run's state and provenance.</summary>
/// <param name="CutId">Null if the files could not be read, or their reading was cancelled.</param>
/// <param name="PlanNumber">Null until the automatic plan is made.</param>
/// <param name="Progress">From 0 to 1.</param>
/// <param name="Stage">What it is doing now, in words.</param>
/// <param name="ParentRunId">Set on a subgroup run.</param>
public sealed record RunInfo(
    Guid Id,
    Guid StudyId,
    int Number,
    Guid? CutId,
    int? CutNumber,
    int? PlanNumber,
    JobStatus Status,
    double Progress,
    string Stage,
    int Attempt,
    string? Error,
    IReadOnlyList<string> Warnings,
    string ProductVersion,
    IReadOnlyList<string> Criteria,
    string RequestedBy,
    DateTimeOffset RequestedAt,
    DateTimeOffset? FinishedAt,
    Guid? ParentRunId,
    string? SubgroupJson
)
{
    internal static readonly Expression<Func<Run, RunInfo>> From = run => new RunInfo(
        run.Id,
        run.StudyId,
        run.Number,
        run.CutId,
        run.Cut == null ? null : run.Cut.Number,
        run.PlanVersion == null ? null : run.PlanVersion.Number,
        run.Job.Status,
        run.Job.Progress,
        run.Job.Stage,
        run.Job.Attempt,
        run.Job.Error,
        run.Warnings,
        run.ProductVersion,
        run.Criteria,
        run.Job.RequestedBy,
        run.Job.RequestedAt,
        run.Job.FinishedAt,
        run.ParentRunId,
        run.Subgroup
    );

    public bool IsFinished => Status is not (JobStatus.Queued or JobStatus.Running);

    /// <summary>The conditions that it adds to the population; none on the study's own runs.</summary>
    internal IReadOnlyList<Condition> Subgroup => Subgroups.Read(SubgroupJson);
}
