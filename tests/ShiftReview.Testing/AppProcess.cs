using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ShiftReview.Testing;

/// <summary>The built <c>shiftreview</c> as a process of its own, for tests that stop, kill or freeze it.</summary>
internal sealed partial class AppProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = [];
    private ApiClient? api;

    /// <param name="environment">Such as "ShiftReview__Mode=Team". No ShiftReview setting is inherited.</param>
    /// <param name="user">Who runs it, where the tests run as root.</param>
    public AppProcess(string[] arguments, string[] environment, string? user = null, string? folder = null)
    {
        folder ??= Environment.GetEnvironmentVariable("SHIFTREVIEW_TEST_APP") ?? AppContext.BaseDirectory;
        var program = Path.Combine(folder, "shiftreview.dll");
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [program, .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
            UserName = user,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name => name.Contains("ShiftReview", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
            start.Environment.Remove(name);
        foreach (var setting in environment.Select(setting => setting.Split('=', 2)))
            start.Environment[setting[0]] = setting[1];

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    /// <summary>Standard output and error so far.</summary>
    public string Output => string.Join('\n', lines);

    public Uri Url => new(Address().Match(Output).Groups[1].Value);

    public ApiClient Api => api ??= new ApiClient(Url);

    /// <summary>Serves on a free loopback port, and returns once it says that it is ready.</summary>
    public static Task<AppProcess> ServeAsync(params string[] environment) =>
        new AppProcess(["--urls", "http://127.0.0.1:0"], environment).ReadyAsync();

    public static async Task<(int ExitCode, string Output)> RunAsync(string[] arguments, params string[] environment)
    {
        await using var command = new AppProcess(arguments, environment);
        return (await command.ExitedAsync(), command.Output);
    }

    public static async Task SignalAsync(int processId, string signal)
    {
        using var kill = Process.Start(
            "sh",
            ["-c", "kill -s \"$0\" \"$1\"", signal, processId.ToString(CultureInfo.InvariantCulture)]
        );
        await kill.WaitForExitAsync();
    }

    public async Task<AppProcess> ReadyAsync()
    {
        try
        {
            await SaysAsync("is ready");
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    public Task SaysAsync(string text) =>
        Patience.UntilAsync(
            async () =>
            {
                if (process.HasExited)
                    await process.WaitForExitAsync();
                return Output.Contains(text, StringComparison.Ordinal)
                    || (process.HasExited ? throw new InvalidOperationException($"It ended:\n{Output}") : false);
            },
            $"the process says \"{text}\""
        );

    public async Task<int> ExitedAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return process.ExitCode;
    }

    /// <summary>As <c>kill -9</c>: the private cluster, which is no child of it, stays.</summary>
    public async Task KillAsync()
    {
        process.Kill();
        await ExitedAsync();
    }

    public Task FreezeAsync() => SignalAsync(Id, "STOP");

    public Task ThawAsync() => SignalAsync(Id, "CONT");

    /// <summary>Asks it to stop, as a service manager would.</summary>
    public async Task<int> StopAsync()
    {
        if (OperatingSystem.IsWindows())
            process.Kill();
        else
            await Task.WhenAll(SignalAsync(Id, "TERM"), ThawAsync());
        return await ExitedAsync();
    }

    public async ValueTask DisposeAsync()
    {
        api?.Dispose();
        try
        {
            if (!process.HasExited)
                await StopAsync();
        }
        finally
        {
            process.Kill();
            process.Dispose();
        }
    }

    [GeneratedRegex(@"is ready\. \S+ (http\S+)")]
    private static partial Regex Address();
}
