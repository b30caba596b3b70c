using ShiftReview.Storage.Access;

namespace ShiftReview.Storage.History;

/// <param name="StudyId">Null for every study that the user may see.</param>
/// <param name="Kind">The part of an action before its full stop: "cut", "mark".</param>
/// <param name="From">The first day, in UTC.</param>
/// <param name="To">The last day.</param>
internal sealed record HistoryFilter(
    Guid? StudyId = null,
    string? Kind = null,
    string? Who = null,
    string? Search = null,
    DateOnly? From = null,
    DateOnly? To = null
);

/// <param name="Kinds">Those that the filter's study has, to choose from.</param>
internal sealed record HistoryPage(
    IReadOnlyList<HistoryEntry> Entries,
    int Total,
    int Page,
    IReadOnlyList<string> Kinds,
    IReadOnlyList<string> People
);

/// <summary>Reads the history, newest first, and adds downloads to it.</summary>
internal sealed class HistoryService(Database database, StudyAccess access, ICurrentUser user, TimeProvider clock)
{
    public const int PageSize = 50;

    /// <param name="page">From 1; the nearest that exists is given.</param>
    public async Task<HistoryPage> PageAsync(HistoryFilter filter, int page, CancellationToken token = default)
    {
        await using var db = database.CreateDbContext();
        var visible = await VisibleAsync(db, filter.StudyId, token);
        var found = Narrow(visible, filter);
        var total = await found.CountAsync(token);
        page = Math.Clamp(page, 1, Math.Max(1, (total + PageSize - 1) / PageSize));
        var choices = await visible.Select(entry => new { entry.Action, entry.Who }).Distinct().ToListAsync(token);
        return new HistoryPage(
            await found.Skip((page - 1) * PageSize).Take(PageSize).ToListAsync(token),
            total,
            page,
            [.. choices.Select(choice => choice.Action.Split('.')[0]).Distinct().Order(StringComparer.Ordinal)],
            [.. choices.Select(choice => choice.Who).Distinct().Order(StringComparer.OrdinalIgnoreCase)]
        );
    }

    /// <summary>Every entry that the filter leaves. That it was exported is itself recorded.</summary>
    public async Task<List<HistoryEntry>> ExportAsync(HistoryFilter filter, CancellationToken token = default)
    {
        await using var db = database.CreateDbContext();
        var entries = await Narrow(await VisibleAsync(db, filter.StudyId, token), filter).ToListAsync(token);
        await RecordExportAsync(filter.StudyId, "history.csv", token);
        return entries;
    }

    /// <summary>For a download whose access has been checked.</summary>
    public async Task RecordExportAsync(Guid? studyId, string what, CancellationToken token = default)
    {
        const string Action = "export.downloaded";
        await using var db = database.CreateDbContext();
        if (studyId is { } id)
            await db.RecordAsync(id, user.Name, clock, Action, what, token);
        else
            db.History.Add(
                new HistoryEntry
                {
                    At = clock.GetUtcNow(),
                    Who = user.Name,
                    Action = Action,
                    Detail = what,
                }
            );
        await db.SaveChangesAsync(token);
    }

    private static IQueryable<HistoryEntry> Narrow(IQueryable<HistoryEntry> entries, HistoryFilter filter)
    {
        if (filter.Kind?.Storable() is { Length: > 0 } kind)
            entries = entries.Where(entry => entry.Action.StartsWith(kind + "."));
        if (filter.Who?.Storable() is { Length: > 0 } who)
            entries = entries.Where(entry => entry.Who == who);
        if (filter.From is { } from && new DateTimeOffset(from, TimeOnly.MinValue, TimeSpan.Zero) is var start)
            entries = entries.Where(entry => entry.At >= start);
        if (filter.To is { } to && new DateTimeOffset(to, TimeOnly.MaxValue, TimeSpan.Zero) is var end)
            entries = entries.Where(entry => entry.At <= end);
        foreach (var word in (filter.Search ?? "").Storable().Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(20))
        {
            var pattern = $"%{string.Concat(word.Select(letter => letter is '%' or '_' or '\\' ? $"\\{letter}" : $"{letter}"))}%";
            entries = entries.Where(entry =>
                EF.Functions.ILike(entry.Action + " " + entry.Detail + " " + entry.StudyName + " " + entry.Who, pattern, "\\")
            );
        }

        return entries.OrderByDescending(entry => entry.Id);
    }

    /// <summary>A deleted study has no members left, so its entries stay visible to those who made them.</summary>
    private async Task<IQueryable<HistoryEntry>> VisibleAsync(ShiftReviewDb db, Guid? studyId, CancellationToken token)
    {
        if (studyId is { } id)
        {
            await access.RequireAsync(id, Permission.View, token);
            return db.History.AsNoTracking().Where(entry => entry.StudyId == id);
        }

        var (studies, me, isAdministrator) = (await access.VisibleAsync(db), user.Name, await access.IsAdministratorAsync());
        return db
            .History.AsNoTracking()
            .Where(entry =>
                studies.Any(study => study.Id == entry.StudyId)
                || (entry.Who == me && !db.Studies.Any(study => study.Id == entry.StudyId))
                || (isAdministrator && entry.StudyId == null)
            );
    }
}
