using System.Net;
using System.Security.Cryptography;
using System.Text;
using ClosedXML.Excel;
using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Core.Review;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.Api;
using ShiftReview.Web.Packs;
using ShiftReview.Web.Tests.Api;

namespace ShiftReview.Web.Tests.Packs;

public sealed class PackApiTests(ApiFixture shared) : IClassFixture<ApiFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private ApiClient Api => shared.App.Api;

    [Fact]
    public async Task The_API_gives_the_pack_that_compute_writes_in_all_three_formats()
    {
        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(folder["adlb.csv"], ApiFixture.Lab.Bytes, Token);
        await File.WriteAllTextAsync(folder["plan.json"], ApiFixture.TwoTables, Token);
        var (exitCode, output) = await AppProcess.RunAsync([
            "compute",
            "--plan",
            folder["plan.json"],
            "--data",
            folder["adlb.csv"],
            "--out",
            folder["out"],
            "--pack",
            folder["p.xlsx"],
            "--pack",
            folder["p.RTF"],
            "--pack",
            folder["new/p.pdf"],
        ]);
        var study = await StudyAsync();

        Assert.True(exitCode == 0, output);
        var (computed, served) = (Read(await File.ReadAllBytesAsync(folder["p.xlsx"], Token)), await WorkbookAsync(study.RunId));
        Assert.All([computed, served], book =>
            Assert.Contains(
                Convert.ToHexStringLower(SHA256.HashData(ApiFixture.Lab.Bytes)),
                book["Cover"],
                StringComparison.Ordinal
            )
        );
        Assert.Equal(computed.Skip(1), served.Skip(1));
        Assert.All(
            [await File.ReadAllTextAsync(folder["p.RTF"], Token), await Api.TextAsync($"api/runs/{study.RunId}/pack.rtf")],
            rtf => Assert.StartsWith(@"{\rtf1", rtf, StringComparison.Ordinal)
        );
        Assert.All(
            [await File.ReadAllTextAsync(folder["new/p.pdf"], Token), await Api.TextAsync($"api/runs/{study.RunId}/pack.pdf")],
            pdf => Assert.StartsWith("%PDF", pdf, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("p.docx", "End its name in .xlsx, .rtf or .pdf")]
    [InlineData("data.xlsx", "would replace one of the data files")]
    public async Task Compute_refuses_a_pack_before_it_reads_anything(string pack, string message)
    {
        using var folder = new TempFolder();

        var (exitCode, output) = await AppProcess.RunAsync([
            "compute",
            "--data",
            folder["data.xlsx"],
            "--out",
            folder["out"],
            "--pack",
            folder[pack],
        ]);

        Assert.Equal(2, exitCode);
        Assert.Contains(message, output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pack_is_built_in_the_background_kept_remembered_and_recorded()
    {
        var study = await StudyAsync();

        var queued = await Api.SendAsync<PackInfo>(
            HttpMethod.Post,
            $"api/runs/{study.RunId}/packs?table=peak&sheet=cells&paper=letter"
        );
        var pack = await FinishedAsync(queued.Id);
        var bytes = await Api.Http.GetByteArrayAsync($"api/packs/{pack.Id}/file", Token);

        Assert.Equal(
            (JobStatus.Succeeded, "Packs-run-1-peak.xlsx", Convert.ToHexStringLower(SHA256.HashData(bytes))),
            (pack.Status, pack.FileName, pack.Sha256)
        );
        Assert.Equal(["Cover", "Contents", "Table 2", "Cells"], Read(bytes).Keys);
        Assert.Equal([pack], await Api.GetAsync<PackInfo[]>($"api/studies/{study.StudyId}/packs"));

        (await Api.Http.DeleteAsync($"api/packs/{pack.Id}", Token)).EnsureSuccessStatusCode();
        await ApiFixture.ProblemAsync(Api.Http.GetAsync($"api/packs/{pack.Id}/file", Token), HttpStatusCode.NotFound);
        Assert.Equal(
            [0],
            await TestPostgres.QueryAsync<long>(
                shared.App.ConnectionString,
                $"SELECT count(*) FROM files WHERE sha256 = '{pack.Sha256}'"
            )
        );
        Assert.Equivalent(
            new PackOptions
            {
                Tables = ["peak"],
                Parts = [PackPart.Cells],
                Paper = Paper.Letter,
            },
            await shared.App.Get<PackService>().LastChoiceAsync(study.StudyId, Token)
        );
        Assert.Equal(
            ["export.removed", "export.downloaded", "export.succeeded", "export.queued"],
            await ExportsAsync(shared.App, study.StudyId)
        );
    }

    [Fact]
    public async Task A_cancelled_pack_is_never_published_and_a_study_with_packs_can_be_deleted()
    {
        await using var idle = await TestApp.StartAsync(["ShiftReview:Jobs:Concurrency=0"]);
        RunAccepted study;
        await using (var worker = await TestApp.StartAsync(connectionString: idle.ConnectionString))
        {
            study = await StudyAsync(worker);
            var kept = await worker.Get<PackService>().QueueAsync(study.RunId, new(), Token);
            await Patience.UntilAsync(async () => (await worker.Get<PackService>().GetAsync(kept.Id, Token)).IsFinished);
        }

        var packs = idle.Get<PackService>();
        var queued = await packs.QueueAsync(study.RunId, new(), Token);
        var attempt = await JobAttempt.ClaimAsync(idle.Get<Database>(), TimeProvider.System, queued.Id, Token);
        await packs.RemoveAsync(queued.Id, Token);

        await Assert.ThrowsAsync<AttemptSupersededException>(() =>
            ActivatorUtilities.CreateInstance<PackJob>(idle.Services).RunAsync(attempt!, Token)
        );
        Assert.Equal("export.cancelled", (await ExportsAsync(idle, study.StudyId))[0]);
        Assert.Equal(
            [1],
            await TestPostgres.QueryAsync<long>(idle.ConnectionString, "SELECT count(*) FROM files WHERE cut_id IS NULL")
        );

        await idle.Get<StudyService>().DeleteAsync(study.StudyId, Token);
        Assert.Equal(
            [0],
            await TestPostgres.QueryAsync<long>(
                idle.ConnectionString,
                "SELECT (SELECT count(*) FROM files) + (SELECT count(*) FROM packs)"
            )
        );
    }

    [Fact]
    public async Task The_optional_sheets_tell_of_checks_review_and_changes_with_or_without_subjects()
    {
        var first = await StudyAsync();
        var review = shared.App.Get<ReviewService>();
        var section = await shared.App.Get<RunReader>().SectionAsync(first.RunId, "peak", 0, Token);
        var raised = section.Cells.First(cell => cell.Address is { Baseline: "Normal", Category: "High" });
        await review.AddAsync(
            first.RunId,
            ReviewTarget.OfCell(section.Heading, raised),
            ReviewAction.Queried,
            "Is S-1 right?",
            Token
        );
        await review.AddAsync(first.RunId, ReviewTarget.OfSubject("S-2"), ReviewAction.Commented, "Moved house", Token);
        var corrected =
            Encoding.UTF8.GetString(ApiFixture.Lab.Bytes).Replace(",62,", ",26,", StringComparison.Ordinal)
            + "S-2,Drug,M,ALT,Week 4,4,,22,50,40\n";
        var second = await Api.SucceededAsync((await Api.AddCutAsync(first.StudyId, [new("adlb.csv", corrected)])).RunId);
        const string Sheets = "?table=peak&sheet=cell-index&sheet=data-checks&sheet=review&sheet=changes";

        var (full, anonymous) = (
            await WorkbookAsync(second.Id, Sheets),
            await WorkbookAsync(second.Id, Sheets + "&subjects=false")
        );

        Assert.Contains("Reversed limits|adlb|1|1|ALT", full["Data checks"], StringComparison.Ordinal);
        Assert.Contains(
            "Reversed limits|S-2|ALT|Week 4|22|50|40|adlb|5",
            full["Records with findings"],
            StringComparison.Ordinal
        );
        Assert.Contains("ALT · Drug · Normal → High|Changed", full["Review marks"], StringComparison.Ordinal);
        Assert.Contains("Subject S-2|Comment|Moved house", full["Review comments"], StringComparison.Ordinal);
        Assert.Contains("Table 2|ALT|Drug · Normal → High|1|0|0|1|The figure", full["Changed cells"], StringComparison.Ordinal);
        Assert.Contains("Normal → High|S-1|left|changed result", full["Subjects who moved"], StringComparison.Ordinal);

        Assert.Equal(
            ["Cover", "Contents", "Table 2", "Data checks", "Review marks", "Review comments", "Changed cells"],
            anonymous.Keys
        );
        Assert.Contains("Open query|Is [subject] right?", anonymous["Review comments"], StringComparison.Ordinal);
        Assert.All(anonymous.Values, text => Assert.DoesNotMatch(@"S-\d|Moved house", text));
    }

    [Theory]
    [InlineData("table=peek", "Did you mean \"peak\"?")]
    [InlineData("parameter=AST", "no parameter \"AST\"")]
    [InlineData("visit=Week+3", "no visit \"Week 3\"")]
    [InlineData("subject=false", "Did you mean \"subjects\"?")]
    [InlineData("sheet=index", "cell-index, cells, data-checks, review, changes")]
    [InlineData("sheet=changes", "earlier run")]
    public async Task An_option_that_cannot_be_met_is_refused(string query, string message)
    {
        var study = await StudyAsync();

        var problem = await ApiFixture.ProblemAsync(
            Api.Http.GetAsync($"api/runs/{study.RunId}/pack.xlsx?{query}", Token),
            HttpStatusCode.BadRequest
        );

        Assert.Contains(message, problem, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_a_lead_can_take_anything_away()
    {
        var study = await StudyAsync();
        var pack = await FinishedAsync(
            (await Api.SendAsync<PackInfo>(HttpMethod.Post, $"api/runs/{study.RunId}/packs?format=rtf")).Id
        );
        await using var reviewer = await TestApp.StartAsync(
            ["ShiftReview:Jobs:Concurrency=0"],
            services => services.AddScoped<StudyAccess, ReviewerAccess>(),
            shared.App.ConnectionString
        );
        var (http, run) = (reviewer.Api.Http, $"api/runs/{study.RunId}");

        string[] paths =
        [
            $"{run}/pack.xlsx",
            $"{run}/table.clip",
            $"{run}/cells/1/subjects.csv",
            $"api/studies/{study.StudyId}/packs",
            $"api/packs/{pack.Id}/file",
        ];
        foreach (var path in paths)
            await ApiFixture.ProblemAsync(http.GetAsync(path, Token), HttpStatusCode.Forbidden);
        await ApiFixture.ProblemAsync(http.PostAsync($"{run}/packs", null, Token), HttpStatusCode.Forbidden);
        await ApiFixture.ProblemAsync(http.DeleteAsync($"api/packs/{pack.Id}", Token), HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_drill_down_is_safe_to_open_or_paste_in_a_spreadsheet()
    {
        var text = Encoding
            .UTF8.GetString(ApiFixture.Lab.Bytes)
            .Replace("S-1", "=1+1", StringComparison.Ordinal)
            .Replace("S-2", "1-2", StringComparison.Ordinal);
        var run = await Api.SucceededAsync(
            (await Api.CreateStudyAsync("Odd", [new("adlb.csv", text)], ApiFixture.TwoTables)).RunId
        );

        var csv = await Api.TextAsync($"api/runs/{run.Id}/cells/1/subjects.csv");
        var clip = await Api.GetAsync<Clip>($"api/runs/{run.Id}/cells/1/subjects.clip");

        Assert.Equal(
            ["\"'1-2\"", "\"'=1+1\""],
            csv.Split("\r\n")[1..^1].Select(line => line.Split(',')[0]).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            ["'1-2", "'=1+1"],
            clip.Text.Split('\n')[1..^1].Select(line => line.Split('\t')[0]).Order(StringComparer.Ordinal)
        );
        Assert.DoesNotContain(">=1+1", clip.Html, StringComparison.Ordinal);
    }

    /// <summary>Each sheet as lines of its values with bars between.</summary>
    private static OrderedDictionary<string, string> Read(byte[] bytes)
    {
        using var book = new XLWorkbook(new MemoryStream(bytes));
        return new(
            book.Worksheets.Select(sheet =>
                KeyValuePair.Create(
                    sheet.Name,
                    string.Join(
                        '\n',
                        sheet.RowsUsed().Select(row => string.Join('|', row.CellsUsed().Select(cell => cell.CachedValue)))
                    )
                )
            )
        );
    }

    private static async Task<List<string>> ExportsAsync(TestApp app, Guid studyId) =>
        [.. (await app.Get<HistoryService>().PageAsync(new(studyId, "export"), 1, Token)).Entries.Select(entry => entry.Action)];

    private async Task<OrderedDictionary<string, string>> WorkbookAsync(Guid runId, string query = "") =>
        Read(await Api.Http.GetByteArrayAsync($"api/runs/{runId}/pack.xlsx{query}", Token));

    private async Task<RunAccepted> StudyAsync(TestApp? app = null)
    {
        var api = app?.Api ?? Api;
        var study = await api.CreateStudyAsync("Packs", [ApiFixture.Lab], ApiFixture.TwoTables);
        await api.SucceededAsync(study.RunId);
        return study;
    }

    private async Task<PackInfo> FinishedAsync(Guid packId)
    {
        await Patience.UntilAsync(async () => (await Api.GetAsync<PackInfo>($"api/packs/{packId}")).IsFinished);
        return await Api.GetAsync<PackInfo>($"api/packs/{packId}");
    }

    private sealed class ReviewerAccess(Database database) : StudyAccess(database)
    {
        public override Task<bool> AllowsAsync(Guid studyId, Permission permission, CancellationToken token = default) =>
            Task.FromResult(permission < Permission.Lead);
    }
}
