using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Notifications;

namespace ShiftReview.Web.Accounts;

/// <summary>What people do with their own account. Each change asks for the password and signs their other browsers out.</summary>
internal sealed partial class OwnAccount(
    SignInManager<Account> identity,
    IUserStore<Account> store,
    ShiftReviewDb db,
    TeamUser user,
    TimeProvider clock
)
{
    private const int RecoveryCodes = 10;

    private UserManager<Account> Users => identity.UserManager;

    public async Task<Account> GetAsync() =>
        await db.Set<Account>().FindAsync(user.Id) ?? throw new ForbiddenException(TeamUser.SignedOut);

    /// <summary>The key that is being set up, which comes back with the form, or else a new one.</summary>
    public string AuthenticatorKey(string posted) => KeyShape().IsMatch(posted) ? posted : Users.GenerateNewAuthenticatorKey();

    public async Task ChangePasswordAsync(string current, string password)
    {
        var account = await ConfirmAsync(current);
        (await Users.ChangePasswordAsync(account, current, password)).Require();
        await ConcludeAsync(account, "account.password-changed");
    }

    /// <returns>The recovery codes.</returns>
    public async Task<string[]> AddAuthenticatorAsync(string password, string key, string code)
    {
        var account = await ConfirmAsync(password);
        await ((AccountStore)store).SetAuthenticatorKeyAsync(account, key, default);
        if (!await Users.VerifyTwoFactorTokenAsync(account, TokenOptions.DefaultAuthenticatorProvider, code.Replace(" ", "")))
            throw new InputException(
                "That code is wrong. Check that the phone's clock is right, and type the code that the app shows now."
            );

        var codes = await Users.GenerateNewTwoFactorRecoveryCodesAsync(account, RecoveryCodes);
        (await Users.SetTwoFactorEnabledAsync(account, enabled: true)).Require();
        await ConcludeAsync(account, "account.authenticator-added");
        return [.. codes ?? []];
    }

    public async Task RemoveAuthenticatorAsync(string password)
    {
        var account = await ConfirmAsync(password);
        (account.AuthenticatorKey, account.RecoveryCodeHashes) = (null, []);
        (await Users.SetTwoFactorEnabledAsync(account, enabled: false)).Require();
        await ConcludeAsync(account, "account.authenticator-removed");
    }

    /// <summary>Ends every session of the account, so that neither an open page nor a copy of the cookie outlives it.</summary>
    public async Task SignOutAsync()
    {
        var me = user.Id;
        await db.Set<Account>()
            .Where(account => account.Id == me)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(account => account.SecurityStamp, Secret.New())
                    .SetProperty(account => account.ConcurrencyStamp, Guid.NewGuid().ToString())
            );
        await identity.SignOutAsync();
        await AnnounceAsync("account.signed-out");
    }

    [GeneratedRegex("^[A-Z2-7]{32}$")]
    private static partial Regex KeyShape();

    private async Task<Account> ConfirmAsync(string password)
    {
        var account = await GetAsync();
        return (await identity.CheckPasswordSignInAsync(account, password, lockoutOnFailure: true)).Succeeded
            ? account
            : throw new InputException($"Your current password is wrong, or the account is locked. {SignIns.LockoutRule}");
    }

    private async Task ConcludeAsync(Account account, string action)
    {
        await identity.SignInAsync(account, isPersistent: false);
        user.Session = Session.Of(identity.Context.User);
        await AnnounceAsync(action);
    }

    private async Task AnnounceAsync(string action)
    {
        db.RecordAccount(user.Name, clock, action);
        await db.SaveChangesAsync();
        await db.NotifyAsync(Account.Topic(user.Id));
    }
}

internal static class IdentityResults
{
    public static void Require(this IdentityResult result)
    {
        if (result.Succeeded)
            return;

        throw result.Errors.Any(error => error.Code.StartsWith("Password", StringComparison.Ordinal))
            ? new InputException(
                $"Choose a password of at least {SignInFeature.ShortestPassword} characters, not all alike. A few words will do."
            )
            : new ConflictException("The account was changed meanwhile. Reload the page and try again.");
    }
}
