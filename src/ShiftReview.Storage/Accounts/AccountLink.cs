using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace ShiftReview.Storage.Accounts;

/// <summary>A one-time link, with which a person chooses their password.</summary>
internal sealed class AccountLink
{
    public const int Days = 3;

    public required string Hash { get; init; }

    /// <summary>Null for a link that makes the first administrator.</summary>
    public Guid? AccountId { get; init; }

    public Account? Account { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }

    /// <returns>The link's code, which is not stored.</returns>
    public static string Add(ShiftReviewDb db, Guid? accountId, TimeProvider clock)
    {
        var code = Secret.New();
        db.Add(
            new AccountLink
            {
                Hash = Secret.Hash(code),
                AccountId = accountId,
                ExpiresAt = clock.GetUtcNow().AddDays(Days),
            }
        );
        return code;
    }

    /// <returns>Null if it is unknown, used or out of date.</returns>
    public static Task<AccountLink?> FindAsync(ShiftReviewDb db, string code, TimeProvider clock)
    {
        var (hash, now) = (Secret.Hash(code), clock.GetUtcNow());
        return db.Set<AccountLink>()
            .AsNoTracking()
            .Include(link => link.Account)
            .Where(link =>
                link.AccountId == null ? !db.Set<Account>().Any(account => account.IsAdministrator) : !link.Account!.IsDisabled
            )
            .SingleOrDefaultAsync(link => link.Hash == hash && link.ExpiresAt > now);
    }

    public static Task RemoveAllAsync(ShiftReviewDb db, Guid? accountId) =>
        db.Set<AccountLink>().Where(link => link.AccountId == accountId).ExecuteDeleteAsync();

    internal sealed class Mapping : IEntityTypeConfiguration<AccountLink>
    {
        public void Configure(EntityTypeBuilder<AccountLink> builder) =>
            builder.ToTable("account_links").HasKey(link => link.Hash);
    }
}
