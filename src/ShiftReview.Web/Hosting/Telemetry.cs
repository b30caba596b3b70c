using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using ShiftReview.Storage;
using ShiftReview.Web.Jobs;

namespace ShiftReview.Web.Hosting;

internal static class Telemetry
{
    /// <summary>Sends traces, metrics and logs over OTLP if OTEL_EXPORTER_OTLP_ENDPOINT is set. Otherwise nothing is collected or sent.</summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        if (!string.IsNullOrWhiteSpace(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
            Export(builder);
    }

    private static void Export(IHostApplicationBuilder builder) =>
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "shiftreview", serviceVersion: Product.Version)
            )
            .WithTracing(tracing =>
                tracing
                    .AddSource(JobRunner.TelemetryName, "Npgsql")
                    .AddAspNetCoreInstrumentation(requests =>
                    {
                        requests.Filter = context => context.Request.Path.Value is not ("/healthz" or "/livez");

                        // An address can hold a subject's id; the route, which stays, cannot.
                        requests.EnrichWithHttpResponse = (activity, _) =>
                            activity.SetTag("url.path", null).SetTag("url.query", null);
                    })
            )
            .WithMetrics(metrics =>
                metrics.AddMeter(JobRunner.TelemetryName, "Npgsql", "Quartz", "System.Runtime", "Microsoft.AspNetCore.*")
            )
            .UseOtlpExporter();
}
