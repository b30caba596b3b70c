using System.Net;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Runs;
using ShiftReview.Testing;
using ShiftReview.Web.CrossChecks;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests.Team;

/// <summary>Pages come empty and are filled over their circuit, so only a browser sees what each person is shown.</summary>
[Collection(nameof(TeamFixture))]
public sealed class PageAccessTests(BrowserApp browser, TeamFixture shared)
{
    private const string Study = "/studies/{StudyId:guid}";
    private const string Name = "Unblinded";

    private static readonly PageRule[] StudyPages =
    [
        new("", ""),
        new("/tables", "/tables?cell={cell}", Review: "Edit table", Lead: "Copy"),
        new("/listing", "/listing"),
        new("/liver", "/liver"),
        new("/checks", "/checks", Review: "How the files are read"),
        new("/review", "/review"),
        new("/changes/{Since:guid?}", "/changes", Lead: "changes.csv"),
        new("/cross-check/{CheckId:guid?}/{Outcome?}/{ListPage:int?}", "/cross-check", Review: "Download the report"),
        new("/plan", "/plan", Review: "Save and run"),
        new("/history", "/history"),
        new("/members", "/members", Lead: "Person to add"),
        new("/mapping", "/mapping", Review: "Save and count"),
        new("/subject", "/subject?subject=S1"),
        new("/provenance", "/provenance", Lead: "cell-index.csv"),
    ];

    /// <summary>With the heading that someone sees who is signed in, and is neither an administrator nor in any study.</summary>
    private static readonly Dictionary<string, string> OtherPages = new()
    {
        ["/"] = "New study",
        ["/history"] = "History of all studies",
        ["/not-found"] = "There is no such page",
        ["/sign-in"] = "New study",
        ["/sign-in/code"] = "One more step",
        ["/welcome"] = "This link no longer works",
        ["/account"] = "Your account",
        ["/account/authenticator"] = "Authenticator app",
        ["/accounts"] = "Not allowed",
    };

    private TeamApp Team => shared.Team;

    [Fact]
    public void Every_page_has_a_rule() =>
        Assert.Equal(
            StudyPages.Select(page => Study + page.Route).Concat(OtherPages.Keys).Order(),
            Team.Endpoints.Where(TeamApp.IsPage).Select(page => page.RoutePattern.RawText!).Order()
        );

    [Theory]
    [InlineData(Permission.View)]
    [InlineData(Permission.Review)]
    [InlineData(Permission.Lead)]
    public async Task A_member_sees_every_page_with_the_controls_of_their_role(Permission role)
    {
        var (lead, run, cell) = await AddStudyAsync();
        var member = await Team.AddMemberAsync("Member", lead, run.StudyId, role);
        await using var tab = await browser.OpenAsAsync(member, Team.App.Url, "account");
        HashSet<string> downloads = [];

        foreach (var page in StudyPages)
        {
            await tab.GoAsync(page.Href(run.StudyId, cell));
            await Expect(tab.Page.Locator(".study-title h1")).ToHaveTextAsync(Name);
            foreach (var (control, needs) in page.Controls)
            {
                var usable = tab.Page.Locator("main :is(a[href], button:enabled, label)").Filter(new() { HasText = control });
                await (role >= needs ? Expect(usable.First).ToBeAttachedAsync() : Expect(usable).ToHaveCountAsync(0));
            }

            Assert.DoesNotMatch("Not found|Not allowed|Something went wrong", await tab.Page.InnerTextAsync("main"));
            downloads.UnionWith(
                await tab.Page.EvaluateAsync<string[]>(
                    "() => [...document.querySelectorAll('a[href^=api]')].map(link => link.href)"
                )
            );
        }

        Assert.NotEmpty(downloads);
        foreach (var link in downloads.Where(_ => role != Permission.Lead))
            Assert.Equal((link, HttpStatusCode.OK), (link, (await member.Client.OpenAsync(link)).Status));
    }

    [Fact]
    public async Task An_outsider_sees_what_a_missing_study_shows_even_as_an_administrator()
    {
        var (_, run, cell) = await AddStudyAsync();
        await using var tab = await browser.OpenAsAsync(Team.Administrator, Team.App.Url, $"studies/{Guid.NewGuid()}");
        await Expect(tab.Heading("Not found")).ToBeVisibleAsync();
        var missing = await tab.Page.InnerTextAsync("main");

        foreach (var page in StudyPages)
        {
            await tab.GoAsync(page.Href(run.StudyId, cell));
            await Expect(tab.Page).ToHaveTitleAsync("Not found · ShiftReview");
            Assert.Equal(missing, await tab.Page.InnerTextAsync("main"));
        }
    }

    [Fact]
    public async Task The_other_pages_show_nothing_of_a_study_to_an_outsider()
    {
        await TeamApp.AddStudyAsync(await Team.AddPersonAsync("Lead"), Name);
        await using var tab = await browser.OpenAsAsync(await Team.AddPersonAsync("Outsider"), Team.App.Url);

        foreach (var (route, heading) in OtherPages)
        {
            await tab.GoAsync(route[1..]);
            await Expect(tab.Heading(heading)).ToBeVisibleAsync();
            Assert.DoesNotMatch($"{Name}|admin@example.com", await tab.Page.ContentAsync());
        }
    }

    /// <summary>With two runs and a cross-check, so that every page has something to offer.</summary>
    private async Task<(TestPerson Lead, RunInfo Run, int Cell)> AddStudyAsync()
    {
        var lead = await Team.AddPersonAsync("Lead");
        var first = await TeamApp.AddStudyAsync(lead, Name);
        var plan = new StringContent("""{"tables": [{"id": "t", "type": "shift", "dataset": "adlb"}]}""");
        var queued = await lead.Client.SendAsync<Web.Api.RunAccepted>(HttpMethod.Put, $"api/studies/{first.StudyId}/plan", plan);
        var run = await lead.Client.SucceededAsync(queued.RunId);
        var counts = new TestFile("counts.csv", "TRT,BNRIND,ANRIND,n\nDrug,N,H,1");
        await lead.Client.SendAsync<CrossCheckAccepted>(
            HttpMethod.Post,
            $"api/runs/{run.Id}/cross-checks",
            ApiClient.Form(null, [counts])
        );
        return (lead, run, (await Team.As<RunReader>(lead).ContentsAsync(run.Id)).Tables[0].Sections[0].FirstCellId);
    }

    /// <param name="Review">The words on a control that takes a reviewer.</param>
    /// <param name="Lead">The words on a control that takes a lead.</param>
    private sealed record PageRule(string Route, string Example, string? Review = null, string? Lead = null)
    {
        public IEnumerable<(string Words, Permission Needs)> Controls =>
            [
                ("Upload a new cut", Permission.Review),
                (Review ?? "Upload a new cut", Permission.Review),
                ("Export…", Permission.Lead),
                (Lead ?? "Export…", Permission.Lead),
            ];

        public string Href(Guid studyId, int cell) => $"studies/{studyId}{Example.Replace("{cell}", $"{cell}")}";
    }
}
