using ShiftReview.Storage.Access;
using ShiftReview.Storage.Members;

namespace ShiftReview.Storage.Accounts;

/// <summary>What someone who is signed in may do.</summary>
/// <param name="Roles">By study.</param>
internal sealed record Standing(string FullName, bool IsAdministrator, IReadOnlyDictionary<Guid, Permission> Roles)
{
    public bool Allows(Guid studyId, Permission permission) => Roles.TryGetValue(studyId, out var role) && role >= permission;
}

/// <summary>The person behind one request or one open page in Team mode. Until it is given a session, it may do nothing.</summary>
internal sealed class TeamUser(Database database, TimeProvider clock) : ICurrentUser
{
    public const string SignedOut = "You are signed out. Reload the page and sign in again.";

    /// <summary>An open page is told of a change at once. This bounds the delay should that word be lost.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private Reading? last;

    public Session? Session { get; set; }

    public Guid Id => Session?.AccountId ?? throw new ForbiddenException(SignedOut);

    public string Name => Session?.Email ?? throw new ForbiddenException(SignedOut);

    /// <summary>As it was a few seconds ago at most, so that the many checks of one click cost one query or none.</summary>
    /// <returns>Null if the session is over or the account is disabled.</returns>
    public async Task<Standing?> StandingAsync(CancellationToken token = default) =>
        last is { } known && known.Session == Session && clock.GetElapsedTime(known.At) < Memory
            ? known.Standing
            : await ReadAsync(token);

    /// <summary>As it is now.</summary>
    public async Task<Standing?> ReadAsync(CancellationToken token = default)
    {
        if (Session is not { } session)
            return null;

        var started = clock.GetTimestamp();
        var standing = session.EndsAt > clock.GetUtcNow() ? await QueryAsync(session, token) : null;
        lock (gate)
        {
            if (last is null || last.At <= started)
                last = new Reading(session, standing, started);
        }

        return standing;
    }

    public async Task RequireAdministratorAsync()
    {
        if (await ReadAsync() is not { IsAdministrator: true })
            throw new ForbiddenException("Only an administrator can manage accounts.");
    }

    private async Task<Standing?> QueryAsync(Session session, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        var found = await db.Set<Account>()
            .Where(account => account.Id == session.AccountId && !account.IsDisabled)
            .Select(account => new
            {
                account.FullName,
                account.IsAdministrator,
                account.SecurityStamp,
                Roles = db.Set<Membership>()
                    .Where(member => member.AccountId == account.Id)
                    .Select(member => new { member.StudyId, member.Role })
                    .ToList(),
            })
            .SingleOrDefaultAsync(token);
        if (found is null || (session.Stamp is not null && session.Stamp != found.SecurityStamp))
            return null;

        return new Standing(
            found.FullName,
            found.IsAdministrator,
            found.Roles.ToDictionary(each => each.StudyId, each => each.Role)
        );
    }

    private sealed record Reading(Session Session, Standing? Standing, long At);
}
