using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.CrossChecks;
using ShiftReview.Web.Packs;

namespace ShiftReview.Web.Tests.Team;

/// <summary>Every route that the app has, as everyone who could call it. The browser tests do the same for what pages show.</summary>
[Collection(nameof(TeamFixture))]
public sealed partial class RouteTests(TeamFixture shared)
{
    private static readonly string[] OpenPages = ["/sign-in", "/sign-in/code", "/welcome"];

    private TeamApp Team => shared.Team;

    [Fact]
    public void Every_route_has_a_rule()
    {
        var routes = Team
            .Endpoints.Where(endpoint => !TeamApp.IsPage(endpoint) && !IsFramework(endpoint))
            .SelectMany(Routes)
            .ToList();
        string[] known = [.. RouteRule.All.Select(rule => rule.Route), .. RouteRule.Open, "POST /sign-out"];

        Assert.Empty(routes.Except(known));
        Assert.Empty(known.Except(routes));
    }

    [Fact]
    public async Task Signed_out_only_the_probes_and_the_ways_in_answer()
    {
        var client = Team.NewClient();
        foreach (var (endpoint, route) in Team.Endpoints.SelectMany(Routes, (endpoint, route) => (endpoint, route)))
        {
            var (method, path) = (route.Split(' ')[0], Parameter().Replace(route.Split(' ')[1], Example));
            var isOpen = RouteRule.Open.Contains(route) || OpenPages.Contains(path);
            var isForPeople =
                TeamApp.IsPage(endpoint) || path == "/sign-out" || path.StartsWith("/_framework", StringComparison.Ordinal);
            using var response = await client.Http.SendAsync(
                new(HttpMethod.Parse(method), path),
                TestContext.Current.CancellationToken
            );

            var expected =
                isOpen ? (method == "GET" ? "200" : "400")
                : isForPeople ? "302 /sign-in"
                : "401 application/problem+json";
            var detail = isOpen
                ? null
                : response.Headers.Location?.OriginalString.Split('?')[0] ?? response.Content.Headers.ContentType?.MediaType;
            Assert.Equal($"{route}: {expected}", $"{route}: {(int)response.StatusCode} {detail}".Trim());
        }

        static string Example(Match parameter) =>
            parameter.Value.EndsWith("Id}", StringComparison.Ordinal) && parameter.Value != "{cellId}"
            || parameter.Value == "{Since}"
                ? $"{Guid.NewGuid()}"
                : "1";
    }

    [Fact]
    public async Task Each_role_gets_what_it_may_and_an_outsider_gets_what_a_missing_study_gives()
    {
        var lead = await Team.AddPersonAsync("Lead");
        var run = await lead.Client.SucceededAsync((await RouteRule.CreateStudyAsync(lead)).RunId);
        var viewer = await Team.AddMemberAsync("Viewer", lead, run.StudyId, Permission.View);
        var reviewer = await Team.AddMemberAsync("Reviewer", lead, run.StudyId, Permission.Review);
        (string Who, ApiClient Client, Permission? Role)[] callers =
        [
            ("outsider", (await Team.AddPersonAsync("Outsider")).Client, null),
            ("administrator", Team.Administrator.Client, null),
            ("viewer", viewer.Client, Permission.View),
            ("viewer's token", Team.NewClient(await viewer.Client.MakeTokenAsync()), Permission.View),
            ("reviewer", reviewer.Client, Permission.Review),
            ("lead", lead.Client, Permission.Lead),
        ];
        var real = await FurnishAsync(lead, run);
        var missing = real.ToDictionary(value => value.Key, value => value.Value is Guid ? Guid.NewGuid() : value.Value);
        List<string> faults = [];

        foreach (var (rule, (who, client, role)) in RouteRule.All.SelectMany(_ => callers, (rule, caller) => (rule, caller)))
        {
            var answer = await CallAsync(client, rule, real);
            var isRight =
                rule.Needs is null || role >= rule.Needs ? (int)answer.Status is >= 200 and < 300
                : role is not null ? answer.Status == HttpStatusCode.Forbidden
                : answer.Status == HttpStatusCode.NotFound && answer == await CallAsync(client, rule, missing);
            if (!isRight)
                faults.Add($"{rule.Route} as {who}: {answer.Status} {answer.Text[..Math.Min(300, answer.Text.Length)]}");
            if (answer.Status == HttpStatusCode.Accepted)
                await IdleAsync();
        }

        Assert.True(faults is [], string.Join('\n', faults));
    }

    [Fact]
    public async Task An_id_from_another_study_opens_nothing_through_ones_own()
    {
        var (lead, other) = (await Team.AddPersonAsync("Lead"), await Team.AddPersonAsync("Other"));
        var theirs = await FurnishAsync(lead, await lead.Client.SucceededAsync((await RouteRule.CreateStudyAsync(lead)).RunId));
        var own = await TeamApp.AddStudyAsync(other, "Own");

        string[] paths =
        [
            $"api/studies/{own.StudyId}/files/{theirs["fileId"]}",
            $"api/runs/{own.Id}/cross-checks/{theirs["checkId"]}/report.csv",
            $"api/runs/{own.Id}/changes.csv?since={theirs["runId"]}",
        ];
        foreach (var path in paths)
            Assert.Equal(HttpStatusCode.NotFound, (await other.Client.OpenAsync(path)).Status);
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await other.Client.OpenAsync($"api/runs/{own.Id}/pack.xlsx?sheet=changes&since={theirs["runId"]}")).Status
        );
        Assert.Equal(["Own"], (await other.Client.GetAsync<List<StudySummary>>("api/studies")).Select(study => study.Name));
        Assert.DoesNotContain("Unblinded", await other.Client.TextAsync("api/history.csv"));
    }

    private static bool IsFramework(RouteEndpoint endpoint) => endpoint.RoutePattern.RawText!.TrimStart('/').StartsWith('_');

    private static IEnumerable<string> Routes(RouteEndpoint endpoint) =>
        (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method =>
            $"{method} /{Parameter().Replace(endpoint.RoutePattern.RawText!, "{$1}").Trim('/')}"
        );

    private static async Task<Answer> CallAsync(ApiClient client, RouteRule rule, Dictionary<string, object> values)
    {
        var answer = await Answer.OfAsync(client.Http.SendAsync(rule.Request(values)));
        return answer with { Text = TraceId().Replace(answer.Text, "") };
    }

    [GeneratedRegex(@"\{(\w+)[^}]*\}")]
    private static partial Regex Parameter();

    [GeneratedRegex("\"traceId\":\"[^\"]*\"")]
    private static partial Regex TraceId();

    /// <summary>Gives the study one of everything that has an id.</summary>
    private async Task<Dictionary<string, object>> FurnishAsync(TestPerson lead, RunInfo run)
    {
        var study = await lead.Client.GetAsync<StudyInfo>($"api/studies/{run.StudyId}");
        var check = await lead.Client.SendAsync<CrossCheckAccepted>(
            HttpMethod.Post,
            $"api/runs/{run.Id}/cross-checks",
            ApiClient.Form(null, [RouteRule.Counts])
        );
        var pack = await lead.Client.SendAsync<PackInfo>(HttpMethod.Post, $"api/runs/{run.Id}/packs");
        await IdleAsync();
        return new()
        {
            ["documentName"] = "v1",
            ["studyId"] = run.StudyId,
            ["runId"] = run.Id,
            ["fileId"] = study.Cuts[0].Files[0].Id,
            ["checkId"] = check.CheckId,
            ["packId"] = pack.Id,
            ["cellId"] = (await Team.As<RunReader>(lead).ContentsAsync(run.Id)).Tables[0].Sections[0].FirstCellId,
        };
    }

    private Task IdleAsync() =>
        Patience.UntilAsync(async () => await shared.QueryAsync<Guid>("SELECT id FROM jobs WHERE finished_at IS NULL") is []);
}
