using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Packs;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Packs;

/// <summary>A pack that is being built or is kept for download.</summary>
/// <param name="Progress">From 0 to 1.</param>
/// <param name="FileName">Null until it has succeeded, as are its length and hash.</param>
public sealed record PackInfo(
    Guid Id,
    Guid StudyId,
    Guid RunId,
    string Title,
    JobStatus Status,
    double Progress,
    string Stage,
    string? Error,
    string RequestedBy,
    DateTimeOffset RequestedAt,
    string? FileName,
    long? Length,
    string? Sha256
)
{
    public bool IsFinished => Status is not (JobStatus.Queued or JobStatus.Running);
}

/// <summary>Asks for, lists and hands out a study's packs. All of it is for the study's leads, and goes into the history.</summary>
internal sealed class PackService(
    Database database,
    StudyAccess access,
    ICurrentUser user,
    RunService runs,
    ResultStore results,
    PackBuilder builder,
    HistoryService history,
    TimeProvider clock
)
{
    private const string Unknown = "There is no such pack. It may have been removed.";

    // Packs made while the caller waits do not pass through the job queue, which is what limits the others.
    private static readonly SemaphoreSlim Building = new(2);

    private static readonly Expression<Func<StoredPack, PackInfo>> Info = pack => new PackInfo(
        pack.Id,
        pack.Job.StudyId,
        pack.RunId,
        pack.Job.Title,
        pack.Job.Status,
        pack.Job.Progress,
        pack.Job.Stage,
        pack.Job.Error,
        pack.Job.RequestedBy,
        pack.Job.RequestedAt,
        pack.File == null ? null : pack.File.Name,
        pack.File == null ? null : pack.File.Length,
        pack.File == null ? null : pack.File.Sha256
    );

    /// <summary>Builds a pack while the caller waits, and does not keep it.</summary>
    public async Task<BuiltPack> BuildAsync(Guid runId, PackOptions options, CancellationToken token)
    {
        var run = await CheckAsync(runId, options, token);
        await Building.WaitAsync(token);
        try
        {
            var built = await builder.BuildAsync(run, options, user.Name, report: null, token);
            await history.RecordExportAsync(run.StudyId, PackChoice.Describe(options, run), CancellationToken.None);
            return built;
        }
        finally
        {
            Building.Release();
        }
    }

    public async Task<PackInfo> QueueAsync(Guid runId, PackOptions options, CancellationToken token = default)
    {
        var run = await CheckAsync(runId, options, token);
        var job = new Job
        {
            StudyId = run.StudyId,
            Kind = StoredPack.JobKind,
            Title = PackChoice.Describe(options, run),
            RequestedBy = user.Name,
            RequestedAt = clock.GetUtcNow(),
        };
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        db.Record(await Study.LockAsync(db, run.StudyId, token), user.Name, clock, $"{StoredPack.JobKind}.queued", job.Title);
        await db.EnqueueAsync(job, token);
        db.Add(
            new StoredPack
            {
                Id = job.Id,
                Job = job,
                RunId = runId,
                Options = PackChoice.Write(options),
            }
        );
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return await GetAsync(job.Id, token);
    }

    /// <summary>Newest first.</summary>
    public async Task<List<PackInfo>> ListAsync(Guid studyId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.Lead, token);
        await using var db = database.CreateDbContext();
        return await Of(db, studyId).Where(pack => !pack.IsRemoved).Select(Info).ToListAsync(token);
    }

    /// <summary>What was last chosen in this study, by anyone; the defaults if nothing was.</summary>
    public async Task<PackOptions> LastChoiceAsync(Guid studyId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.Lead, token);
        await using var db = database.CreateDbContext();
        return await Of(db, studyId).Select(pack => pack.Options).FirstOrDefaultAsync(token) is { } json
            ? PackChoice.Read(json)
            : new();
    }

    public async Task<PackInfo> GetAsync(Guid packId, CancellationToken token = default)
    {
        await using var db = database.CreateDbContext();
        var pack = await db.Set<StoredPack>()
            .Where(each => each.Id == packId && !each.IsRemoved)
            .Select(Info)
            .SingleOrDefaultAsync(token)
            ?? throw new NotFoundException(Unknown);
        await access.RequireAsync(pack.StudyId, Permission.Lead, Unknown, token);
        return pack;
    }

    public async Task<BuiltPack> OpenAsync(Guid packId, CancellationToken token)
    {
        var pack = await GetAsync(packId, token);
        await using var db = database.CreateDbContext();
        var file = await db.Set<StoredPack>()
            .Where(each => each.Id == packId)
            .Select(each => each.File)
            .SingleOrDefaultAsync(token)
            ?? throw new ConflictException($"The pack has no file: its status is {Job.Name(pack.Status)}.");
        await history.RecordExportAsync(pack.StudyId, $"{pack.Title} (SHA-256 {file.Sha256})", token);
        return new BuiltPack(file.Name, database.OpenFile(file.Id, file.Length));
    }

    /// <summary>Stops the pack if it is being built, and deletes its file if it has one.</summary>
    public async Task RemoveAsync(Guid packId, CancellationToken token = default)
    {
        var info = await GetAsync(packId, token);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        await db.CancelJobAsync(packId, user.Name, clock, token);

        // Read after the job is locked, so that a file published a moment ago is seen.
        var pack = await db.Set<StoredPack>().SingleAsync(each => each.Id == packId, token);
        pack.IsRemoved = true;
        if (await db.Files.Where(file => file.Id == pack.FileId).ExecuteDeleteAsync(token) > 0)
            await db.RecordAsync(info.StudyId, user.Name, clock, $"{StoredPack.JobKind}.removed", info.Title, token);
        await db.SaveChangesAsync(token);
        await db.NotifyStudyAsync(info.StudyId, token);
        await transaction.CommitAsync(token);
    }

    private static IQueryable<StoredPack> Of(ShiftReviewDb db, Guid studyId) =>
        db.Set<StoredPack>()
            .Where(pack => pack.Job.StudyId == studyId)
            .OrderByDescending(pack => pack.Job.RequestedAt)
            .ThenByDescending(pack => pack.Id);

    /// <summary>Refuses at once what would otherwise fail in the queue.</summary>
    private async Task<RunInfo> CheckAsync(Guid runId, PackOptions options, CancellationToken token)
    {
        var run = await runs.RequireAsync(runId, Permission.Lead, token);
        var tables = (await results.ContentsAsync(runId, token)).Tables;
        options.Check([.. tables.Select(table => (table.Outline, table.Sections.Select(section => section.Heading)))]);
        if (options.Includes(PackPart.Changes))
            ChangeSheets.Earlier(await StudyService.DescribeAsync(database, run.StudyId, token), run, options);
        return run;
    }
}
