using ShiftReview.Core.Review;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.Packs;

/// <summary>A run's marks as they stand, and the study's queries and comments, as sheets of a pack.</summary>
internal sealed class ReviewSheets(ReviewStore store)
{
    public async Task<PackSheet[]> OfAsync(RunInfo run, RunContents contents, PackOptions options, CancellationToken token)
    {
        List<SheetValue[]> marks = [];
        foreach (var table in contents.Tables.Where(table => run.ParentRunId is null && options.Shows(table.Outline.Id)))
        {
            var marked = (await store.TableAsync(contents, run.Number, table, token)).Marked.Where(cell =>
                options.Shows(cell.Key.Address)
            );
            marks.AddRange(marked.Select(cell => Mark(PackTable.NameOf(contents.Plan, table.Outline.Id), cell)));
        }

        var notes = await store.NotesAsync(run.StudyId, token);
        var open = ReviewNote.OpenQueries(notes).Select(note => note.Id).ToHashSet();
        var comments = notes.Where(note =>
            (note.Text.Length > 0 || note.Action is ReviewAction.Queried or ReviewAction.Resolved)
            && IsWanted(note.Target, options)
        );
        return
        [
            new("Review marks", ["Table", "Cell", "Place", "Mark", "By", "On (UTC)", "In run", "Note"], marks)
            {
                Description = run.ParentRunId is null
                    ? "Changed means marked in an earlier run, and no longer the same."
                    : "The cells of a subgroup take no marks.",
            },
            new("Review comments", ["On (UTC)", "By", "In run", "Table", "About", "Kind", "Text"], [.. comments.Select(Comment)])
            {
                Description =
                    "Queries and comments from every run, oldest first."
                    + (options.SubjectLevel ? "" : " Those about one subject are left out."),
            },
        ];

        SheetValue[] Comment(ReviewNote note) =>
            [
                SheetValue.Date(note.At),
                note.Who,
                note.RunNumber,
                note.Target.Table is { } id ? PackTable.NameOf(contents.Plan, id) : "",
                note.Target.Place,
                Kind(note.Action, open.Contains(note.Id)),
                note.Text,
            ];
    }

    private static bool IsWanted(ReviewTarget target, PackOptions options) =>
        target.Table is { } table
            ? options.Shows(target.Cell?.Address ?? new(table, Group: target.Group ?? "", Parameter: target.Parameter ?? ""))
            : options.SubjectLevel;

    private static SheetValue[] Mark(string table, MarkedCell cell)
    {
        var note = cell.Mark.Note;
        return
        [
            table,
            cell.CellId,
            cell.Key.ToString(),
            cell.Mark.State.ToString(),
            note?.Who,
            note is null ? default : SheetValue.Date(note.At),
            (double?)note?.RunNumber,
            note?.Text,
        ];
    }

    private static string Kind(ReviewAction action, bool isOpen) =>
        action switch
        {
            ReviewAction.Queried => isOpen ? "Open query" : "Query, resolved",
            ReviewAction.Resolved => "Resolution",
            ReviewAction.Commented => "Comment",
            _ => action.ToString(),
        };
}
