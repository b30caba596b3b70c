using ShiftReview.Storage.Runs;
using ShiftReview.Web.Hosting;
using ShiftReview.Web.Packs;

namespace ShiftReview.Web.Jobs;

internal static class JobsFeature
{
    public static IServiceCollection AddJobs(this IServiceCollection services, JobSettings settings)
    {
        services.AddKeyedScoped<IJobHandler, RunJob>(Run.JobKind).AddPackJobs();
        return settings.Concurrency == 0 ? services : services.AddSingleton<JobRunner>().AddHostedService<JobDispatcher>();
    }
}
