using System.CommandLine;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Accounts;

/// <summary><c>shiftreview admin EMAIL</c>: the way in when no administrator can sign in.</summary>
internal sealed class AdminCommand : Command
{
    public AdminCommand()
        : base("admin", "Make an administrator for Team mode, and print their one-time link. An account that exists is reset.")
    {
        var email = new Argument<string>("EMAIL") { Description = "Their e-mail address." };
        var name = new Option<string>("--name") { Description = "Their name, for a new account." };
        Add(email);
        Add(name);
        SetAction(
            (parsed, token) =>
                Maintenance.RunAsync(database =>
                    AppointAsync(database, parsed.GetRequiredValue(email), parsed.GetValue(name), token)
                )
        );
    }

    private static async Task AppointAsync(Database database, string email, string? name, CancellationToken token)
    {
        var (settings, _) = AppSettings.Read(new ConfigurationBuilder().AddEnvironmentVariables().Build());
        await database.StartAsync(token);
        var code = await AccountService.AppointAsync(database, email, name ?? "", new LocalUser().Name, TimeProvider.System);
        if (settings.Oidc.Only)
        {
            Console.WriteLine($"{email} is an administrator, and can sign in with OpenID Connect.");
            return;
        }

        Console.WriteLine(
            $"{email} is an administrator. They choose a password at this link, which works once, for {AccountLink.Days} days:"
        );
        Console.WriteLine(Invitations.Link(settings.PublicAddress?.AbsoluteUri ?? Addresses.Default, code));
        if (settings.PublicAddress is null)
            Console.WriteLine("If ShiftReview is at another address, put that in front of /welcome.");
    }
}
