using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Accounts;

/// <summary>What happens at the end of a one-time link.</summary>
internal sealed class Invitations(SignInManager<Account> identity, ShiftReviewDb db, AppSettings settings, TimeProvider clock)
{
    public const string Spent = "This link has been used or is out of date. Ask an administrator for a new one.";

    /// <param name="root">The app's address.</param>
    public static string Link(string root, string code) => $"{root.TrimEnd('/')}/welcome?code={code}";

    /// <summary>For the console, and never the log, which may be sent elsewhere.</summary>
    /// <returns>Null unless this is Team mode with no administrator.</returns>
    public static async Task<string?> FirstLinkAsync(WebApplication app)
    {
        var settings = app.Services.GetRequiredService<AppSettings>();
        if (settings.Mode != AppMode.Team)
            return null;

        var code = await AccountService.InviteFirstAsync(
            app.Services.GetRequiredService<Database>(),
            app.Services.GetRequiredService<TimeProvider>()
        );
        var listening = app.Urls.First().Replace("//[::]:", "//localhost:").Replace("//0.0.0.0:", "//localhost:");
        return code is null ? null : Link(settings.PublicAddress?.AbsoluteUri ?? listening, code);
    }

    public async Task<AccountLink?> FindAsync(string? code)
    {
        var link = await AccountLink.FindAsync(db, code ?? "", clock);
        return settings.Oidc.Only && link?.AccountId is not null ? null : link;
    }

    /// <summary>Sets the password and signs its owner in. The address and name are asked only of the first administrator.</summary>
    public async Task AcceptAsync(string? code, string email, string fullName, string password)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        await Account.LockAllAsync(db);
        var link = await FindAsync(code) ?? throw new ConflictException(Spent);
        var account = link.AccountId is { } id
            ? await db.Set<Account>().SingleAsync(each => each.Id == id)
            : await AddFirstAsync(email, fullName);
        if (!settings.Oidc.Only)
        {
            (await identity.UserManager.AddPasswordAsync(account, password)).Require();
            db.RecordAccount(account.Email!, clock, "account.password-set", "With a one-time link");
        }

        await AccountLink.RemoveAllAsync(db, link.AccountId);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        if (!settings.Oidc.Only)
            await identity.SignInAsync(account, isPersistent: false);
    }

    private async Task<Account> AddFirstAsync(string email, string fullName)
    {
        var account = Account.New(email, fullName, clock);
        account.IsAdministrator = true;
        (await identity.UserManager.CreateAsync(account)).Require();
        db.RecordAccount(account.Email!, clock, "account.added", $"{account.Email}, as the first administrator");
        return account;
    }
}
