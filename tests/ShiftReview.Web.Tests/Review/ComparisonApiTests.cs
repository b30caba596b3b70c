using System.Net;
using ShiftReview.Core.Comparison.Independent;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Review;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Changes;
using ShiftReview.Storage.CrossChecks;
using ShiftReview.Storage.Plans;
using ShiftReview.Testing;
using ShiftReview.Web.Changes;
using ShiftReview.Web.CrossChecks;

namespace ShiftReview.Web.Tests.Review;

[Collection(nameof(ReviewApp))]
public sealed class ComparisonApiTests(ReviewApp shared)
{
    private const string Counts = "TRT,BNRIND,ANRIND,n\nDrug,N,H,1\nDrug,N,N,1\nPlacebo,N,N,2";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private ApiClient Api => shared.App.Api;

    [Fact]
    public async Task Changes_list_who_entered_and_left_each_cell_with_the_cause()
    {
        var first = await shared.NewStudyAsync();
        var second = await shared.NextCutAsync(first, ReviewApp.Adlb.Replace(",62,", ",26,", StringComparison.Ordinal));

        var lines = (await Api.TextAsync($"api/runs/{second.Id}/changes.csv?since={first.Id}")).TrimEnd().Split('\n');

        Assert.Equal(9, lines.Length);
        Assert.Equal(
            [
                "t,,,ALT,Week 2,Drug,Normal,Normal,S1,entered,changed result",
                "t,,,ALT,Week 2,Drug,Normal,High,S1,left,changed result",
            ],
            lines[1..3]
        );
    }

    [Fact]
    public async Task A_table_that_only_one_run_has_is_drawn_and_put_down_to_the_plan()
    {
        var first = await shared.NewStudyAsync();
        var plan = PlanJson.Parse("""{"tables": [{"id": "e", "type": "emergent", "dataset": "adlb"}]}""", "plan");
        var second = await shared.App.SucceededAsync(
            (await shared.App.Get<PlanService>().SaveAsync(first.StudyId, plan, token: Token)).RunId
        );
        var runs = await shared.App.Get<ChangeReader>().PairAsync(second.Id, first.Id, Token);
        var store = shared.App.Get<ChangeStore>();

        foreach (var (id, sign) in new[] { ("t", "(gone)"), ("e", "(new)") })
        {
            var section = await store.SectionAsync(runs, id, runs.SectionsOf(id).Single(), Token);
            var figures = new ChangedLayout(runs.Before.Find(id), runs.After.Find(id), section)
                .Pages.SelectMany(ShownCells.FiguresOf)
                .ToList();
            Assert.All(figures, figure => Assert.EndsWith(sign, figure.Bracket, StringComparison.Ordinal));
            Assert.Equal(figures.Count, (await store.SummaryAsync(runs, id, Token)).Changed);
            Assert.Equal(["changed plan"], OpenChange.Of(section, 0, null).Lines.Select(line => line.CauseName).Distinct());
        }
    }

    [Fact]
    public async Task A_visit_where_only_those_left_out_changed_is_not_drawn_as_changed()
    {
        const string Later = ReviewApp.Adlb + "\nS1,Drug,ALT,Week 4,,30,5,40";
        var first = await shared.NextCutAsync(await shared.NewStudyAsync(), Later);
        var second = await shared.NextCutAsync(first, Later.Replace("S2,Drug", "S2,Placebo", StringComparison.Ordinal));
        var runs = await shared.App.Get<ChangeReader>().PairAsync(second.Id, first.Id, Token);
        var section = await shared.App.Get<ChangeStore>().SectionAsync(runs, "t", runs.SectionsOf("t").Single(), Token);

        var layout = new ChangedLayout(runs.Before.Find("t"), runs.After.Find("t"), section);

        Assert.Equal(["Week 2"], layout.Visits);
        Assert.Contains(layout.Undrawn, each => each.Change.Key.Address.Visit == "Week 4");
    }

    [Fact]
    public async Task Changes_need_another_run_of_the_same_study()
    {
        var (run, foreign) = (await shared.NewStudyAsync(), await shared.NewStudyAsync());

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(""));
        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync($"?since={foreign.Id}"));
        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync($"?since={Guid.NewGuid()}"));

        async Task<HttpStatusCode> StatusAsync(string query) =>
            (await Api.Http.GetAsync($"api/runs/{run.Id}/changes.csv{query}", Token)).StatusCode;
    }

    [Fact]
    public async Task Uploaded_counts_are_checked_and_kept_with_the_run()
    {
        var run = await shared.NewStudyAsync();

        var accepted = await UploadAsync(run.Id, Counts);

        Assert.Equal(
            (false, "2 the same, 1 different, 0 duplicated, 0 only in their file, 0 only in ShiftReview."),
            (accepted.Agrees, accepted.Summary)
        );
        var report = await Api.TextAsync($"api/runs/{run.Id}/cross-checks/{accepted.CheckId}/report.csv");
        Assert.Contains("n is 1 here and 2 there", report.Split('\n')[1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_is_refused_and_not_kept()
    {
        var run = await shared.NewStudyAsync();

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => UploadAsync(run.Id, ""));

        Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode);
        Assert.Contains("counts.csv is empty", refusal.Message, StringComparison.Ordinal);
        Assert.Empty(await shared.App.Get<CrossCheckService>().ListAsync(run.Id, Token));
    }

    [Fact]
    public async Task A_mapping_is_not_changed_by_a_viewer_nor_over_someone_elses_change()
    {
        var run = await shared.NewStudyAsync();
        var checks = shared.As<CrossCheckService>("Ann");
        var check = await checks.GetAsync(run.Id, (await UploadAsync(run.Id, Counts)).CheckId, Token);
        var strict = CrossCheckService.SettingsOf(check) with { Strict = true };

        await Assert.ThrowsAsync<ForbiddenException>(() =>
            shared.As<CrossCheckService>("Vic", Permission.View).RemapAsync(check, strict, "", Token)
        );
        await checks.RemapAsync(check, strict, "", Token);
        await Assert.ThrowsAsync<ConflictException>(() =>
            shared.As<CrossCheckService>("Bob").RemapAsync(check, new CheckSettings(), "", Token)
        );
    }

    private Task<CrossCheckAccepted> UploadAsync(Guid runId, string counts) =>
        Api.SendAsync<CrossCheckAccepted>(
            HttpMethod.Post,
            $"api/runs/{runId}/cross-checks",
            ApiClient.Form(null, [new TestFile("counts.csv", counts)])
        );
}
