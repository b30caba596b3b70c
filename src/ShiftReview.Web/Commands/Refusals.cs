using System.CommandLine;
using ShiftReview.Core;

namespace ShiftReview.Web.Commands;

internal static class Refusals
{
    public const int ExitCode = 2;

    /// <summary>A mistyped command line is refused input too. The parser's own exit code, 1, is how compare says that counts differ.</summary>
    public static async Task<int> InvokeAsync(ParseResult arguments, InvocationConfiguration configuration)
    {
        var code = await arguments.InvokeAsync(configuration);
        return code != 0 && arguments.Errors.Count > 0 ? ExitCode : code;
    }

    /// <summary>Runs a command, turning refused input and unusable paths into a message and exit code 2.</summary>
    public static int AsExitCode(ParseResult arguments, Func<int> command)
    {
        try
        {
            return command();
        }
        catch (Exception refusal) when (refusal is InputException or IOException or UnauthorizedAccessException)
        {
            arguments.InvocationConfiguration.Error.WriteLine($"error: {refusal.Message}");
            return ExitCode;
        }
    }
}
