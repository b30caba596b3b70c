using ShiftReview.Storage.Notifications;

namespace ShiftReview.Storage.Jobs;

/// <summary>The job was cancelled, deleted or given to another worker, so this attempt's work is dropped.</summary>
internal sealed class AttemptSupersededException() : OperationCanceledException("The job is no longer this attempt's.");

/// <summary>One worker's turn at a job. Everything that it writes is fenced: it commits only while the turn is still the current one.</summary>
internal sealed class JobAttempt
{
    private readonly Database database;
    private readonly TimeProvider clock;
    private Step reported = new("", 0);
    private Step? written;

    private JobAttempt(Database database, TimeProvider clock, Job job) =>
        (this.database, this.clock, Job) = (database, clock, job);

    /// <summary>The job as it was when this attempt took it.</summary>
    public Job Job { get; }

    /// <summary>Earlier attempts used up the job's tries; this one may only record the failure.</summary>
    public bool IsOutOfTries => Job.TriesLeft < 0;

    /// <summary>This attempt has passed the fence with the job's success or failure.</summary>
    public bool IsEnding { get; private set; }

    /// <returns>Null if the job has ended or is gone.</returns>
    public static async Task<JobAttempt?> ClaimAsync(Database database, TimeProvider clock, Guid jobId, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        await AbortTransactionsAsync(db, jobId, token);

        // One statement, so that a worker which freezes here holds no lock.
        var claimed = await db
            .Jobs.FromSql(
                $"""
                UPDATE jobs SET status = 'running', attempt = attempt + 1, tries_left = tries_left - 1, progress = 0, stage = 'Starting'
                WHERE id = {jobId} AND status IN ('queued', 'running') RETURNING *
                """
            )
            .AsNoTracking()
            .ToListAsync(token);
        if (claimed is not [var job])
            return null;

        await db.NotifyAsync(Topics.Job(jobId), token);
        await db.NotifyStudyAsync(job.StudyId, token);
        return new JobAttempt(database, clock, job);
    }

    /// <summary>Ends the open transactions of a job's attempts. A frozen worker would otherwise keep its locks for ever.</summary>
    public static async Task AbortTransactionsAsync(ShiftReviewDb db, Guid jobId, CancellationToken token)
    {
        // Locked first where it can be, so that the attempt learns of the caller's decision and does not take its broken connection for a fault.
        await db.Database.ExecuteSqlAsync($"SELECT FROM jobs WHERE id = {jobId} FOR NO KEY UPDATE SKIP LOCKED", token);
        await db.Database.ExecuteSqlAsync(
            $"""
            SELECT pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE application_name = {SessionName(jobId)} AND datname = current_database() AND usename = session_user
            """,
            token
        );
    }

    /// <summary>Cheap and safe from any thread: pages see the latest report a few times a second.</summary>
    /// <param name="fraction">Of the whole job, from 0 to 1.</param>
    public void Report(string stage, double fraction) =>
        Volatile.Write(ref reported, new Step(stage, double.IsNaN(fraction) ? 0 : Math.Clamp(fraction, 0, 1)));

    /// <summary>Stores the latest report.</summary>
    /// <returns>Whether the attempt is still the current one.</returns>
    public async Task<bool> CheckInAsync(CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        var step = Volatile.Read(ref reported);
        if (step == written || step.Stage == "")
            return await Current(db).AnyAsync(token);

        var stage = step.Stage.Storable();
        var rows = await Current(db)
            .ExecuteUpdateAsync(
                set => set.SetProperty(job => job.Stage, stage).SetProperty(job => job.Progress, step.Fraction),
                token
            );
        written = step;
        await db.NotifyAsync(Topics.Job(Job.Id), token);
        return rows == 1;
    }

    /// <summary>Whether the attempt is still the current one, once a cancellation or deletion that is under way has been decided.</summary>
    public async Task<bool> SurvivesAsync(CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        return await JobQueue.LockAsync(db, Job.Id, token) is { Status: JobStatus.Running } job && job.Attempt == Job.Attempt;
    }

    /// <summary>Commits a part of the work that stays whatever becomes of the rest.</summary>
    public Task CommitAsync(Func<ShiftReviewDb, Task> write, CancellationToken token) =>
        FencedAsync(write, end: null, error: null, token);

    /// <summary>Commits the results and the job's success in one transaction.</summary>
    public Task PublishAsync(Func<ShiftReviewDb, Task> write, CancellationToken token) =>
        FencedAsync(write, JobStatus.Succeeded, error: null, token);

    /// <param name="error">For the user.</param>
    /// <param name="tidy">Runs in the same transaction.</param>
    public Task FailAsync(string error, Func<ShiftReviewDb, Task>? tidy, CancellationToken token) =>
        FencedAsync(tidy ?? (_ => Task.CompletedTask), JobStatus.Failed, error, token);

    /// <summary>Puts the job back in the queue.</summary>
    /// <param name="blameless">The worker is shutting down, so the try does not count.</param>
    public async Task HandBackAsync(bool blameless, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        var refund = blameless ? 1 : 0;
        await Current(db)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(job => job.Status, JobStatus.Queued)
                        .SetProperty(job => job.Stage, "")
                        .SetProperty(job => job.TriesLeft, job => job.TriesLeft + refund),
                token
            );
        await db.NotifyAsync(Topics.Job(Job.Id), token);
        await db.NotifyAsync(Topics.Queue, token);
        await db.NotifyStudyAsync(Job.StudyId, token);
    }

    private static string SessionName(Guid jobId) => $"shiftreview job {jobId}";

    private IQueryable<Job> Current(ShiftReviewDb db)
    {
        var (id, attempt) = (Job.Id, Job.Attempt);
        return db.Jobs.Where(job => job.Id == id && job.Attempt == attempt && job.Status == JobStatus.Running);
    }

    private async Task FencedAsync(Func<ShiftReviewDb, Task> write, JobStatus? end, string? error, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        await db.Database.ExecuteSqlAsync($"SELECT set_config('application_name', {SessionName(Job.Id)}, true)", token);
        if (!await Current(db).AnyAsync(token))
            throw new AttemptSupersededException();

        await write(db);
        await db.SaveChangesAsync(token);

        // The row is locked last, so that progress and cancelling do not wait for the writing.
        if (await JobQueue.LockAsync(db, Job.Id, token) is not { Status: JobStatus.Running } job || job.Attempt != Job.Attempt)
            throw new AttemptSupersededException();

        IsEnding = end is not null;
        if (end is { } status)
            await JobQueue.FinishAsync(db, job, status, error, job.RequestedBy, clock, token);
        else
            await db.NotifyStudyAsync(job.StudyId, token);
        await transaction.CommitAsync(token);
    }

    private sealed record Step(string Stage, double Fraction);
}
