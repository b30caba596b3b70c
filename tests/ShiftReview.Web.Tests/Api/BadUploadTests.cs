using System.Net;
using System.Net.Sockets;
using System.Text;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Api;

public sealed class BadUploadTests(ApiFixture fixture) : IClassFixture<ApiFixture>
{
    private static readonly string[] Data = ["cuts", "files", "file_chunks", "datasets", "column_segments"];
    private static readonly string[] Everything = [.. Data, "studies", "jobs", "history"];
    private static readonly TestFile Damaged = new("adsl.zip", "PK\u0003\u0004 and then nothing of use");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private ApiClient Api => fixture.App.Api;

    [Theory]
    [InlineData("no files", HttpStatusCode.BadRequest, "No data file")]
    [InlineData("empty file", HttpStatusCode.BadRequest, "adsl.csv is empty")]
    [InlineData("bad plan", HttpStatusCode.BadRequest, "timepiont")]
    [InlineData("long name", HttpStatusCode.BadRequest, "1 to 200 characters")]
    [InlineData("unknown field", HttpStatusCode.BadRequest, "\"file\" is not known")]
    [InlineData("not multipart", HttpStatusCode.UnsupportedMediaType, "multipart/form-data")]
    [InlineData("too big", HttpStatusCode.RequestEntityTooLarge, "limit of 20 MB")]
    public async Task A_refused_upload_says_why_and_leaves_nothing(string fault, HttpStatusCode status, string message)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/studies") { Headers = { ExpectContinue = true } };
        request.Content = fault switch
        {
            "no files" => ApiClient.Form("A study", []),
            "empty file" => ApiClient.Form("A study", [ApiFixture.Lab, new TestFile("adsl.csv", "")]),
            "bad plan" => ApiClient.Form("A study", [ApiFixture.Lab], ApiFixture.TwoTables.Replace("timepoint", "timepiont")),
            "long name" => ApiClient.Form(new string('x', 201), [ApiFixture.Lab]),
            "unknown field" => new MultipartFormDataContent
            {
                { new ByteArrayContent(ApiFixture.Lab.Bytes), "file", "adlb.csv" },
            },
            "too big" => ApiClient.Form("A study", [new TestFile("adlb.csv", new byte[21 << 20])]),
            _ => new StringContent("{}"),
        };
        var before = await fixture.CountsAsync(Everything);
        using var patient = new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Patience.Limit })
        {
            BaseAddress = fixture.App.Url,
        };

        Assert.Contains(message, await ApiFixture.ProblemAsync(patient.SendAsync(request, Token), status));
        Assert.Equal(before, await fixture.CountsAsync(Everything));
    }

    [Fact]
    public async Task An_upload_that_is_cut_off_leaves_nothing()
    {
        const string Copying =
            "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'COPY file_chunks%' AND state <> 'idle'";
        var before = await fixture.CountsAsync(Everything);
        using (var client = new TcpClient())
        {
            await client.ConnectAsync(IPAddress.Loopback, fixture.App.Url.Port, Token);
            await client
                .GetStream()
                .WriteAsync(
                    Encoding.ASCII.GetBytes(
                        "POST /api/studies HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 20000000\r\n\r\n"
                            + $"--b\r\nContent-Disposition: form-data; name=files; filename=adlb.csv\r\n\r\n{new string('x', 15_000_000)}"
                    ),
                    Token
                );
            await Patience.UntilAsync(async () =>
                await TestPostgres.QueryAsync<int>(fixture.App.ConnectionString, Copying) is not []
            );
        }

        await Patience.UntilAsync(async () => await TestPostgres.QueryAsync<int>(fixture.App.ConnectionString, Copying) is []);
        Assert.Equal(before, await fixture.CountsAsync(Everything));
        await Api.SucceededAsync((await Api.CreateStudyAsync("The next one", [ApiFixture.Lab])).RunId);
    }

    [Fact]
    public async Task An_unreadable_file_leaves_only_the_error()
    {
        var before = await fixture.CountsAsync(Data);
        var accepted = await Api.CreateStudyAsync("Unreadable", [ApiFixture.Lab, Damaged]);
        var run = await Api.FinishedAsync(accepted.RunId);

        Assert.Equal(JobStatus.Failed, run.Status);
        Assert.Contains("adsl.zip", run.Error);
        Assert.Equal(before, await fixture.CountsAsync(Data));
        Assert.DoesNotContain(await Api.GetAsync<StudySummary[]>("api/studies"), study => study.Id == accepted.StudyId);
        Assert.Contains(
            "failed",
            await ApiFixture.ProblemAsync(Api.Http.GetAsync($"api/runs/{run.Id}/cells.csv", Token), HttpStatusCode.Conflict)
        );
    }

    [Fact]
    public async Task An_unreadable_cut_loses_nothing_stored_before()
    {
        var first = await Api.SucceededAsync((await Api.CreateStudyAsync("Kept", [ApiFixture.Lab])).RunId);
        var second = await Api.FinishedAsync((await Api.AddCutAsync(first.StudyId, [Damaged])).RunId);
        var study = await Api.GetAsync<StudyInfo>($"api/studies/{first.StudyId}");

        Assert.Equal(JobStatus.Failed, second.Status);
        Assert.Equal((first.Id, first.CutId), (study.ShownRun!.Id, Assert.Single(study.Cuts).Id));
    }

    [Fact]
    public async Task A_cut_whose_plan_is_refused_stays_for_a_better_plan()
    {
        var accepted = await Api.CreateStudyAsync("Wrong plan", [ApiFixture.Lab], ApiFixture.TwoTables.Replace("adlb", "adlbc"));
        Assert.Contains("adlbc", (await Api.FinishedAsync(accepted.RunId)).Error);

        var again = await fixture
            .App.Get<PlanService>()
            .SaveAsync(accepted.StudyId, PlanJson.Parse(ApiFixture.TwoTables, "plan.json"), basedOn: 1, Token);
        var run = await Api.SucceededAsync(again.RunId);
        Assert.Equal((1, 2), (run.CutNumber, run.PlanNumber));
    }
}
