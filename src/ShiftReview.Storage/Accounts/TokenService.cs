using ShiftReview.Core;

namespace ShiftReview.Storage.Accounts;

/// <summary>The user's own API tokens.</summary>
internal sealed class TokenService(Database database, TeamUser user, TimeProvider clock)
{
    public const int MostDays = 365;

    /// <summary>Lets people and secret scanners tell what it is.</summary>
    private const string Prefix = "shiftreview_";

    /// <summary>Newest first.</summary>
    public async Task<List<ApiToken>> ListAsync()
    {
        await using var db = database.CreateDbContext();
        return await (await OwnAsync(db)).AsNoTracking().OrderByDescending(token => token.CreatedAt).ToListAsync();
    }

    /// <returns>The token, which is not stored.</returns>
    public async Task<string> CreateAsync(string name, int days)
    {
        name = Account.CheckName(name);
        if (days is < 1 or > MostDays)
            throw new InputException($"A token lasts from 1 to {MostDays} days.");

        await using var db = database.CreateDbContext();
        if (await (await OwnAsync(db)).AnyAsync(token => token.Name == name))
            throw new ConflictException("You have a token of that name. Revoke it, or choose another name.");

        var (secret, now) = (Prefix + Secret.New(), clock.GetUtcNow());
        db.Add(
            new ApiToken
            {
                AccountId = user.Id,
                Name = name,
                Hash = Secret.Hash(secret),
                CreatedAt = now,
                ExpiresAt = now.AddDays(days),
            }
        );
        db.RecordAccount(user.Name, clock, "token.created", name);
        await db.SaveChangesAsync();
        return secret;
    }

    public async Task RevokeAsync(Guid tokenId)
    {
        await using var db = database.CreateDbContext();
        if (await (await OwnAsync(db)).SingleOrDefaultAsync(token => token.Id == tokenId) is not { } revoked)
            return;

        db.Remove(revoked);
        db.RecordAccount(user.Name, clock, "token.revoked", revoked.Name);
        await db.SaveChangesAsync();
    }

    /// <returns>Null if the token is unknown, revoked or out of date, or its owner is disabled.</returns>
    public async Task<Session?> RecogniseAsync(string secret)
    {
        var (hash, now) = (Secret.Hash(secret), clock.GetUtcNow());
        await using var db = database.CreateDbContext();
        var valid = db.Set<ApiToken>().Where(token => token.Hash == hash && token.ExpiresAt > now && !token.Account.IsDisabled);
        if (await valid.AsNoTracking().Include(token => token.Account).SingleOrDefaultAsync() is not { } found)
            return null;

        // To the minute, so that a script that polls does not write with every call.
        if (found.LastUsedAt is null || found.LastUsedAt < now.AddMinutes(-1))
            await valid.ExecuteUpdateAsync(set => set.SetProperty(token => token.LastUsedAt, now));
        return new Session(found.AccountId, found.Account.Email!, Stamp: null, found.ExpiresAt);
    }

    private async Task<IQueryable<ApiToken>> OwnAsync(ShiftReviewDb db)
    {
        _ = await user.StandingAsync() ?? throw new ForbiddenException(TeamUser.SignedOut);
        var me = user.Id;
        return db.Set<ApiToken>().Where(token => token.AccountId == me);
    }
}
