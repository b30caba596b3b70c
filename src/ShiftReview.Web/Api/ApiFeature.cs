using System.Text.Json;
using System.Text.Json.Serialization;
using ShiftReview.Storage;
using ShiftReview.Web.Changes;
using ShiftReview.Web.CrossChecks;
using ShiftReview.Web.Editor;
using ShiftReview.Web.History;
using ShiftReview.Web.Packs;
using ShiftReview.Web.Uploads;

namespace ShiftReview.Web.Api;

internal static class ApiFeature
{
    public static IServiceCollection AddApi(this IServiceCollection services)
    {
        services.AddScoped<MultipartUpload>().AddScoped<DemoStudies>().AddPacks().AddProblemDetails();
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
        });
        return services.AddOpenApi(openApi =>
            openApi.AddDocumentTransformer(
                (document, _, _) =>
                {
                    (document.Info.Title, document.Info.Version) = ("ShiftReview", Product.Version);
                    return Task.CompletedTask;
                }
            )
        );
    }

    public static void MapApi(this WebApplication app)
    {
        app.MapOpenApi();

        var api = app.MapGroup("/api")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapStudies();
        api.MapRuns();
        api.MapEditor();
        api.MapPacks();
        api.MapChanges();
        api.MapCrossChecks();
        api.MapHistory();
    }
}
