using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Testing;
using static Microsoft.Playwright.Assertions;

namespace ShiftReview.Browser.Tests.Team;

public sealed class ProxyTests(BrowserApp browser)
{
    private const string Prefix = "/trials/review";

    [Fact]
    public async Task A_team_sets_itself_up_and_works_behind_a_TLS_proxy_under_a_path_prefix()
    {
        await using var provider = await TestProvider.StartAsync();
        await using var app = await TestApp.StartAsync([
            .. TeamApp.Settings,
            .. provider.Settings,
            $"ShiftReview:PublicUrl=https://review.example{Prefix}",
        ]);
        await using var proxy = await StartProxyAsync(app.Url);
        var address = new Uri($"{proxy.Urls.First()}{Prefix}/");
        var code = await AccountService.InviteFirstAsync(app.Get<Database>(), TimeProvider.System);

        await using var tab = await browser.OpenAsync($"welcome?code={code}", address);
        await tab.AssertAccessibleAsync();
        await tab.Field("E-mail address").FillAsync("ada@example.com");
        await tab.Field("Name").FillAsync("Ada Admin");
        await tab.ChoosePasswordAsync();
        await Expect(tab.Heading("Accounts")).ToBeVisibleAsync();
        await tab.Field("E-mail address").FillAsync("bo@example.com");
        await tab.Field("Name").FillAsync("Bo Biostat");
        await tab.Button("Add account").ClickAsync();
        Assert.StartsWith($"{address}welcome?code=", await tab.Field("One-time link").InputValueAsync());
        await tab.AssertAccessibleAsync();

        await SetUpAuthenticatorAsync(tab);
        await tab.OpenUserMenuAsync();
        await tab.Button("Sign out").ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync($"{address}sign-in");
        await tab.AssertAccessibleAsync();

        provider.User = new("7", "bo@example.com");
        tab.ExpectError(provider.Issuer);
        await tab.Link("Sign in with your company account").ClickAsync();
        await tab.ChooseFilesAsync([TeamApp.Adlb]);
        await tab.Button("Create study").ClickAsync();
        await tab.Link("Tables").ClickAsync();
        await tab.Page.Locator("a[data-cell]").First.ClickAsync();
        await Expect(tab.Subjects.First).ToBeVisibleAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() =>
            tab.DrillDown.GetByRole(AriaRole.Link, new() { Name = "CSV" }).ClickAsync()
        );

        Assert.Contains("S1", await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken));
        Assert.StartsWith($"{address}studies/", tab.Page.Url);
        var cookies = await tab.Page.Context.CookiesAsync();
        Assert.Contains(cookies, cookie => cookie.Name == "ShiftReview.Session");
        Assert.All(cookies, cookie => Assert.Equal((true, true, Prefix), (cookie.Secure, cookie.HttpOnly, cookie.Path)));

        await UploadPlanAsync(tab);
        tab.ExpectError("Content Security Policy");
        await Assert.ThrowsAsync<PlaywrightException>(() =>
            tab.Page.AddScriptTagAsync(new() { Content = "window.injected = true" })
        );
    }

    /// <summary>The editor sends its files by a script of its own.</summary>
    private static async Task UploadPlanAsync(Tab tab)
    {
        var plan = """{"tables": [{"id": "t", "type": "shift", "dataset": "adlb"}]}"""u8.ToArray();
        await tab.Link("Plan").ClickAsync();
        await tab.Button("Notes, versions and reuse").ClickAsync();
        await tab.Field("Upload a plan")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "plan.json",
                    MimeType = "application/json",
                    Buffer = plan,
                }
            );
        await Expect(tab.Page.GetByText("Unsaved changes")).ToBeVisibleAsync();
    }

    private static async Task SetUpAuthenticatorAsync(Tab tab)
    {
        await tab.OpenUserMenuAsync();
        await tab.Link("Your account").ClickAsync();
        await tab.Field("What it is for").FillAsync("Nightly");
        await tab.Button("Make a token").ClickAsync();
        await Expect(tab.Field("Your new token")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Link("Set up").ClickAsync();
        var key = (await tab.Page.InnerTextAsync(".authenticator-key")).Replace(" ", "");
        await tab.AssertAccessibleAsync();
        await tab.Field("The six digits").FillAsync(Totp.Code(key));
        await tab.Field("Current password").FillAsync(TeamApp.Password);
        await tab.Button("Turn on").ClickAsync();
        await Expect(tab.Page.Locator(".recovery-codes li")).ToHaveCountAsync(10);
    }

    /// <summary>Passes on the prefix alone, so that a link which forgets it finds nothing.</summary>
    private static async Task<WebApplication> StartProxyAsync(Uri target)
    {
        using var key = RSA.Create(2048);
        using var made = new CertificateRequest(
            "CN=localhost",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pfx), password: null);
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.ConfigureKestrel(server =>
            server.Listen(System.Net.IPAddress.Loopback, 0, listener => listener.UseHttps(certificate))
        );
        builder.Logging.ClearProviders();
        builder.Services.AddHttpForwarder();
        var proxy = builder.Build();
        proxy.MapForwarder($"{Prefix}/{{**rest}}", target.ToString());
        await proxy.StartAsync();
        return proxy;
    }
}
