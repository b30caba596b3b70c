using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;

namespace ShiftReview.Storage.Accounts;

/// <summary>Identity's store, except that it would keep the authenticator's key and the recovery codes as plain text.</summary>
internal sealed class AccountStore(ShiftReviewDb db, IDataProtectionProvider protection)
    : UserOnlyStore<Account, ShiftReviewDb, Guid>(db)
{
    private readonly IDataProtector protector = protection.CreateProtector("authenticator");

    public override Task SetAuthenticatorKeyAsync(Account user, string key, CancellationToken cancellationToken)
    {
        user.AuthenticatorKey = protector.Protect(key);
        return Task.CompletedTask;
    }

    public override Task<string?> GetAuthenticatorKeyAsync(Account user, CancellationToken cancellationToken)
    {
        try
        {
            return Task.FromResult(user.AuthenticatorKey is { } stored ? protector.Unprotect(stored) : null);
        }
        catch (CryptographicException)
        {
            // The certificate was lost. With no key Identity would skip the second step; with one that nobody has, only recovery codes work.
            return Task.FromResult<string?>(RandomNumberGenerator.GetString("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 32));
        }
    }

    public override Task ReplaceCodesAsync(Account user, IEnumerable<string> recoveryCodes, CancellationToken cancellationToken)
    {
        user.RecoveryCodeHashes = [.. recoveryCodes.Select(code => Hash(user, code))];
        return Task.CompletedTask;
    }

    public override Task<bool> RedeemCodeAsync(Account user, string code, CancellationToken cancellationToken)
    {
        var before = user.RecoveryCodeHashes;
        user.RecoveryCodeHashes = [.. before.Except([Hash(user, code)])];
        return Task.FromResult(user.RecoveryCodeHashes.Length < before.Length);
    }

    public override Task<int> CountCodesAsync(Account user, CancellationToken cancellationToken) =>
        Task.FromResult(user.RecoveryCodeHashes.Length);

    /// <summary>Salted and slow, because a recovery code is short.</summary>
    private static string Hash(Account user, string code) =>
        Convert.ToHexStringLower(
            Rfc2898DeriveBytes.Pbkdf2(
                code.Replace("-", "").ToUpperInvariant(),
                user.Id.ToByteArray(),
                10_000,
                HashAlgorithmName.SHA256,
                32
            )
        );
}
