using ShiftReview.Storage.History;
using ShiftReview.Storage.Notifications;

namespace ShiftReview.Storage.Jobs;

/// <summary>Changes to a job, each inside the caller's transaction. They check no access.</summary>
internal static class JobQueue
{
    /// <summary>Adds the job for the caller to save. Workers hear of it when the transaction commits.</summary>
    public static async Task EnqueueAsync(this ShiftReviewDb db, Job job, CancellationToken token)
    {
        db.Jobs.Add(job);
        await db.NotifyAsync(Topics.Queue, token);
        await db.NotifyStudyAsync(job.StudyId, token);
    }

    /// <returns>False if the job had already ended.</returns>
    public static async Task<bool> CancelJobAsync(
        this ShiftReviewDb db,
        Guid jobId,
        string who,
        TimeProvider clock,
        CancellationToken token
    )
    {
        await JobAttempt.AbortTransactionsAsync(db, jobId, token);
        if (await LockAsync(db, jobId, token) is not { Status: JobStatus.Queued or JobStatus.Running } job)
            return false;

        await FinishAsync(db, job, JobStatus.Cancelled, error: null, who, clock, token);
        return true;
    }

    public static async Task<Job?> LockAsync(ShiftReviewDb db, Guid jobId, CancellationToken token)
    {
        // A copy that was read earlier would hide what the lock has just made certain.
        if (db.Jobs.Local.FindEntry(jobId) is { } stale)
            stale.State = EntityState.Detached;
        return (
            await db.Jobs.FromSql($"SELECT * FROM jobs WHERE id = {jobId} FOR NO KEY UPDATE").ToListAsync(token)
        ).SingleOrDefault();
    }

    public static async Task FinishAsync(
        ShiftReviewDb db,
        Job job,
        JobStatus status,
        string? error,
        string who,
        TimeProvider clock,
        CancellationToken token
    )
    {
        job.Finish(status, error, clock.GetUtcNow());

        // The error stays out of the history: it may quote subject data, and the history cannot be deleted.
        await db.RecordAsync(job.StudyId, who, clock, $"{job.Kind}.{Job.Name(status)}", job.Title, token);
        await db.SaveChangesAsync(token);
        await db.NotifyAsync(Topics.Job(job.Id), token);
        await db.NotifyStudyAsync(job.StudyId, token);
    }
}
