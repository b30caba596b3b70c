using System.CommandLine;
using ShiftReview.Core;

namespace ShiftReview.Web.Commands;

internal static class Refusals
{
    public const int ExitCode = 2;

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
