using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using ShiftReview.Storage;
using ShiftReview.Storage.Backups;
using ShiftReview.Storage.Members;
using ShiftReview.Testing;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Tests.Team;

public sealed class TeamHostingTests
{
    private const string NoJobs = "ShiftReview:Jobs:Concurrency=0";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("PublicUrl=example.com", "ShiftReview__PublicUrl")]
    [InlineData("TrustedProxies=proxy.example", "ShiftReview__TrustedProxies")]
    [InlineData("Oidc:Authority=http://login.example", "ShiftReview__Oidc__Authority")]
    [InlineData("Oidc:Authority=https://login.example", "ShiftReview__Oidc__ClientId")]
    [InlineData("Oidc:Only=true", "ShiftReview__Oidc__Authority")]
    [InlineData("Keys:Certificate=missing.pfx", "ShiftReview__Keys__Certificate")]
    public void A_wrong_setting_is_refused_by_name(string setting, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<SetupException>(() => WebApp.Build(["ShiftReview:Mode=Team", $"ShiftReview:{setting}"])).Message
        );

    [Fact]
    public async Task The_first_start_prints_a_link_that_works_once_and_the_command_makes_another_administrator()
    {
        string[] environment =
        [
            "ShiftReview__Mode=Team",
            $"ConnectionStrings__ShiftReview={await TestPostgres.CreateDatabaseAsync()}",
            "Logging__LogLevel__Default=Trace",
        ];
        await using var app = await AppProcess.ServeAsync(environment);
        var link = Regex.Match(app.Output, @"http\S+/welcome\S+").Value;
        using ApiClient late = new(app.Url),
            second = new(app.Url);

        Assert.Equal(
            "/accounts",
            (await app.Api.AcceptAsync(link, TeamApp.Password, "email=first@example.com", "name=First")).Location
        );
        Assert.Null((await late.AcceptAsync(link, TeamApp.Password, "email=late@example.com", "name=Late")).Location);
        var token = await app.Api.MakeTokenAsync();
        late.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        var run = await late.SucceededAsync((await late.CreateStudyAsync("Unblinded", [TeamApp.Adlb])).RunId);
        await late.TextAsync($"api/runs/{run.Id}/cell-index.csv");

        var (exitCode, output) = await AppProcess.RunAsync(
            ["admin", "second@example.com"],
            [.. environment, $"ShiftReview__PublicUrl={app.Url}"]
        );
        Assert.Equal(0, exitCode);
        await second.AcceptAsync(Regex.Match(output, @"http\S+").Value);
        Assert.Contains("second@example.com · Administrator", (await second.OpenAsync("account")).Text);

        await app.StopAsync();
        var log = string.Concat(app.Output.Split('\n').Where(line => line != link));
        Assert.Contains("\"LogLevel\"", log);
        Assert.All([link[^64..], token, TeamApp.Password, "first@example.com", "Unblinded", "S1"], secret =>
            Assert.DoesNotContain(secret, log)
        );
    }

    [Fact]
    public async Task Studies_made_in_Local_mode_are_kept_and_a_backup_keeps_accounts_members_and_tokens()
    {
        string cells,
            connectionString;
        Storage.Runs.RunInfo run;
        await using (var local = await TestApp.StartAsync())
        {
            run = await local.SucceededAsync((await local.Api.CreateStudyAsync("Made alone", [TeamApp.Adlb])).RunId);
            (cells, connectionString) = (await local.Api.TextAsync($"api/runs/{run.Id}/cells.csv"), local.ConnectionString);
            foreach (var page in new[] { "sign-in", "welcome", "account", "accounts" })
                Assert.Equal(HttpStatusCode.NotFound, (await local.Api.OpenAsync(page)).Status);
            using var home = await local.Api.Http.GetAsync("", Token);
            Assert.Contains(home.Headers.GetValues("Content-Security-Policy"), policy =>
                policy.StartsWith("default-src 'self';", StringComparison.Ordinal)
            );
        }

        await using var team = await TeamApp.StartAsync([NoJobs], connectionString);
        var lead = await team.AddPersonAsync("Lead");
        var members = team.As<MemberService>(team.Administrator);
        Assert.Equal(HttpStatusCode.NotFound, (await lead.Client.OpenAsync($"api/runs/{run.Id}")).Status);
        await members.AssignLeadAsync(Assert.Single(await members.LeadlessAsync()).Id, lead.Id);
        Assert.Equal(cells, await lead.Client.TextAsync($"api/runs/{run.Id}/cells.csv"));

        var token = await lead.Client.MakeTokenAsync();
        using var backup = new MemoryStream();
        await Backup.WriteAsync(team.App.Get<Database>(), backup, TimeProvider.System, Token);
        var target = await TestPostgres.CreateDatabaseAsync();
        await using (var database = TestPostgres.Connect(target))
            await Restore.RunAsync(database, backup, "backup.zip", Token);
        await using var restored = await TestApp.StartAsync([.. TeamApp.Settings, NoJobs], connectionString: target);

        Assert.Equal("/", (await restored.Api.SignInAsync(lead.Email)).Location);
        Assert.Equal(cells, await team.NewClient(token).TextAsync($"{restored.Url}api/runs/{run.Id}/cells.csv"));
    }

    [Fact]
    public async Task Instances_that_start_together_share_one_key_which_a_certificate_encrypts()
    {
        using var folder = new TempFolder();
        using var key = RSA.Create(2048);
        using var certificate = new CertificateRequest(
            "CN=Keys",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await File.WriteAllBytesAsync(folder["keys.pfx"], certificate.Export(X509ContentType.Pfx, "secret"), Token);
        string[] settings =
        [
            .. TeamApp.Settings,
            NoJobs,
            $"ShiftReview:Keys:Certificate={folder["keys.pfx"]}",
            "ShiftReview:Keys:Password=secret",
        ];
        var database = await TestPostgres.CreateDatabaseAsync();

        var starting = TestApp.StartAsync(settings, connectionString: database);
        await using var team = await TeamApp.StartAsync(settings, database);
        await using var other = await starting;

        Assert.Equal(HttpStatusCode.OK, (await team.Administrator.Client.OpenAsync($"{other.Url}api/studies")).Status);
        Assert.Contains(
            "EncryptedData",
            Assert.Single(await TestPostgres.QueryAsync<string>(database, "SELECT xml FROM data_protection_keys"))
        );
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("192.0.2.0/24, 192.0.2.1", false)]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy_and_cookies_are_secure_either_way(
        string proxies,
        bool isTrusted
    )
    {
        await using var app = await TestApp.StartAsync([
            "ShiftReview:Mode=Team",
            NoJobs,
            $"ShiftReview:TrustedProxies={proxies}",
            "ShiftReview:Limits:SignInsPerMinute=1",
        ]);
        var headers = app.Api.Http.DefaultRequestHeaders;
        headers.Host = "review.example";
        headers.Add("X-Forwarded-Proto", "https");

        using var page = await app.Api.Http.GetAsync("sign-in", Token);

        Assert.Equal(isTrusted, page.Headers.Contains("Strict-Transport-Security"));
        Assert.Equal(
            !isTrusted,
            (await page.Content.ReadAsStringAsync(Token)).Contains("starts with https://", StringComparison.Ordinal)
        );
        Assert.Matches("; secure; samesite=lax; httponly", Assert.Single(page.Headers.GetValues("Set-Cookie")));
        Assert.Equal(
            (false, true, !isTrusted),
            (await IsLimitedAsync("192.0.2.7"), await IsLimitedAsync("192.0.2.7"), await IsLimitedAsync("192.0.2.8"))
        );

        async Task<bool> IsLimitedAsync(string from)
        {
            headers.Remove("X-Forwarded-For");
            headers.Add("X-Forwarded-For", from);
            return (await app.Api.PostAsync("sign-in")).Status == HttpStatusCode.TooManyRequests;
        }
    }

    [Fact]
    public async Task Uploads_are_limited_for_each_account()
    {
        await using var team = await TeamApp.StartAsync([NoJobs, "ShiftReview:Limits:UploadsPerMinute=1"]);
        var (busy, other) = (team.Administrator.Client, (await team.AddPersonAsync("Other")).Client);
        await busy.CreateStudyAsync("First", [TeamApp.Adlb]);

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => busy.CreateStudyAsync("Second", [TeamApp.Adlb]));

        Assert.Equal(HttpStatusCode.TooManyRequests, refusal.StatusCode);
        Assert.Contains("Wait a minute", refusal.Message);
        Assert.True(await busy.IsSignedInAsync());
        Assert.NotEqual(Guid.Empty, (await other.CreateStudyAsync("Theirs", [TeamApp.Adlb])).RunId);
    }
}
