using ShiftReview.Storage.Packs;
using ShiftReview.Web.Jobs;

namespace ShiftReview.Web.Packs;

internal static class PacksFeature
{
    public static IServiceCollection AddPacks(this IServiceCollection services) =>
        services.AddScoped<PackService>().AddScoped<ViewExports>();

    /// <summary>What a worker needs as well as the web app.</summary>
    public static IServiceCollection AddPackJobs(this IServiceCollection services) =>
        services
            .AddSingleton<PackBuilder>()
            .AddSingleton<ReviewSheets>()
            .AddSingleton<ChangeSheets>()
            .AddKeyedScoped<IJobHandler, PackJob>(StoredPack.JobKind);
}
