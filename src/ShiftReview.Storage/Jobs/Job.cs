using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Jobs;

/// <summary>The database allows only queued to running and back, and from those to one of the three ends.</summary>
public enum JobStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>Background work and how far it has come. What it works on is an entity of its kind with the same id.</summary>
internal sealed class Job
{
    public const int Tries = 3;

    public static readonly Expression<Func<Job, bool>> IsUnfinished = job =>
        job.Status == JobStatus.Queued || job.Status == JobStatus.Running;

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid StudyId { get; init; }

    /// <summary>Picks the handler, and starts the job's actions in the history.</summary>
    public required string Kind { get; init; }

    /// <summary>Names it in the history, such as "Run 3".</summary>
    public required string Title { get; init; }

    public JobStatus Status { get; private set; }

    /// <summary>Rises each time a worker takes the job. Only the holder of the current number may write.</summary>
    public int Attempt { get; private set; }

    public int TriesLeft { get; private set; } = Tries;

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>What it is doing now, in words.</summary>
    public string Stage { get; private set; } = "";

    public string? Error { get; private set; }

    public required string RequestedBy { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; private set; }

    public static string Name(JobStatus status) => status.ToString().ToLowerInvariant();

    /// <summary>Call on a row that <see cref="JobQueue.LockAsync"/> returned.</summary>
    public void Finish(JobStatus status, string? error, DateTimeOffset now)
    {
        (Status, Error, FinishedAt, Stage) = (status, error?.Storable(), now, "");
        if (status == JobStatus.Succeeded)
            Progress = 1;
    }

    internal sealed class Mapping : IEntityTypeConfiguration<Job>
    {
        public void Configure(EntityTypeBuilder<Job> builder)
        {
            builder.Property(job => job.Status).HasConversion(status => Name(status), name => Enum.Parse<JobStatus>(name, true));
            builder.HasOne<Study>().WithMany().HasForeignKey(job => job.StudyId);
            builder.HasIndex(job => job.RequestedAt).HasFilter("status IN ('queued', 'running')");
        }
    }
}
