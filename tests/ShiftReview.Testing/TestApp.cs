using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Hosting;
using ShiftReview.Web.Uploads;

namespace ShiftReview.Testing;

/// <summary>The real app inside the test process, on a free loopback port and a database of its own.</summary>
internal sealed class TestApp : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly AsyncServiceScope scope;

    private TestApp(WebApplication app, string connectionString)
    {
        (this.app, ConnectionString) = (app, connectionString);
        scope = app.Services.CreateAsyncScope();
        Url = new Uri(app.Urls.First());
        Api = new ApiClient(Url);
    }

    public Uri Url { get; }

    public ApiClient Api { get; }

    public string ConnectionString { get; }

    /// <summary>One scope, as a page has.</summary>
    public IServiceProvider Services => scope.ServiceProvider;

    /// <param name="settings">Such as "ShiftReview:Jobs:Concurrency=0".</param>
    /// <param name="connectionString">Another instance's, to share its database.</param>
    public static async Task<TestApp> StartAsync(
        string[]? settings = null,
        Action<IServiceCollection>? configure = null,
        string? connectionString = null
    )
    {
        connectionString ??= await TestPostgres.CreateDatabaseAsync();
        string[] defaults =
        [
            "urls=http://127.0.0.1:0",
            $"ConnectionStrings:ShiftReview={connectionString}",
            "ShiftReview:Mode=Local",
            "Logging:LogLevel:ShiftReview=Warning",
        ];
        var app = WebApp.Build([.. defaults, .. settings ?? []], configure);
        try
        {
            await app.StartWithDatabaseAsync(default);
            return new TestApp(app, connectionString);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    /// <summary>Makes a demo study, small unless told otherwise, and returns its run once that has succeeded.</summary>
    public async Task<RunInfo> AddDemoStudyAsync(DemoStudy? demo = null) =>
        await SucceededAsync((await Get<DemoStudies>().CreateAsync(demo ?? TestFile.SmallDemo)).RunId);

    public async Task<RunInfo> FinishedAsync(Guid runId) => await Get<RunService>().WaitAsync(runId).WaitAsync(Patience.Limit);

    public async Task<RunInfo> SucceededAsync(Guid runId) => ApiClient.RequireSuccess(await FinishedAsync(runId));

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        await scope.DisposeAsync();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
