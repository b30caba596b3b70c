using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Team;

public sealed class ProviderTests
{
    private const string NoJobs = "ShiftReview:Jobs:Concurrency=0";
    private const string In = "/history";

    [Fact]
    public async Task Only_people_who_were_added_get_in_first_by_a_verified_address_and_then_by_their_id()
    {
        await using var provider = await TestProvider.StartAsync();
        await using var team = await TeamApp.StartAsync([NoJobs, .. provider.Settings]);
        var accounts = team.As<AccountService>(team.Administrator);
        var link = $"welcome?code={await accounts.AddAsync("ann@example.com", "Ann")}";
        var ann = (await accounts.ListAsync()).Single(account => account.FullName == "Ann").Id;

        Assert.Equal("/sign-in?problem=provider", await TryAsync(null));
        Assert.Equal("/sign-in?problem=provider", await TryAsync(new("1", "ann@example.com", IsForged: true)));
        Assert.Equal("/sign-in?problem=unknown", await TryAsync(new("9", "stranger@example.com")));
        Assert.Equal("/sign-in?problem=unverified", await TryAsync(new("1", "ann@example.com", Verified: false)));
        Assert.Equal("/sign-in?problem=unverified", await TryAsync(new("1", "ann@example.com", Verified: null)));
        Assert.Equal(In, await TryAsync(new("1", "Ann@Example.com")));
        Assert.Equal(In, await TryAsync(new("1", "married@example.com", Verified: false)));
        Assert.Equal("/sign-in?problem=unknown", await TryAsync(new("2", "ann@example.com")));
        Assert.Contains("no longer works", (await team.NewClient().OpenAsync(link)).Text);
        Assert.Equal([null, provider.Issuer], (await accounts.ListAsync()).Select(account => account.Issuer));

        await accounts.ResetAsync(ann);
        Assert.Equal(In, await TryAsync(new("2", "ann@example.com")));
        await accounts.SetDisabledAsync(ann, true);
        Assert.Equal("/sign-in?problem=unknown", await TryAsync(new("2", "ann@example.com")));

        Task<string?> TryAsync(ProviderUser? user) => SignInAsync(team.NewClient(), provider, user);
    }

    [Fact]
    public async Task With_the_provider_alone_the_first_administrator_has_no_password()
    {
        await using var provider = await TestProvider.StartAsync();
        await using var app = await TestApp.StartAsync([
            .. TeamApp.Settings,
            NoJobs,
            .. provider.Settings,
            "ShiftReview:Oidc:Only=true",
            "ShiftReview:Oidc:TrustEmail=true",
        ]);
        var code = await AccountService.InviteFirstAsync(app.Get<Database>(), TimeProvider.System);

        await app.Api.AcceptAsync($"welcome?code={code}", TeamApp.Password, "email=first@example.com", "name=First");

        Assert.DoesNotContain("type=\"password\"", (await app.Api.OpenAsync("sign-in")).Text);
        Assert.Equal(
            [true],
            await TestPostgres.QueryAsync<bool>(app.ConnectionString, "SELECT password_hash IS NULL FROM accounts")
        );
        Assert.Equal(
            "/sign-in?problem=unverified",
            await SignInAsync(app.Api, provider, new("1", "first@example.com", Verified: false))
        );
        Assert.Equal(In, await SignInAsync(app.Api, provider, new("1", "first@example.com", Verified: null)));
    }

    /// <returns>Where the app sends the browser in the end.</returns>
    private static async Task<string?> SignInAsync(ApiClient client, TestProvider provider, ProviderUser? user)
    {
        provider.User = user;
        var toProvider = await client.OpenAsync($"sign-in/provider?next={In}");
        var back = await client.OpenAsync(toProvider.Location!);
        var end = (await client.OpenAsync(back.Location!)).Location;
        Assert.Equal(end == In, await client.IsSignedInAsync());
        return end;
    }
}
