using System.Data.Common;
using Npgsql;
using Quartz;
using ShiftReview.Storage;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

/// <summary>
/// This process's scheduler in the Quartz cluster. It has a container of its own, because a scheduler that failed to start,
/// as when PostgreSQL restarts just then, cannot be started again and has to be built anew.
/// </summary>
internal sealed class ClusterNode(ServiceProvider container, IScheduler scheduler) : IAsyncDisposable
{
    public static async Task<ClusterNode> JoinAsync(
        Database database,
        JobRunner runner,
        JobSettings settings,
        ILoggerFactory loggers,
        CancellationToken token
    )
    {
        // Quartz creates its tables as it starts, which two processes must not do at once. One that freezes here loses the lock.
        await using var held = await Schema.LockAsync(database, token);
        await held.ExecuteAsync("SET idle_session_timeout = '30s'", [], token);
        var container = new ServiceCollection()
            .AddSingleton(loggers)
            .AddLogging()
            .AddSingleton(runner)
            .AddSingleton<DbDataSource>(_ => Pool(database, settings))
            .AddQuartz(quartz => Configure(quartz, settings))
            .BuildServiceProvider();
        try
        {
            var scheduler = await container.GetRequiredService<ISchedulerFactory>().GetScheduler(CancellationToken.None);
            await scheduler.Start(CancellationToken.None);
            return new ClusterNode(container, scheduler);
        }
        catch
        {
            await container.DisposeAsync();
            throw;
        }
    }

    /// <summary>Hands the job to the cluster, unless the cluster has it.</summary>
    public async Task OfferAsync(Guid jobId)
    {
        var key = new JobKey(jobId.ToString());
        if (await scheduler.Exists(key))
            return;

        try
        {
            var job = JobBuilder.Create<JobRunner>().WithIdentity(key).RequestRecovery().Build();
            await scheduler.ScheduleJob(job, TriggerBuilder.Create().WithIdentity(key.Name).StartNow().Build());
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another worker was quicker.
        }
    }

    /// <summary>Interrupts the running jobs and waits until they have been handed back.</summary>
    public async ValueTask DisposeAsync()
    {
        await scheduler.Shutdown(waitForJobsToComplete: true, CancellationToken.None);
        await container.DisposeAsync();
    }

    private static void Configure(IQuartzBuilder quartz, JobSettings settings)
    {
        quartz.ConfigureScheduler(options =>
        {
            options.InstanceName = "shiftreview";
            options.InstanceId = $"{Environment.MachineName}-{Environment.ProcessId}-{Guid.NewGuid():N}";
            options.IdleWaitTime = TimeSpan.FromSeconds(1);
            options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
        });
        quartz.UseDefaultThreadPool(settings.Concurrency);
        quartz.UsePersistentStore(store =>
        {
            store.UsePostgres(source => source.UseRegisteredDataSource = true);
            store.ProvisionSchema();
            store.ConfigureStore(options =>
            {
                options.StoreJobDataAsStrings = true;
                options.UseBackgroundThreads = true;
                options.DbRetryInterval = TimeSpan.FromSeconds(1);

                // A trigger that has waited this long is passed over until the misfire handler has seen it; a busy queue is no misfire.
                options.MisfireThreshold = TimeSpan.FromDays(1);
                options.MisfireHandlerFrequency = TimeSpan.FromMinutes(1);
            });
            store.UseClustering(cluster =>
                (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (settings.CheckIn, settings.CheckIn * 3)
            );
        });
    }

    private static NpgsqlDataSource Pool(Database database, JobSettings settings)
    {
        // A worker that freezes while it holds the scheduler's lock must not hold up the others.
        var limit =
            $"SET idle_in_transaction_session_timeout = {(int)Math.Max(10_000, (settings.CheckIn * 3).TotalMilliseconds)}";
        return Database
            .Pool("scheduler", new NpgsqlConnectionStringBuilder(database.ConnectionString) { NoResetOnClose = true }.ToString())
            .UsePhysicalConnectionInitializer(
                connection => connection.ExecuteAsync(limit, [], default).GetAwaiter().GetResult(),
                connection => connection.ExecuteAsync(limit, [], default)
            )
            .Build();
    }
}
