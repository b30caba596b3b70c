using System.Net.Mail;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Core;

namespace ShiftReview.Storage.Accounts;

/// <summary>A person in Team mode. The history names them by their e-mail address, so an account is never renamed or removed, only disabled.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    public const int LongestName = 200;

    public required string FullName { get; set; }

    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>With <see cref="Subject"/>, who this is to the OpenID Connect provider; null until they first sign in there.</summary>
    public string? Issuer { get; set; }

    public string? Subject { get; set; }

    /// <summary>Encrypted with the data-protection keys.</summary>
    public string? AuthenticatorKey { get; set; }

    /// <summary>Of the codes that have not been used.</summary>
    public string[] RecoveryCodeHashes { get; set; } = [];

    /// <summary>For <see cref="Notifications.ChangeFeed"/>: the account, its sessions or its memberships changed.</summary>
    public static string Topic(Guid id) => $"account/{id}";

    public static Account New(string email, string fullName, TimeProvider clock)
    {
        var address = Address(email)
            ?? throw new InputException("Give an e-mail address in plain letters, such as name@example.com.");
        var name = CheckName(string.IsNullOrWhiteSpace(fullName) ? address : fullName);
        return new Account
        {
            Id = Guid.CreateVersion7(),
            Email = address,
            UserName = address,
            NormalizedEmail = address.ToUpperInvariant(),
            NormalizedUserName = address.ToUpperInvariant(),
            FullName = name,
            CreatedAt = clock.GetUtcNow(),
            LockoutEnabled = true,
            SecurityStamp = Secret.New(),
        };
    }

    /// <summary>An e-mail address as it is stored, or null if it is none. ASCII only, so that no look-alike letter passes for another person's.</summary>
    public static string? Address(string? typed)
    {
        var text = typed?.Trim() ?? "";
        var isPlain = text.Length <= LongestName && text.All(letter => letter is > ' ' and <= '~');
        return isPlain && MailAddress.TryCreate(text, out var parsed) && parsed.Address == text ? text.ToLowerInvariant() : null;
    }

    public static string CheckName(string name)
    {
        var line = string.Concat(name.Where(letter => !char.IsControl(letter))).Trim().Storable();
        return line.Length is > 0 and <= LongestName
            ? line
            : throw new InputException($"Give a name of 1 to {LongestName} characters.");
    }

    /// <summary>Makes changes to accounts wait for each other until the transaction ends, so that two cannot each remove the other administrator.</summary>
    public static Task LockAllAsync(ShiftReviewDb db) =>
        db.Database.ExecuteSqlRawAsync("LOCK accounts IN SHARE ROW EXCLUSIVE MODE");

    public void EndSessions() => SecurityStamp = Secret.New();

    internal sealed class Mapping : IEntityTypeConfiguration<Account>
    {
        public void Configure(EntityTypeBuilder<Account> builder)
        {
            builder.ToTable("accounts");
            builder
                .Ignore(account => account.PhoneNumber)
                .Ignore(account => account.PhoneNumberConfirmed)
                .Ignore(account => account.EmailConfirmed);
            builder.Property(account => account.Email).IsRequired();
            builder.Property(account => account.ConcurrencyStamp).IsConcurrencyToken();
            builder.HasIndex(account => account.Email).IsUnique();
            builder.HasIndex(account => new { account.Issuer, account.Subject }).IsUnique();
        }
    }
}
