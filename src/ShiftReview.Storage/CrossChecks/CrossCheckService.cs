using System.Text.Json;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.CrossChecks;

/// <summary>Keeps other programs' counts with a run.</summary>
internal sealed class CrossCheckService(Database database, RunService runs, ICurrentUser user, TimeProvider clock)
{
    public static CheckSettings SettingsOf(CrossCheck check) =>
        JsonSerializer.Deserialize<CheckSettings>(check.Settings, JsonSerializerOptions.Web)!;

    /// <summary>Newest first.</summary>
    public async Task<List<CrossCheck>> ListAsync(Guid runId, CancellationToken token = default)
    {
        await runs.RequireAsync(runId, Permission.View, token);
        await using var db = database.CreateDbContext();
        return await db.Set<CrossCheck>()
            .AsNoTracking()
            .Include(check => check.File)
            .Where(check => check.RunId == runId)
            .OrderByDescending(check => check.UploadedAt)
            .ToListAsync(token);
    }

    public async Task<CrossCheck> GetAsync(Guid runId, Guid checkId, CancellationToken token = default) =>
        (await ListAsync(runId, token)).Find(check => check.Id == checkId)
        ?? throw new NotFoundException("This run has no such cross-check.");

    /// <param name="verdict">For the history.</param>
    public async Task<CrossCheck> AddAsync(
        Guid runId,
        string fileName,
        Stream content,
        CheckSettings settings,
        string verdict,
        CancellationToken token = default
    )
    {
        var run = await runs.RequireAsync(runId, Permission.Review, token);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var file = await db.AddFileAsync(run.StudyId, fileName, content, token);
        var check = new CrossCheck
        {
            RunId = runId,
            FileId = file.Id,
            File = file,
            Settings = Write(settings),
            UploadedBy = user.Name,
            UploadedAt = clock.GetUtcNow(),
        };
        db.Add(check);
        await db.RecordAsync(
            run.StudyId,
            user.Name,
            clock,
            "cross-check.uploaded",
            $"Run {run.Number} against {file.Name} (SHA-256 {file.Sha256}): {verdict}",
            token
        );
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return check;
    }

    /// <param name="check">As it was read. If someone has changed its settings since, nothing is overwritten.</param>
    public async Task RemapAsync(CrossCheck check, CheckSettings settings, string verdict, CancellationToken token = default)
    {
        var run = await runs.RequireAsync(check.RunId, Permission.Review, token);
        var json = Write(settings);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var unchanged = db.Set<CrossCheck>().Where(row => row.Id == check.Id && row.Settings == check.Settings);
        if (await unchanged.ExecuteUpdateAsync(set => set.SetProperty(row => row.Settings, json), token) == 0)
            throw new ConflictException(
                "Someone changed this mapping while you were editing it. Theirs is now shown; make your change again if it is still needed."
            );
        await db.RecordAsync(
            run.StudyId,
            user.Name,
            clock,
            "cross-check.mapped",
            $"Run {run.Number} against {check.File.Name}: {verdict}",
            token
        );
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
    }

    private static string Write(CheckSettings settings) => JsonSerializer.Serialize(settings, JsonSerializerOptions.Web);
}
