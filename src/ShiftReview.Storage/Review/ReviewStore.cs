using ShiftReview.Core.Review;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Review;

/// <summary>A cell that is checked, queried or changed in a run.</summary>
public sealed record MarkedCell(int CellId, SectionEntry Section, CellKey Key, CellMark Mark);

/// <param name="Progress">All zero until something in the table is marked.</param>
/// <param name="Notes">The table's marks and comments from every run, oldest first.</param>
internal sealed record TableReview(
    TableContents Table,
    ReviewProgress Progress,
    IReadOnlyList<ReviewNote> Notes,
    IEnumerable<MarkedCell> Marked
);

/// <summary>Reads notes and works out marks from them. It checks no access, so it is for jobs; pages use <see cref="ReviewService"/>.</summary>
internal sealed class ReviewStore(Database database, ResultStore results, FingerprintStore fingerprints)
{
    private readonly BoundedCache cache = new(32 << 20);

    /// <summary>Every mark and comment of a study, oldest first.</summary>
    public Task<List<ReviewNote>> NotesAsync(Guid studyId, CancellationToken token = default) =>
        NotesAsync(note => note.StudyId == studyId, token);

    /// <summary>Those about exactly this subject, table, section or cell, oldest first.</summary>
    public async Task<List<ReviewNote>> ThreadAsync(Guid studyId, ReviewTarget target, CancellationToken token = default)
    {
        var subject = target.Subject?.Storable();
        var near = await NotesAsync(
            note =>
                note.StudyId == studyId
                && note.TableId == target.Table
                && note.SectionParameter == target.Parameter
                && note.Subject == subject,
            token
        );
        return near.FindAll(note => note.Target == target);
    }

    public async Task<SectionMarks> SectionAsync(
        RunContents run,
        int runNumber,
        TableContents table,
        SectionEntry entry,
        CancellationToken token = default
    )
    {
        var notes = await NotesAsync(
            note =>
                note.StudyId == run.StudyId
                && note.TableId == table.Outline.Id
                && (note.SectionParameter == null || note.SectionParameter == entry.Heading.Parameter),
            token
        );
        return await SectionAsync(run, runNumber, table, entry, notes, token);
    }

    public async Task<TableReview> TableAsync(
        RunContents run,
        int runNumber,
        TableContents table,
        CancellationToken token = default
    )
    {
        var notes = await NotesAsync(note => note.StudyId == run.StudyId && note.TableId == table.Outline.Id, token);
        var sections = new SectionMarks[notes.Count == 0 ? 0 : table.Sections.Count];
        await Parallel.ForAsync(0, sections.Length, token, async (i, _) =>
            sections[i] = await SectionAsync(run, runNumber, table, table.Sections[i], notes, token)
        );
        var marked = sections
            .Zip(table.Sections)
            .SelectMany(
                each => each.First.Marked,
                (each, cell) => new MarkedCell(each.Second.FirstCellId + cell.Index, each.Second, cell.Key, cell.Mark)
            );
        return new TableReview(table, ReviewProgress.Sum(sections.Select(section => section.Progress)), notes, marked);
    }

    private Task<SectionMarks> SectionAsync(
        RunContents run,
        int runNumber,
        TableContents table,
        SectionEntry entry,
        List<ReviewNote> ofTable,
        CancellationToken token
    )
    {
        // Notes are never changed or removed, so their number tells one state of a section from another.
        var notes = ofTable.FindAll(note => note.Target.Touches(entry.Heading));
        return cache.GetAsync(
            (run.RunId, entry.FirstCellId, notes.Count),
            WorkOutAsync,
            marks => 256 + (entry.CellCount * 8L) + (marks.Marked.Count * 160L),
            token
        );

        async Task<SectionMarks> WorkOutAsync()
        {
            Dictionary<Guid, Func<CellKey, bool?>> isSame = [];
            foreach (
                var marked in notes
                    .Where(note => note.Action is ReviewAction.Checked or ReviewAction.Queried)
                    .Select(note => note.RunId)
                    .Distinct()
            )
                isSame[marked] = await CompareAsync(
                    run,
                    table,
                    entry,
                    await results.ContentsAsync(marked, CancellationToken.None)
                );
            var section = await results.SectionAsync(table, entry, CancellationToken.None);
            return new SectionMarks(section, ShownCells.Of(table.Plan, table.Outline, section), runNumber, notes, (marked, key) =>
                isSame[marked](key)
            );
        }
    }

    private async Task<Func<CellKey, bool?>> CompareAsync(
        RunContents run,
        TableContents table,
        SectionEntry entry,
        RunContents marked
    )
    {
        var then = marked.Find(table.Outline.Id);
        if (then?.CountedTableId == table.CountedTableId)
            return _ => true;

        var page = (entry.Heading.Group, entry.Heading.Parameter);
        if (then?.Sections.FirstOrDefault(each => (each.Heading.Group, each.Heading.Parameter) == page) is not { } thenEntry)
            return _ => null;

        var both = await Task.WhenAll(
            fingerprints.GetAsync(marked, then, thenEntry, CancellationToken.None),
            fingerprints.GetAsync(run, table, entry, CancellationToken.None)
        );
        return key => both[0][key] is { } print ? print == both[1][key] : null;
    }

    private async Task<List<ReviewNote>> NotesAsync(
        System.Linq.Expressions.Expression<Func<StoredNote, bool>> wanted,
        CancellationToken token
    )
    {
        await using var db = database.CreateDbContext();
        var rows = await db.Set<StoredNote>()
            .AsNoTracking()
            .Where(wanted)
            .OrderBy(note => note.Id)
            .Select(note => new { Note = note, note.Run.Number })
            .ToListAsync(token);
        return rows.ConvertAll(row => new ReviewNote(
            row.Note.Id,
            row.Note.RunId,
            row.Number,
            row.Note.Target,
            row.Note.Action,
            row.Note.Text,
            row.Note.ResolvesId,
            row.Note.Who,
            row.Note.At
        ));
    }
}
