using ShiftReview.Storage.Notifications;

namespace ShiftReview.Storage.Accounts;

/// <summary>What administrators do with accounts.</summary>
internal sealed class AccountService(Database database, TeamUser user, TimeProvider clock)
{
    public async Task<List<Account>> ListAsync()
    {
        await user.RequireAdministratorAsync();
        await using var db = database.CreateDbContext();
        return await db.Set<Account>()
            .AsNoTracking()
            .OrderBy(account => account.IsDisabled)
            .ThenBy(account => account.Email)
            .ToListAsync();
    }

    /// <returns>The code of the link with which they choose a password.</returns>
    public async Task<string> AddAsync(string email, string fullName)
    {
        await user.RequireAdministratorAsync();
        var account = Account.New(email, fullName, clock);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await Account.LockAllAsync(db);
        if (await db.Set<Account>().AnyAsync(other => other.Email == account.Email))
            throw new ConflictException($"{account.Email} has an account already. If they cannot sign in, enable or reset it.");

        db.Add(account);
        db.RecordAccount(user.Name, clock, "account.added", account.Email!);
        var code = AccountLink.Add(db, account.Id, clock);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return code;
    }

    public Task SetDisabledAsync(Guid accountId, bool disabled) =>
        ChangeAsync(accountId, disabled ? "account.disabled" : "account.enabled", (_, account) =>
        {
            account.IsDisabled = disabled;
            if (disabled)
                account.EndSessions();
            return Task.CompletedTask;
        });

    public Task SetAdministratorAsync(Guid accountId, bool administrator) =>
        ChangeAsync(accountId, administrator ? "account.promoted" : "account.demoted", (_, account) =>
        {
            account.IsAdministrator = administrator;
            return Task.CompletedTask;
        });

    /// <summary>Takes away every way into the account, and keeps its studies.</summary>
    /// <returns>The code of the link with which they choose a new password.</returns>
    public async Task<string> ResetAsync(Guid accountId)
    {
        if (accountId == user.Id)
            throw new ConflictException(
                "Resetting your own account would shut you out. Change your password under Your account."
            );

        var code = "";
        await ChangeAsync(accountId, "account.reset", async (db, account) => code = await ResetAsync(db, account, clock));
        return code;
    }

    /// <summary>For the start of the app, which has no user.</summary>
    /// <returns>The code of a link that makes the first administrator, or null if there is one.</returns>
    public static async Task<string?> InviteFirstAsync(Database database, TimeProvider clock)
    {
        await using var db = database.CreateDbContext();
        if (await db.Set<Account>().AnyAsync(account => account.IsAdministrator))
            return null;

        var code = AccountLink.Add(db, accountId: null, clock);
        await db.SaveChangesAsync();
        return code;
    }

    /// <summary>For whoever runs the server: adds an administrator, or resets an account and makes it one.</summary>
    /// <returns>The code of the link with which they choose a password.</returns>
    public static async Task<string> AppointAsync(
        Database database,
        string email,
        string fullName,
        string who,
        TimeProvider clock
    )
    {
        var added = Account.New(email, fullName, clock);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await Account.LockAllAsync(db);
        var account = await db.Set<Account>().SingleOrDefaultAsync(other => other.Email == added.Email) ?? db.Add(added).Entity;
        (account.IsAdministrator, account.IsDisabled) = (true, false);
        var code = await ResetAsync(db, account, clock);
        db.RecordAccount(
            who,
            clock,
            account == added ? "account.added" : "account.reset",
            $"{account.Email}, as an administrator, by the admin command"
        );
        await SaveAsync(db, account);
        await transaction.CommitAsync();
        return code;
    }

    private static async Task<string> ResetAsync(ShiftReviewDb db, Account account, TimeProvider clock)
    {
        (account.PasswordHash, account.Issuer, account.Subject) = (null, null, null);
        (account.TwoFactorEnabled, account.AuthenticatorKey, account.RecoveryCodeHashes) = (false, null, []);
        (account.LockoutEnd, account.AccessFailedCount) = (null, 0);
        account.EndSessions();
        await db.Set<ApiToken>().Where(token => token.AccountId == account.Id).ExecuteDeleteAsync();
        await AccountLink.RemoveAllAsync(db, account.Id);
        return AccountLink.Add(db, account.Id, clock);
    }

    private static async Task SaveAsync(ShiftReviewDb db, Account account)
    {
        // A sign-in that read the account a moment ago must not write the old state back.
        account.ConcurrencyStamp = Guid.NewGuid().ToString();
        await db.SaveChangesAsync();
        await db.NotifyAsync(Account.Topic(account.Id));
    }

    private async Task ChangeAsync(Guid accountId, string action, Func<ShiftReviewDb, Account, Task> change)
    {
        await user.RequireAdministratorAsync();
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await Account.LockAllAsync(db);
        var account = await db.Set<Account>().FindAsync(accountId) ?? throw new NotFoundException("There is no such account.");
        await change(db, account);
        if (!db.ChangeTracker.HasChanges())
            return;

        db.RecordAccount(user.Name, clock, action, account.Email!);
        await SaveAsync(db, account);
        if (!await db.Set<Account>().AnyAsync(other => other.IsAdministrator && !other.IsDisabled))
            throw new ConflictException("This is the last administrator. Make someone else an administrator first.");

        await transaction.CommitAsync();
    }
}
