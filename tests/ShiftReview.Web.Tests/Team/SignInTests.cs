using System.Net;
using System.Text.RegularExpressions;
using ShiftReview.Storage.Accounts;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Team;

[Collection(nameof(TeamFixture))]
public sealed class SignInTests(TeamFixture shared)
{
    private const string Refusal = "role=\"alert\">([^<]+)";
    private const string Current = $"current={TeamApp.Password}";

    private TeamApp Team => shared.Team;

    [Theory]
    [InlineData("%2Fhistory%3Fkind%3Dcut", "/history?kind=cut")]
    [InlineData("https://example.com/", "/")]
    [InlineData("//example.com/", "/")]
    [InlineData("/%5Cexample.com/", "/")]
    [InlineData("/%09/example.com/", "/")]
    public async Task Signing_in_leads_on_to_a_page_of_the_app_only(string next, string location)
    {
        var answer = await Team.NewClient().SignInAsync(" ADMIN@example.com", path: $"sign-in?next={next}");

        Assert.Equal(location, answer.Location);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_the_account_for_a_time_and_tell_nothing()
    {
        var (person, client) = (await Team.AddPersonAsync("Locked"), Team.NewClient());
        var toNobody = (await client.SignInAsync("nobody@example.com")).Find(Refusal);

        for (var i = 0; i < 5; i++)
            Assert.Equal(toNobody, (await client.SignInAsync(person.Email, "not the password")).Find(Refusal));

        Assert.Equal(toNobody, (await client.SignInAsync(person.Email)).Find(Refusal));
        Assert.False(await client.IsSignedInAsync());
        Assert.Contains($"{person.Email} account.locked After 5 wrong tries", await shared.HistoryAsync(Team.Administrator));

        await shared.QueryAsync<int>(
            "UPDATE accounts SET lockout_end = lockout_end - interval '15 minutes' WHERE id = $1",
            person.Id
        );
        await client.SignInAsync(person.Email);
        Assert.True(await client.IsSignedInAsync());
    }

    [Fact]
    public async Task A_link_takes_a_good_password_once_and_only_in_time()
    {
        var accounts = Team.As<AccountService>(Team.Administrator);
        var (link, client) = ($"welcome?code={await accounts.AddAsync("new@example.com", "New")}", Team.NewClient());
        var late = $"welcome?code={await accounts.AddAsync("late@example.com", "Late")}";
        await shared.QueryAsync<int>(
            "UPDATE account_links SET expires_at = now() WHERE hash = $1",
            Secret.Hash(late.Split('=')[1])
        );

        Assert.Contains("at least 12", (await client.AcceptAsync(link, "too short")).Find(Refusal));
        Assert.Contains(
            "differ",
            (await client.SubmitAsync(link, "welcome", $"password={TeamApp.Password}", "repeat=other")).Find(Refusal)
        );
        Assert.Equal("/", (await client.AcceptAsync(link)).Location);
        Assert.True(await client.IsSignedInAsync());
        foreach (var spent in new[] { link, late, "welcome" })
        {
            var second = Team.NewClient();
            Assert.Contains("no longer works", (await second.AcceptAsync(spent, "another long password")).Text);
            Assert.False(await second.IsSignedInAsync());
        }
    }

    [Fact]
    public async Task A_new_password_needs_the_old_and_signs_other_browsers_out()
    {
        var (person, other) = (await Team.AddPersonAsync("Changer"), Team.NewClient());
        await other.SignInAsync(person.Email);
        string[] fresh = ["password=a brand new phrase", "repeat=a brand new phrase"];

        Assert.Contains(
            "current password is wrong",
            (await person.Client.SubmitAsync("account", "password", ["current=guess", .. fresh])).Find(Refusal)
        );
        Assert.True(await other.IsSignedInAsync());
        Assert.Contains(
            "password is changed",
            (await person.Client.SubmitAsync("account", "password", [Current, .. fresh])).Text
        );

        Assert.Equal((true, false), (await person.Client.IsSignedInAsync(), await other.IsSignedInAsync()));
        Assert.Null((await other.SignInAsync(person.Email)).Location);
        Assert.Equal("/", (await other.SignInAsync(person.Email, "a brand new phrase")).Location);
    }

    [Fact]
    public async Task Signing_out_ends_every_session_and_no_token()
    {
        var (person, other) = (await Team.AddPersonAsync("Leaver"), Team.NewClient());
        await other.SignInAsync(person.Email);
        var script = Team.NewClient(await other.MakeTokenAsync());

        Assert.Equal(HttpStatusCode.BadRequest, (await other.PostAsync("sign-out")).Status);
        Assert.Equal("/sign-in", (await other.SignOutAsync()).Location);

        Assert.Equal(
            (false, false, true),
            (await other.IsSignedInAsync(), await person.Client.IsSignedInAsync(), await script.IsSignedInAsync())
        );
    }

    [Fact]
    public async Task With_an_authenticator_the_password_is_not_enough_and_a_recovery_code_works_once()
    {
        const string Page = "account/authenticator";
        var person = await Team.AddPersonAsync("Careful");
        var key = (await person.Client.OpenAsync(Page)).Find("name=\"key\" value=\"(\\w+)\"");
        Assert.Contains(
            "code is wrong",
            (await person.Client.SubmitAsync(Page, "add", Current, $"key={key}", $"code={Totp.Code(key, 10)}")).Find(Refusal)
        );
        var shown = await person.Client.SubmitAsync(Page, "add", Current, $"key={key}", $"code={Totp.Code(key)}");
        var codes = Regex.Matches(shown.Text, "<li><code>([^<]+)").Select(match => match.Groups[1].Value).ToList();

        Assert.Equal(10, codes.Count);
        Assert.False(await PassesAsync(Totp.Code(key, minutesAgo: 10)));
        Assert.True(await PassesAsync(Totp.Code(key)));
        Assert.True(await PassesAsync(codes[0].ToLowerInvariant()));
        Assert.False(await PassesAsync(codes[0]));
        var stored = (await shared.QueryAsync<string>("SELECT accounts::text FROM accounts WHERE id = $1", person.Id)).Single();
        Assert.All([key, codes[1], TeamApp.Password], secret => Assert.DoesNotContain(secret, stored));

        await person.Client.SubmitAsync(Page, "remove", Current);
        Assert.Equal("/", (await Team.NewClient().SignInAsync(person.Email)).Location);

        async Task<bool> PassesAsync(string code)
        {
            var client = Team.NewClient();
            Assert.Equal("/sign-in/code", (await client.SignInAsync(person.Email)).Location);
            await client.SubmitAsync("sign-in/code", "code", $"code={code}");
            return await client.IsSignedInAsync();
        }
    }

    [Fact]
    public async Task An_authenticator_key_that_cannot_be_decrypted_does_not_waive_the_second_step()
    {
        var person = await Team.AddPersonAsync("Unlucky");
        await shared.QueryAsync<int>(
            "UPDATE accounts SET two_factor_enabled = true, authenticator_key = 'lost' WHERE id = $1",
            person.Id
        );

        Assert.Equal("/sign-in/code", (await Team.NewClient().SignInAsync(person.Email)).Location);
    }

    [Fact]
    public async Task A_token_is_shown_once_stored_hashed_and_opens_only_the_API_until_it_is_revoked_or_ends()
    {
        var person = await Team.AddPersonAsync("Scripter");
        var (token, ending) = (await person.Client.MakeTokenAsync("Nightly"), await person.Client.MakeTokenAsync("Ending"));
        var script = Team.NewClient(token);
        var id = (await Team.As<TokenService>(person).ListAsync()).Single(each => each.Name == "Nightly").Id;

        var run = await script.SucceededAsync((await script.CreateStudyAsync("By script", [TeamApp.Adlb])).RunId);

        Assert.Equal(person.Email, run.RequestedBy);
        Assert.Equal(HttpStatusCode.Redirect, (await script.OpenAsync("account")).Status);
        Assert.DoesNotContain(token, (await person.Client.OpenAsync("account")).Text);
        Assert.DoesNotContain(
            token[^64..],
            string.Concat(await shared.QueryAsync<string>("SELECT api_tokens::text FROM api_tokens"))
        );

        await Team.Administrator.Client.SubmitAsync("account", "revoke", $"id={id}");
        Assert.True(await script.IsSignedInAsync());
        await person.Client.SubmitAsync("account", "revoke", $"id={id}");
        Assert.False(await script.IsSignedInAsync());

        await shared.QueryAsync<int>("UPDATE api_tokens SET expires_at = now() WHERE account_id = $1", person.Id);
        Assert.False(await Team.NewClient(ending).IsSignedInAsync());
    }

    [Fact]
    public async Task A_cookie_alone_changes_nothing()
    {
        var (person, client) = (await Team.AddPersonAsync("Victim"), Team.NewClient());
        var run = await TeamApp.AddStudyAsync(person);
        await client.SignInAsync(person.Email);

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(() => client.CreateStudyAsync("Forged", [TeamApp.Adlb])));
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await client.PostAsync("account", "_handler=token", "name=Forged", "days=1")).Status
        );
        client.Http.DefaultRequestHeaders.Add(
            Security.Forgery.Header,
            Team.Administrator.Client.Http.DefaultRequestHeaders.GetValues(Security.Forgery.Header)
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            await StatusAsync(() => client.SendAsync<object>(HttpMethod.Delete, $"api/studies/{run.StudyId}"))
        );
        person.Client.Http.DefaultRequestHeaders.Add("Origin", "https://other.example");
        Assert.Equal(HttpStatusCode.Forbidden, (await person.Client.PostAsync("_blazor/negotiate")).Status);

        static async Task<HttpStatusCode?> StatusAsync(Func<Task> call) =>
            (await Assert.ThrowsAsync<HttpRequestException>(call)).StatusCode;
    }
}
