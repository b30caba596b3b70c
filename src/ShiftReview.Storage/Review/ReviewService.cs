using ShiftReview.Core;
using ShiftReview.Core.Review;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Review;

/// <summary>Marks, queries and comments. Viewers read them and reviewers add them; nothing is ever overwritten.</summary>
internal sealed class ReviewService(
    Database database,
    StudyAccess access,
    ICurrentUser user,
    RunService runs,
    ResultStore results,
    ReviewStore store,
    TimeProvider clock
)
{
    public const int LongestText = 4000;

    /// <summary>For <see cref="ChangeFeed"/>: a note was added to the study.</summary>
    public static string Topic(Guid studyId) => $"review/{studyId}";

    public async Task<List<ReviewNote>> NotesAsync(Guid studyId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.View, token);
        return await store.NotesAsync(studyId, token);
    }

    public async Task<List<ReviewNote>> ThreadAsync(Guid studyId, ReviewTarget target, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.View, token);
        return await store.ThreadAsync(studyId, target, token);
    }

    public async Task<SectionMarks> SectionAsync(Guid runId, string tableId, int index, CancellationToken token = default)
    {
        var (run, contents) = await OpenAsync(runId, Permission.View, token);
        var table = TableOf(contents, tableId);
        return await store.SectionAsync(contents, run.Number, table, table.Sections[index], token);
    }

    public async Task<TableReview> TableAsync(Guid runId, string tableId, CancellationToken token = default)
    {
        var (run, contents) = await OpenAsync(runId, Permission.View, token);
        return await store.TableAsync(contents, run.Number, TableOf(contents, tableId), token);
    }

    /// <summary>Checks, unchecks, queries or comments on something as it stands in a run.</summary>
    public async Task AddAsync(
        Guid runId,
        ReviewTarget target,
        ReviewAction action,
        string text = "",
        CancellationToken token = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfEqual((int)action, (int)ReviewAction.Resolved, nameof(action));
        var (run, contents) = await OpenAsync(runId, Permission.Review, token);
        if (target.Table is { } tableId)
            TableOf(contents, tableId);
        if (action is ReviewAction.Queried or ReviewAction.Commented && string.IsNullOrWhiteSpace(text))
            throw new InputException(
                action == ReviewAction.Queried ? "Write what is in question, then raise the query." : "Write the comment first."
            );
        await SaveAsync(run, target, action, text, resolves: null, token);
    }

    /// <exception cref="ConflictException">Someone has resolved it already.</exception>
    public async Task ResolveAsync(Guid runId, long queryId, string text = "", CancellationToken token = default)
    {
        var (run, _) = await OpenAsync(runId, Permission.Review, token);
        await using var db = database.CreateDbContext();
        var query = await db.Set<StoredNote>()
            .SingleOrDefaultAsync(
                note => note.Id == queryId && note.StudyId == run.StudyId && note.Action == ReviewAction.Queried,
                token
            )
            ?? throw new NotFoundException("This study has no such query.");
        await SaveAsync(run, query.Target, ReviewAction.Resolved, text, queryId, token);
    }

    private static TableContents TableOf(RunContents run, string tableId) =>
        run.Find(tableId) ?? throw new NotFoundException($"The run has no table \"{tableId}\".");

    private static string HistoryAction(ReviewAction action) =>
        action switch
        {
            ReviewAction.Checked => "mark.checked",
            ReviewAction.Unchecked => "mark.unchecked",
            ReviewAction.Queried => "mark.queried",
            ReviewAction.Resolved => "mark.resolved",
            _ => "comment.added",
        };

    private async Task<(RunInfo Run, RunContents Contents)> OpenAsync(Guid runId, Permission permission, CancellationToken token)
    {
        var run = await runs.RequireAsync(runId, permission, token);
        return run.ParentRunId is null
            ? (run, await results.ContentsAsync(runId, token))
            : throw new ConflictException("A subgroup's tables take no marks. Show all subjects to review a table.");
    }

    private async Task SaveAsync(
        RunInfo run,
        ReviewTarget target,
        ReviewAction action,
        string text,
        long? resolves,
        CancellationToken token
    )
    {
        if (text.Length > LongestText)
            throw new InputException($"A comment holds at most {LongestText} characters. Shorten it, or add it in parts.");

        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var study = await Study.LockAsync(db, run.StudyId, token);
        if (
            resolves is not null
            && await db.Set<StoredNote>().FirstOrDefaultAsync(note => note.ResolvesId == resolves, token) is { } earlier
        )
            throw new ConflictException($"{earlier.Who} has already resolved this query. Add what you wrote as a comment.");

        db.Add(
            new StoredNote
            {
                StudyId = study.Id,
                RunId = run.Id,
                Target = target,
                Action = action,
                Text = text.Trim().Storable(),
                ResolvesId = resolves,
                Who = user.Name,
                At = clock.GetUtcNow(),
            }
        );

        // The history outlives the study, so it holds neither the words nor a subject's id.
        db.Record(
            study,
            user.Name,
            clock,
            HistoryAction(action),
            $"Run {run.Number}: {(target.Table is null ? "a subject" : $"{target.Table} · {target.Place}")}"
        );
        await db.SaveChangesAsync(token);
        await db.NotifyAsync(Topic(study.Id), token);
        await transaction.CommitAsync(token);
    }
}
