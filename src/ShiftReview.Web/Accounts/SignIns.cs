using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Accounts;

/// <summary>The ways of signing in.</summary>
internal sealed class SignIns(SignInManager<Account> identity, ShiftReviewDb db, AppSettings settings, TimeProvider clock)
{
    public static readonly string LockoutRule =
        $"After {SignInFeature.WrongTries} wrong tries it is locked for {SignInFeature.LockedMinutes} minutes.";

    /// <returns>False if the authenticator's code is needed too.</returns>
    /// <exception cref="InputException">The same for every cause, so that it does not tell who has an account.</exception>
    public async Task<bool> WithPasswordAsync(string email, string password)
    {
        var refusal = new InputException(
            $"The e-mail address or password is wrong, or the account is locked or disabled. {LockoutRule}"
        );
        var account = await FindAsync(email);
        if (
            settings.Oidc.Only
            || account is not { IsDisabled: false, PasswordHash: not null }
            || await identity.UserManager.IsLockedOutAsync(account)
        )
        {
            // Takes as long as checking a password would.
            identity.UserManager.PasswordHasher.HashPassword(account!, password);
            throw refusal;
        }

        var result = await identity.PasswordSignInAsync(account, password, isPersistent: false, lockoutOnFailure: true);
        if (result.RequiresTwoFactor)
            return false;

        return await ConcludeAsync(account, result, "With a password") ? true : throw refusal;
    }

    /// <param name="typed">Six digits from the authenticator, or a recovery code.</param>
    public async Task WithCodeAsync(string typed)
    {
        var account = await identity.GetTwoFactorAuthenticationUserAsync()
            ?? throw new InputException("That took too long. Start again with your password.");
        var refusal = new InputException($"That code is wrong, or the account is locked. {LockoutRule}");
        if (account.IsDisabled || await identity.UserManager.IsLockedOutAsync(account))
            throw refusal;

        var code = typed.Replace(" ", "");
        var isRecovery = code.Length > 6;
        var result = isRecovery
            ? await identity.TwoFactorRecoveryCodeSignInAsync(code)
            : await identity.TwoFactorAuthenticatorSignInAsync(code, isPersistent: false, rememberClient: false);
        if (
            !await ConcludeAsync(account, result, $"With a password and {(isRecovery ? "a recovery code" : "the authenticator")}")
        )
            throw refusal;
    }

    /// <summary>An address finds the account only the first time. From then on the provider's own id does, since an address can pass to someone else.</summary>
    /// <param name="verifiedEmail">Null if the provider does not vouch for one.</param>
    /// <returns>False if no administrator has added this person.</returns>
    public async Task<bool> WithProviderAsync(string issuer, string subject, string? verifiedEmail)
    {
        var account = await db.Set<Account>().SingleOrDefaultAsync(each => each.Issuer == issuer && each.Subject == subject);
        if (account is null && await FindAsync(verifiedEmail) is { IsDisabled: false } invited && invited.Issuer != issuer)
        {
            (invited.Issuer, invited.Subject) = (issuer, subject);
            if (!(await identity.UserManager.UpdateAsync(invited)).Succeeded)
                return false;

            await AccountLink.RemoveAllAsync(db, invited.Id);
            db.RecordAccount(invited.Email!, clock, "account.linked", $"To {subject} at {issuer}");
            account = invited;
        }

        if (account is not { IsDisabled: false })
            return false;

        await identity.SignInAsync(account, isPersistent: false);
        return await ConcludeAsync(account, SignInResult.Success, "With OpenID Connect");
    }

    private async Task<Account?> FindAsync(string? email) =>
        Account.Address(email) is { } address
            ? await db.Set<Account>().SingleOrDefaultAsync(account => account.Email == address)
            : null;

    private async Task<bool> ConcludeAsync(Account account, SignInResult result, string how)
    {
        // Identity has saved the account, unless another request got there first.
        db.Entry(account).State = EntityState.Unchanged;
        if (result.Succeeded)
            db.RecordAccount(account.Email!, clock, "account.signed-in", how);
        if (result.IsLockedOut)
            db.RecordAccount(account.Email!, clock, "account.locked", $"After {SignInFeature.WrongTries} wrong tries");
        await db.SaveChangesAsync();
        return result.Succeeded;
    }
}
