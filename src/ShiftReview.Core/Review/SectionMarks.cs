using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <param name="Note">The check or query that gives the state.</param>
public sealed record CellMark(MarkState State, ReviewNote? Note = null, bool HasComments = false)
{
    public static CellMark None { get; } = new(MarkState.None);
}

/// <summary>How many of the printed figures are in each state.</summary>
public readonly record struct ReviewProgress(int Figures, int Checked, int Queried, int Changed)
{
    public static ReviewProgress Sum(IEnumerable<ReviewProgress> parts) =>
        parts.Aggregate(default(ReviewProgress), (a, b) =>
            new(a.Figures + b.Figures, a.Checked + b.Checked, a.Queried + b.Queried, a.Changed + b.Changed)
        );
}

/// <summary>The state of each cell of a section in one run, worked out from the notes of every run.</summary>
internal sealed class SectionMarks
{
    private readonly CellMark[] marks;

    /// <param name="shown">The cells that count toward progress.</param>
    /// <param name="notes">Those that touch the section.</param>
    /// <param name="isSame">Whether a cell has the fingerprint that it had in a note's run; null if that run had no such cell.</param>
    public SectionMarks(
        Section section,
        IReadOnlyList<Cell> shown,
        int runNumber,
        IReadOnlyCollection<ReviewNote> notes,
        Func<Guid, CellKey, bool?> isSame
    )
    {
        var open = ReviewNote.OpenQueries(notes).ToHashSet();
        var ofCell = notes.Where(note => note.Target.Cell is not null).ToLookup(note => note.Target.Cell!);
        var ofAll = notes
            .Where(note => note is { Target.Cell: null, Action: ReviewAction.Checked or ReviewAction.Unchecked })
            .ToList();
        var printed = shown.Select(cell => cell.Index).ToHashSet();
        marks =
        [
            .. section.Cells.Select(cell =>
            {
                var key = CellKey.Of(cell);
                var newestFirst = ofCell[key]
                    .Concat(printed.Contains(cell.Index) ? ofAll : [])
                    .OrderByDescending(note => note.Id)
                    .ToList();
                var mark = Decide(newestFirst, open, runNumber, run => isSame(run, key));
                return ofCell[key].Any(note => note.Text.Length > 0) ? mark with { HasComments = true } : mark;
            }),
        ];

        Progress = new ReviewProgress(shown.Count, Count(MarkState.Checked), Count(MarkState.Queried), Count(MarkState.Changed));
        Marked =
        [
            .. section
                .Cells.Where(cell => this[cell].State != MarkState.None)
                .Select(cell => (cell.Index, CellKey.Of(cell), this[cell])),
        ];

        int Count(MarkState state) => shown.Count(cell => this[cell].State == state);
    }

    public ReviewProgress Progress { get; }

    /// <summary>The cells that are checked, queried or changed, each with its place in the section.</summary>
    public IReadOnlyList<(int Index, CellKey Key, CellMark Mark)> Marked { get; }

    public CellMark this[Cell cell] => marks[cell.Index];

    private static CellMark Decide(
        List<ReviewNote> newestFirst,
        HashSet<ReviewNote> open,
        int runNumber,
        Func<Guid, bool?> isSame
    )
    {
        var queries = newestFirst.FindAll(open.Contains);
        if (queries.Find(query => isSame(query.RunId) == true) is { } standing)
            return new CellMark(MarkState.Queried, standing);

        // What was said of a later run's different figure does not bear on this one.
        var outdated = queries.Find(query => query.RunNumber < runNumber);
        ReviewNote? outdatedCheck = null;
        HashSet<string> withdrawn = [];
        foreach (var note in newestFirst)
        {
            var same = note.Action is ReviewAction.Checked or ReviewAction.Queried ? isSame(note.RunId) : null;
            if (note.Action == ReviewAction.Unchecked)
                withdrawn.Add(note.Who);
            else if (same is null || (note.Action == ReviewAction.Checked && withdrawn.Contains(note.Who)))
                continue;
            else if (same == true && note.Action == ReviewAction.Checked)
                return outdated is null ? new CellMark(MarkState.Checked, note) : new CellMark(MarkState.Queried, outdated);
            else if (same == true)
                break; // A query puts the checks before it in doubt, so once it is resolved the cell needs a new one.
            else if (note.Action == ReviewAction.Checked && note.RunNumber < runNumber)
                outdatedCheck ??= note;
        }

        return (outdated ?? outdatedCheck) is { } earlier ? new CellMark(MarkState.Changed, earlier) : CellMark.None;
    }
}
