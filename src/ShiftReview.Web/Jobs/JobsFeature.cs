using Npgsql;
using Quartz;
using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

internal static class JobsFeature
{
    public static IServiceCollection AddJobs(this IServiceCollection services, JobSettings settings)
    {
        services.AddKeyedScoped<IJobHandler, RunJob>(Run.JobKind);
        return settings.Concurrency == 0 ? services : services.AddScheduler(settings).AddHostedService<JobDispatcher>();
    }

    private static IServiceCollection AddScheduler(this IServiceCollection services, JobSettings settings)
    {
        // A worker that freezes while it holds the scheduler's lock must not hold up the others.
        services.AddKeyedSingleton<System.Data.Common.DbDataSource>(nameof(Quartz), (provider, _) =>
        {
            var limit = $"SET idle_in_transaction_session_timeout = {(int)(settings.CheckIn * 3).TotalMilliseconds}";
            var address = new NpgsqlConnectionStringBuilder(provider.GetRequiredService<Database>().ConnectionString) { NoResetOnClose = true };
            return Database.Pool("scheduler", address.ToString())
                .UsePhysicalConnectionInitializer(
                    connection => connection.ExecuteAsync(limit, [], default).GetAwaiter().GetResult(), connection => connection.ExecuteAsync(limit, [], default))
                .Build();
        });

        return services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler =>
            {
                scheduler.InstanceName = "shiftreview";
                scheduler.InstanceId = $"{Environment.MachineName}-{Environment.ProcessId}-{Guid.NewGuid():N}";
                scheduler.IdleWaitTime = TimeSpan.FromSeconds(1);
                scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
            });
            quartz.UseDefaultThreadPool(settings.Concurrency);
            quartz.UsePersistentStore(store =>
            {
                store.UsePostgres(source => source.DataSourceServiceKey = nameof(Quartz));
                store.ProvisionSchema();
                store.ConfigureStore(options =>
                {
                    options.StoreJobDataAsStrings = true;
                    options.DbRetryInterval = TimeSpan.FromSeconds(1);

                    // A trigger that has waited this long is passed over until the misfire handler has seen it; a busy queue is no misfire.
                    options.MisfireThreshold = TimeSpan.FromDays(1);
                    options.MisfireHandlerFrequency = TimeSpan.FromMinutes(1);
                });
                store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (settings.CheckIn, settings.CheckIn * 3));
            });
        });
    }
}
