using System.Data.Common;
using ShiftReview.Storage;

namespace ShiftReview.Web.Hosting;

internal static class Health
{
    public static void MapHealth(this WebApplication app)
    {
        var probes = app.MapGroup("").WithTags("Health").AllowAnonymous();
        probes
            .MapGet("/livez", () => "alive")
            .WithSummary("Liveness: 200 while the process answers, whatever the database does.");
        probes
            .MapGet("/healthz", ReadyAsync)
            .WithSummary("Readiness: 200 once the database is migrated and reachable, else 503.")
            .Produces<string>(contentType: "text/plain")
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task<IResult> ReadyAsync(Database database, CancellationToken aborted)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        patience.CancelAfter(TimeSpan.FromSeconds(5));
        try
        {
            await using var connection = await database.Source.OpenConnectionAsync(patience.Token);
            return (await Schema.AppliedAsync(connection, patience.Token)).ToHashSet().SetEquals(Schema.Known)
                ? Results.Text("ready")
                : Results.Problem(
                    "The database belongs to another release.",
                    statusCode: StatusCodes.Status503ServiceUnavailable
                );
        }
        catch (Exception error) when (error is DbException or OperationCanceledException or System.Net.Sockets.SocketException)
        {
            return Results.Problem("The database cannot be reached.", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
