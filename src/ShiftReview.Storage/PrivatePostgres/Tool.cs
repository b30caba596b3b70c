using System.ComponentModel;
using System.Diagnostics;

namespace ShiftReview.Storage.PrivatePostgres;

/// <summary>Runs another program, with no shell in between.</summary>
internal static class Tool
{
    public static async Task<(bool Succeeded, string Output)> RunAsync(ProcessStartInfo start, CancellationToken token)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError, start.RedirectStandardInput) = (true, true, true);
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(token), process.StandardError.ReadToEndAsync(token));
            await process.WaitForExitAsync(token);

            // On Windows a server that the program started keeps the pipes open.
            var finished = await Task.WhenAny(
                output,
                Task.Delay(TimeSpan.FromSeconds(OperatingSystem.IsWindows() ? 1 : 30), token)
            );
            return (process.ExitCode == 0, finished == output ? string.Concat(await output).Trim() : "");
        }
        catch (Win32Exception error)
        {
            return (false, error.Message);
        }
    }

    public static Task<(bool Succeeded, string Output)> RunAsync(string program, string[] arguments, CancellationToken token) =>
        RunAsync(new ProcessStartInfo(program, arguments), token);

    public static IEnumerable<string> SearchPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);
}
