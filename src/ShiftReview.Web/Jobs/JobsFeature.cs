using ShiftReview.Storage.Runs;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

internal static class JobsFeature
{
    public static IServiceCollection AddJobs(this IServiceCollection services, JobSettings settings)
    {
        services.AddKeyedScoped<IJobHandler, RunJob>(Run.JobKind);
        return settings.Concurrency == 0 ? services : services.AddSingleton<JobRunner>().AddHostedService<JobDispatcher>();
    }
}
