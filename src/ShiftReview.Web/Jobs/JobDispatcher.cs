using System.Threading.Channels;
using Microsoft.EntityFrameworkCore;
using Quartz;
using ShiftReview.Storage;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

/// <summary>
/// Keeps every unfinished job in the Quartz cluster, which gives it to one worker and to another if that one falls silent.
/// The jobs table is the record, so work also resumes after a hand-back, a database restart or a restore.
/// </summary>
internal sealed class JobDispatcher(Database database, ChangeFeed feed, ISchedulerFactory schedulers, AppSettings settings, ILogger<JobDispatcher> logger)
    : BackgroundService
{
    private IScheduler? scheduler;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var queued = feed.Subscribe(Topics.Queue, () => Task.FromResult(wake.Writer.TryWrite(true)));
        await using var timer = new Timer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, settings.Jobs.CheckIn);
        try
        {
            await foreach (var _ in wake.Reader.ReadAllAsync(stoppingToken))
            {
                try
                {
                    await DispatchAsync(scheduler ??= await StartSchedulerAsync(stoppingToken), stoppingToken);
                }
                catch (Exception error) when (!stoppingToken.IsCancellationRequested)
                {
                    Log.QueueUnreachable(logger, error.Message);
                }
            }
        }
        catch (Exception) when (stoppingToken.IsCancellationRequested)
        {
            if (scheduler is not null) await scheduler.Shutdown(waitForJobsToComplete: true, CancellationToken.None);
        }
    }

    private async Task<IScheduler> StartSchedulerAsync(CancellationToken token)
    {
        // Quartz creates its tables as it starts, which two processes must not do at once.
        await using var held = await Schema.LockAsync(database, token);
        var started = await schedulers.GetScheduler(token);
        await started.Start(token);
        return started;
    }

    private async Task DispatchAsync(IScheduler cluster, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        foreach (var id in await db.Jobs.Where(Job.IsUnfinished).OrderBy(job => job.RequestedAt).Select(job => job.Id).ToListAsync(token))
        {
            var key = new JobKey(id.ToString());
            if (await cluster.Exists(key, token)) continue;

            try
            {
                var job = JobBuilder.Create<JobRunner>().WithIdentity(key).RequestRecovery().Build();
                await cluster.ScheduleJob(job, TriggerBuilder.Create().WithIdentity(key.Name).StartNow().Build(), default, token);
            }
            catch (ObjectAlreadyExistsException)
            {
                // Another worker was quicker.
            }
        }
    }
}
