using System.Threading.Channels;
using Microsoft.EntityFrameworkCore;
using ShiftReview.Storage;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

/// <summary>
/// Keeps every unfinished job in the Quartz cluster, which gives it to one worker and to another if that one falls silent.
/// The jobs table is the record, so work also resumes after a hand-back, a database restart or a restore.
/// </summary>
internal sealed class JobDispatcher(
    Database database,
    ChangeFeed feed,
    JobRunner runner,
    AppSettings settings,
    ILoggerFactory loggers
) : BackgroundService
{
    private readonly ILogger logger = loggers.CreateLogger<JobDispatcher>();
    private ClusterNode? node;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var queued = feed.Subscribe(Topics.Queue, () => Task.FromResult(wake.Writer.TryWrite(true)));
        await using var timer = new Timer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.Jobs.CheckIn);
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(stoppingToken))
                await DispatchAsync(stoppingToken);
        }
        finally
        {
            if (node is not null)
                await node.DisposeAsync();
        }
    }

    private async Task DispatchAsync(CancellationToken token)
    {
        try
        {
            node ??= await ClusterNode.JoinAsync(database, runner, settings.Jobs, loggers, token);
            await using var db = database.CreateDbContext();
            foreach (
                var id in await db
                    .Jobs.Where(Job.IsUnfinished)
                    .OrderBy(job => job.RequestedAt)
                    .Select(job => job.Id)
                    .ToListAsync(token)
            )
            {
                await node.OfferAsync(id);
            }
        }
        catch (Exception error)
        {
            token.ThrowIfCancellationRequested();
            Log.QueueUnreachable(logger, error.Message);
        }
    }
}
