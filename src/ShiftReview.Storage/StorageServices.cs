using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Changes;
using ShiftReview.Storage.CrossChecks;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage;

internal static class StorageServices
{
    public static IServiceCollection AddStorage(this IServiceCollection services, StorageSettings settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(settings).AddSingleton<Database>().AddSingleton<ChangeFeed>().AddSingleton<ResultStore>();
        services.AddSingleton<FingerprintStore>().AddSingleton<ReviewStore>().AddSingleton<ChangeStore>();

        // Local mode's answers. A later registration of either replaces it.
        services.AddScoped<ICurrentUser, LocalUser>().AddScoped<StudyAccess>();

        services.AddScoped<ReviewService>().AddScoped<ChangeReader>().AddScoped<CrossCheckService>().AddScoped<HistoryService>();
        return services
            .AddScoped<StudyService>()
            .AddScoped<UploadService>()
            .AddScoped<PlanService>()
            .AddScoped<RunService>()
            .AddScoped<RunReader>();
    }
}
