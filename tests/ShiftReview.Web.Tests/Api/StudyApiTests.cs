using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Api;

public sealed class StudyApiTests(ApiFixture fixture) : IClassFixture<ApiFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private ApiClient Api => fixture.App.Api;

    [Theory]
    [InlineData(null, "X-1", "X-1")]
    [InlineData(null, "X-2", "adlb.csv")]
    [InlineData("Chosen", "X-1", "Chosen")]
    public async Task A_study_with_no_name_takes_the_one_STUDYID_of_its_files(string? given, string second, string expected)
    {
        var lab = $"STUDYID,USUBJID,PARAMCD,AVISIT,BNRIND,ANRIND\nX-1,S1,ALT,Week 2,N,H\n{second},S2,ALT,Week 2,N,N";
        var accepted = await Api.SendAsync<Web.Api.RunAccepted>(
            HttpMethod.Post,
            "api/studies",
            ApiClient.Form(given, [new("adlb.csv", lab)])
        );
        await Api.SucceededAsync(accepted.RunId);

        Assert.Equal(expected, (await Api.GetAsync<StudyInfo>($"api/studies/{accepted.StudyId}")).Name);
    }

    [Fact]
    public async Task The_outputs_equal_those_of_compute()
    {
        using var folder = new TempFolder();
        var files = TestFile.Demo();
        foreach (var file in files)
            await File.WriteAllBytesAsync(folder[file.Name], file.Bytes, Token);

        var accepted = await Api.CreateStudyAsync("Same as compute", files);
        var (exitCode, output) = await AppProcess.RunAsync([
            "compute",
            "--out",
            folder["out"],
            "--data",
            .. files.Select(file => folder[file.Name]),
        ]);
        await Api.SucceededAsync(accepted.RunId);

        Assert.True(exitCode == 0, output);
        foreach (var name in (string[])["cells.csv", "cell-index.csv", "plan.json"])
        {
            Assert.Equal(
                await File.ReadAllTextAsync(folder[$"out/{name}"], Token),
                await Api.TextAsync($"api/runs/{accepted.RunId}/{name}")
            );
        }
    }

    [Fact]
    public async Task An_upload_is_accepted_with_the_fixed_names_and_its_bytes_are_kept()
    {
        using var response = await Api.Http.PostAsync(
            "api/studies",
            ApiClient.Form("Zoë's <study>", [ApiFixture.Lab with { Name = "../up/adlb.csv" }]),
            Token
        );
        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync(Token))!;
        var (studyId, runId) = ((Guid)answer["studyId"]!, (Guid)answer["runId"]!);
        await Api.SucceededAsync(runId);

        Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
        Assert.Equal($"{fixture.App.Url}studies/{studyId}", (string?)answer["url"]);
        Assert.Contains("\"status\":\"succeeded\",\"progress\":1,", await Api.TextAsync($"api/runs/{runId}"));

        var study = await Api.GetAsync<StudyInfo>($"api/studies/{studyId}");
        var file = Assert.Single(Assert.Single(study.Cuts).Files);
        Assert.Equal(
            ("Zoë's <study>", "adlb.csv", Convert.ToHexStringLower(SHA256.HashData(ApiFixture.Lab.Bytes))),
            (study.Name, file.Name, file.Sha256)
        );
        Assert.Equal(ApiFixture.Lab.Bytes, await Api.Http.GetByteArrayAsync($"api/studies/{studyId}/files/{file.Id}", Token));
        Assert.True(study.CurrentPlan!.IsAutomatic);
    }

    [Fact]
    public async Task A_new_cut_runs_the_current_plan_and_leaves_the_earlier_run_as_it_was()
    {
        var first = await Api.CreateStudyAsync("Two cuts", [ApiFixture.Lab], ApiFixture.TwoTables);
        await Api.SucceededAsync(first.RunId);
        var corrected = new TestFile(
            "adlb.csv",
            System.Text.Encoding.UTF8.GetString(ApiFixture.Lab.Bytes).Replace(",62,", ",26,")
        );
        var second = await Api.SucceededAsync((await Api.AddCutAsync(first.StudyId, [corrected])).RunId);

        Assert.Equal((2, 2, 1), (second.Number, second.CutNumber, second.PlanNumber));
        Assert.Contains(
            ",visits,,,ALT,Week 2,Drug,Normal,High,1,2,50.0,",
            await Api.TextAsync($"api/runs/{first.RunId}/cells.csv")
        );
        Assert.Contains(",visits,,,ALT,Week 2,Drug,Normal,High,0,2,0.0,", await Api.TextAsync($"api/runs/{second.Id}/cells.csv"));
    }

    [Fact]
    public async Task A_deleted_study_leaves_only_its_history()
    {
        string[] tables =
        [
            "studies",
            "cuts",
            "files",
            "file_chunks",
            "column_segments",
            "plan_versions",
            "jobs",
            "runs",
            "counted_tables",
            "sections",
        ];
        var before = await fixture.CountsAsync(tables);
        var accepted = await Api.CreateStudyAsync("Short-lived", [ApiFixture.Lab]);
        await Api.SucceededAsync(accepted.RunId);
        await Api.TextAsync($"api/runs/{accepted.RunId}/cells.csv");
        await fixture.App.Get<StudyService>().RenameAsync(accepted.StudyId, "Renamed", Token);
        await fixture.App.Get<StudyService>().SetArchivedAsync(accepted.StudyId, true, Token);

        (await Api.Http.DeleteAsync($"api/studies/{accepted.StudyId}", Token)).EnsureSuccessStatusCode();

        Assert.Equal(before, await fixture.CountsAsync(tables));
        await ApiFixture.ProblemAsync(Api.Http.GetAsync($"api/runs/{accepted.RunId}/cells.csv", Token), HttpStatusCode.NotFound);
        Assert.Equal(
            [
                "study.created",
                "cut.uploaded",
                "run.queued",
                "plan.saved",
                "run.succeeded",
                "export.downloaded",
                "study.renamed",
                "study.archived",
                "study.deleted",
            ],
            await TestPostgres.QueryAsync<string>(
                fixture.App.ConnectionString,
                "SELECT action FROM history WHERE study_id = $1 ORDER BY id",
                accepted.StudyId
            )
        );
    }

    [Theory]
    [InlineData("api/runs/00000000-0000-0000-0000-000000000001")]
    [InlineData("api/runs/not-an-id/cells.csv")]
    [InlineData("api/studies/00000000-0000-0000-0000-000000000001")]
    public Task What_does_not_exist_is_a_problem(string path) =>
        ApiFixture.ProblemAsync(Api.Http.GetAsync(path, Token), HttpStatusCode.NotFound);

    [Fact]
    public async Task OpenApi_describes_the_routes_and_the_upload_form()
    {
        var text = await Api.TextAsync("openapi/v1.json");
        var paths = JsonNode.Parse(text)!["paths"]!.AsObject();

        Assert.All(["/healthz", "/api/studies/{studyId}/cuts", "/api/runs/{runId}", "/api/runs/{runId}/cell-index.csv"], path =>
            Assert.True(paths.ContainsKey(path), path)
        );
        Assert.NotNull(paths["/api/studies"]!["post"]!["requestBody"]!["content"]!["multipart/form-data"]);
        Assert.NotNull(paths["/api/studies"]!["post"]!["responses"]!["202"]);
    }

    [Theory]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Host", "127.0.0.1.elsewhere.example")]
    public async Task Local_mode_refuses_a_foreign_origin_or_host(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/studies") { Headers = { { header, value } } };
        Assert.Contains(
            "Local mode",
            await ApiFixture.ProblemAsync(Api.Http.SendAsync(request, Token), HttpStatusCode.Forbidden)
        );
    }

    [Fact]
    public async Task Local_mode_answers_its_own_pages()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/studies")
        {
            Headers = { { "Origin", fixture.App.Url.GetLeftPart(UriPartial.Authority) } },
        };
        Assert.Equal(HttpStatusCode.OK, (await Api.Http.SendAsync(request, Token)).StatusCode);
    }
}
