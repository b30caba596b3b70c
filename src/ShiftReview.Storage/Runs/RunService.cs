using ShiftReview.Core.Plans;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Runs;

/// <summary>Follows, cancels and repeats runs. Their tables are read through <see cref="RunReader"/>.</summary>
internal sealed class RunService(Database database, StudyAccess access, ICurrentUser user, ChangeFeed feed, TimeProvider clock)
{
    public Task<RunInfo> GetAsync(Guid runId, CancellationToken token = default) => RequireAsync(runId, Permission.View, token);

    /// <summary>For a subscriber to the job's topic: the run as of the last change heard.</summary>
    public async Task<RunInfo> FollowAsync(Guid runId)
    {
        var run = await feed.ReadOnceAsync(Topics.Job(runId), () => ReadAsync(runId, default));
        await access.RequireAsync(run.StudyId, Permission.View, Run.Unknown);
        return run;
    }

    /// <summary>Returns the run once it has succeeded, failed or been cancelled.</summary>
    public async Task<RunInfo> WaitAsync(Guid runId, CancellationToken token = default)
    {
        while (true)
        {
            var changed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            using var subscription = feed.Subscribe(Topics.Job(runId), () => Task.FromResult(changed.TrySetResult()));
            if (await GetAsync(runId, token) is { IsFinished: true } run)
                return run;

            // A study that is deleted takes its runs along without a word to each.
            await Task.WhenAny(changed.Task, Task.Delay(TimeSpan.FromSeconds(2), clock, token));
        }
    }

    /// <summary>Stops the run; files that it had not yet read are discarded. A run that has ended stays as it is.</summary>
    public async Task CancelAsync(Guid runId, CancellationToken token = default)
    {
        var run = await RequireAsync(runId, Permission.Review, token);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        if (!await db.CancelJobAsync(runId, user.Name, clock, token))
            return;

        if (run.CutId is { } cutId)
            await Cut.DiscardUnreadAsync(db, cutId, user.Name, clock, "cancelled before it was read", token);
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
    }

    /// <summary>Queues a new run of the same plan on the same cut.</summary>
    public async Task<QueuedRun> RetryAsync(Guid runId, CancellationToken token = default)
    {
        var earlier = await RequireAsync(runId, Permission.Review, token);
        if (earlier.ParentRunId is { } parent)
            return new QueuedRun(earlier.StudyId, await RequestSubgroupAsync(parent, earlier.Subgroup, token));

        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var study = await Study.LockAsync(db, earlier.StudyId, token);
        var run = await db
            .Runs.Include(run => run.Cut)
            .Include(run => run.PlanVersion)
            .SingleAsync(run => run.Id == runId, token);
        if (run.Cut is null)
            throw new ConflictException("The files of this run were not kept, because they were never read. Upload them again.");
        if (
            await db.Runs.AnyAsync(
                other => other.CutId == run.CutId && other.ParentRunId == null && other.Job.FinishedAt == null,
                token
            )
        )
            throw new ConflictException("A run on this data cut is under way. Wait for it, or cancel it.");

        var plan = run.PlanVersion ?? await Plans.PlanVersion.CurrentAsync(db, study.Id, token);
        var again = await Run.QueueAsync(db, study, run.Cut, plan, user.Name, clock, token);
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return new QueuedRun(study.Id, again.Id);
    }

    /// <summary>The run that recounts this one for the subjects who also meet the conditions; it is queued unless it exists.</summary>
    /// <param name="runId">Given a subgroup run, the conditions replace its own.</param>
    /// <param name="conditions">On columns of the population. With none, the answer is the study's own run.</param>
    public async Task<Guid> RequestSubgroupAsync(
        Guid runId,
        IReadOnlyList<Condition> conditions,
        CancellationToken token = default
    )
    {
        var given = await RequireAsync(runId, Permission.View, token);
        var parentId = given.ParentRunId ?? runId;
        if (conditions is [])
            return parentId;

        var subgroup = Subgroups.Write(conditions);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var study = await Study.LockAsync(db, given.StudyId, token);
        var existing = await db
            .Runs.Where(run => run.ParentRunId == parentId && run.Subgroup == subgroup)
            .Where(run => run.Job.Status != JobStatus.Failed && run.Job.Status != JobStatus.Cancelled)
            .Select(run => (Guid?)run.Id)
            .FirstOrDefaultAsync(token);
        if (existing is { } found)
            return found;

        var parent = await db
            .Runs.Include(run => run.PlanVersion)
            .SingleOrDefaultAsync(run => run.Id == parentId && run.Job.Status == JobStatus.Succeeded, token)
            ?? throw new ConflictException("Only a run that succeeded can be recounted for a subgroup.");
        PlanJson.Parse(PlanJson.Write(Subgroups.Narrow(parent.PlanVersion!.Parse(), subgroup)), "The subgroup");

        var title =
            $"Run {parent.Number} for a subgroup by {string.Join(", ", conditions.Select(condition => condition.Column).Distinct())}".Storable();
        var job = new Job
        {
            StudyId = study.Id,
            Kind = Run.JobKind,
            Title = title,
            RequestedBy = user.Name,
            RequestedAt = clock.GetUtcNow(),
        };
        await db.EnqueueAsync(job, token);
        db.Record(study, user.Name, clock, HistoryActions.RunQueued, title);
        db.Runs.Add(
            new Run
            {
                Id = job.Id,
                Job = job,
                StudyId = study.Id,
                Number = parent.Number,
                CutId = parent.CutId,
                PlanVersionId = parent.PlanVersionId,
                ParentRunId = parentId,
                Subgroup = subgroup,
            }
        );
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return job.Id;
    }

    /// <summary>The run, if the user has this permission on its study.</summary>
    public async Task<RunInfo> RequireAsync(Guid runId, Permission permission, CancellationToken token = default)
    {
        var run = await ReadAsync(runId, token);
        await access.RequireAsync(run.StudyId, permission, Run.Unknown, token);
        return run;
    }

    private async Task<RunInfo> ReadAsync(Guid runId, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        return await db.Runs.Where(run => run.Id == runId).Select(RunInfo.From).SingleOrDefaultAsync(token)
            ?? throw new NotFoundException(Run.Unknown);
    }
}
