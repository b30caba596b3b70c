using Microsoft.EntityFrameworkCore;
using ShiftReview.Storage;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Packs;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Jobs;

namespace ShiftReview.Web.Packs;

/// <summary>Builds a pack in the background. Its file and its success are stored in one transaction.</summary>
internal sealed class PackJob(Database database, PackBuilder builder) : IJobHandler
{
    private const double BuiltAt = 0.97;

    public async Task RunAsync(JobAttempt attempt, CancellationToken token)
    {
        var job = attempt.Job;
        var (pack, run) = await LoadAsync(job.Id, token);
        var built = await builder.BuildAsync(
            run,
            PackChoice.Read(pack.Options),
            job.RequestedBy,
            (stage, fraction) => attempt.Report(stage, fraction * BuiltAt),
            token
        );
        await using var content = built.Content;

        attempt.Report("Storing the pack", BuiltAt);
        await attempt.PublishAsync(
            async db =>
            {
                var file = await db.AddFileAsync(job.StudyId, built.FileName, content, token);
                db.Attach(pack).Entity.FileId = file.Id;
            },
            token
        );
    }

    private async Task<(StoredPack Pack, RunInfo Run)> LoadAsync(Guid id, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        var pack = await db.Set<StoredPack>().AsNoTracking().SingleAsync(each => each.Id == id, token);
        return (pack, await db.Runs.Where(run => run.Id == pack.RunId).Select(RunInfo.From).SingleAsync(token));
    }
}
