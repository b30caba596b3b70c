using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using ShiftReview.Storage;
using ShiftReview.Testing;
using ShiftReview.Web.Hosting;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Hosting;

public sealed class StartTests
{
    /// <summary>The app is only built here, so nothing would listen even if the refusal were missing.</summary>
    [Theory]
    [InlineData("urls=http://0.0.0.0:5180", "loopback only")]
    [InlineData("urls=http://*:5180", "loopback only")]
    [InlineData("urls=http://127.0.0.1:5180;http://[::]:5181", "loopback only")]
    [InlineData("urls=http://localhost.example:5180", "loopback only")]
    [InlineData("Kestrel:Endpoints:Open:Url=http://+:5180", "loopback only")]
    [InlineData("ShiftReview:Mode=Everyone", "Everyone")]
    [InlineData("ShiftReview:Jobs:Concurrency=-1", "ShiftReview__Jobs__Concurrency")]
    public void A_wrong_setting_is_refused_by_name(string setting, string message) =>
        Assert.Contains(message, Assert.Throws<SetupException>(() => WebApp.Build([setting])).Message);

    [Fact]
    public async Task With_no_PostgreSQL_and_no_npm_it_prints_the_line_to_run()
    {
        using var folder = new TempFolder();
        var (exitCode, output) = await AppProcess.RunAsync(
            ["worker"],
            $"ShiftReview__DataDirectory={folder.Path}",
            $"ShiftReview__PostgresBinaries={folder.Path}",
            $"ShiftReview__DownloadDirectory={folder.Path}",
            "PATH="
        );

        Assert.Equal(1, exitCode);
        Assert.Matches(@"found none \(npm.*\n +\S.*(?i:postgresql)", output);
    }

    [Fact]
    public async Task A_port_in_use_is_one_plain_message()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var (exitCode, output) = await AppProcess.RunAsync(
            ["--urls", $"http://{taken.LocalEndpoint}"],
            $"ConnectionStrings__ShiftReview={await TestPostgres.CreateDatabaseAsync()}"
        );

        Assert.Equal(1, exitCode);
        Assert.Contains("--urls", Assert.Single(output.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public async Task Instances_that_start_together_share_work_and_report_it_without_subject_data()
    {
        ConcurrentQueue<string> received = [];
        await using var collector = WebApplication
            .CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None"])
            .Build();
        collector.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
            received.Enqueue($"{signal}: {await new StreamReader(request.Body).ReadToEndAsync()}")
        );
        await collector.StartAsync(TestContext.Current.CancellationToken);
        string[] settings =
        [
            $"ConnectionStrings__ShiftReview={await TestPostgres.CreateDatabaseAsync()}",
            "Logging__Console__FormatterName=json",
            $"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.First()}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "NO_PROXY=127.0.0.1",
        ];

        await using var worker = new AppProcess(["worker"], settings);
        await using var one = new AppProcess(["--urls", "http://127.0.0.1:0"], [.. settings, "ShiftReview__Jobs__Concurrency=0"]);
        await using var other = await AppProcess.ServeAsync([.. settings, "ShiftReview__Jobs__Concurrency=0"]);
        var accepted = await (await one.ReadyAsync()).Api.CreateStudyAsync("Shared", [ApiFixture.Lab]);
        await other.Api.SucceededAsync(accepted.RunId);
        Assert.Contains(",S-1,", await other.Api.TextAsync($"api/runs/{accepted.RunId}/cell-index.csv?subject=S-1"));
        Assert.All(await Task.WhenAll(worker.StopAsync(), one.StopAsync(), other.StopAsync()), exitCode =>
            Assert.Equal(0, exitCode)
        );

        var started = JsonNode.Parse(worker.Output.Split('\n').First(line => line.Contains("started")))!;
        Assert.Equal(accepted.RunId, (Guid)started["State"]!["JobId"]!);
        foreach (
            var (signal, text) in ((string, string)[])
                [("traces", "job run"), ("traces", "/api/studies"), ("metrics", "shiftreview.job.duration"), ("logs", "JobId")]
        )
        {
            Assert.Contains(received, body => body.StartsWith(signal, StringComparison.Ordinal) && body.Contains(text));
        }

        Assert.DoesNotContain("S-1", string.Concat(received) + worker.Output + one.Output + other.Output);
    }
}
