using ShiftReview.Core.Review;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Review;

internal static class MarkWords
{
    public static string Title(MarkState state) =>
        state switch
        {
            MarkState.Checked => "Checked",
            MarkState.Queried => "Queried",
            MarkState.Changed => "Changed since checked",
            _ => "Not checked",
        };

    /// <summary>The word that the style sheet draws a mark by.</summary>
    public static string? Look(CellMark mark) =>
        mark.State != MarkState.None ? Look(mark.State)
        : mark.HasComments ? "commented"
        : null;

    public static string Look(MarkState state) => state.ToString().ToLowerInvariant();

    public static string Verb(ReviewAction action) =>
        action switch
        {
            ReviewAction.Checked => "checked",
            ReviewAction.Unchecked => "removed their check",
            ReviewAction.Queried => "raised a query",
            ReviewAction.Resolved => "resolved a query",
            _ => "commented",
        };

    /// <summary>"Ann checked in run 1, 4 Mar 2025, 10:00 UTC".</summary>
    public static string Line(ReviewNote note) =>
        $"{note.Who} {Verb(note.Action)} in run {note.RunNumber}, {Display.Time(note.At)}";
}
