using System.Data.Common;
using MudBlazor;
using ShiftReview.Core;
using ShiftReview.Storage;

namespace ShiftReview.Web.Shell;

/// <summary>What a page says when something is refused or goes wrong.</summary>
internal static class Problems
{
    /// <summary>Whether the message was written for the user.</summary>
    public static bool IsRefusal(Exception error) =>
        error is InputException or NotFoundException or ForbiddenException or ConflictException;

    public static (string Title, string Advice) Describe(Exception error) =>
        error switch
        {
            NotFoundException => ("Not found", error.Message),
            ForbiddenException => ("Not allowed", error.Message),
            InputException or ConflictException => ("This cannot be shown", error.Message),
            DbException or { InnerException: DbException } => (
                "The database did not answer",
                "Nothing was lost. Try again in a moment."
            ),
            _ => (
                "Something went wrong",
                "Your studies are safe. Try again; if it happens again, the log of ShiftReview has the details."
            ),
        };

    /// <summary>Does what a button asks for, and shows a refusal without leaving the page.</summary>
    /// <returns>Whether it was done.</returns>
    public static async Task<bool> TryAsync(this ISnackbar snackbar, Func<Task> action)
    {
        try
        {
            await action();
            return true;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            snackbar.Add(error.Message, Severity.Error, options => options.RequireInteraction = true);
            return false;
        }
    }
}
