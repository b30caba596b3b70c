using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Testing;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests.Team;

/// <summary>What happens to a page that is open and that nobody touches.</summary>
[Collection(nameof(TeamFixture))]
public sealed class OpenPageTests(BrowserApp browser, TeamFixture shared)
{
    private TeamApp Team => shared.Team;

    [Fact]
    public async Task A_page_on_another_instance_follows_each_change_of_membership_and_the_disabling_of_the_account()
    {
        await using var other = await TestApp.StartAsync(
            [.. TeamApp.Settings, "ShiftReview:Jobs:Concurrency=0"],
            connectionString: Team.App.ConnectionString
        );
        var (lead, member) = (await Team.AddPersonAsync("Lena Lead"), await Team.AddPersonAsync("Max Member"));
        var study = (await TeamApp.AddStudyAsync(lead)).StudyId;
        await using var leads = await browser.OpenAsAsync(lead, Team.App.Url, $"studies/{study}/members");
        await using var theirs = await browser.OpenAsAsync(member, other.Url);

        await leads.Field("Person to add").SelectOptionAsync($"{member.Id}");
        await leads.Button("Add member").ClickAsync();
        await theirs.Link("Unblinded").ClickAsync();
        await theirs.Link("Tables").ClickAsync();
        await Expect(theirs.Page.Locator("a[data-cell]").First).ToBeVisibleAsync();
        await leads.AssertAccessibleAsync();

        await leads.Field("Role of Max Member").SelectOptionAsync($"{Permission.Review}");
        await theirs.Button("Upload a new cut").ClickAsync();
        await Expect(theirs.Page.Locator(".mud-dialog")).ToBeVisibleAsync();

        await leads.Field("Role of Lena Lead").SelectOptionAsync($"{Permission.View}");
        await Expect(leads.Page.GetByText("A study needs a lead")).ToBeVisibleAsync();
        await Expect(leads.Field("Role of Lena Lead")).ToHaveValueAsync($"{Permission.Lead}");

        await leads.Button("Remove Max Member").ClickAsync();
        await Expect(theirs.Heading("Not found")).ToBeVisibleAsync();
        await Expect(theirs.Page.Locator(".mud-dialog, a[data-cell]")).ToHaveCountAsync(0);

        await theirs.GoAsync("");
        await Team.As<AccountService>(Team.Administrator).SetDisabledAsync(member.Id, true);
        await Expect(theirs.Heading("Sign in")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_page_closes_when_its_session_ends()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var team = await TeamApp.StartAsync(["ShiftReview:Jobs:Concurrency=0"], configure: services =>
            services.AddSingleton<TimeProvider>(clock)
        );
        await using var tab = await browser.OpenAsAsync(team.Administrator, team.App.Url, "history");
        await Expect(tab.Heading("History of all studies")).ToBeVisibleAsync();

        clock.Advance(TimeSpan.FromHours(12));

        await Expect(tab.Heading("Sign in")).ToBeVisibleAsync();
        Assert.EndsWith("sign-in?next=%2Fhistory", tab.Page.Url);
    }
}
