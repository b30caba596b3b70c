using Microsoft.Playwright;
using ShiftReview.Testing;

namespace ShiftReview.Browser.Tests.Team;

/// <summary>One app in Team mode. Each test adds its own people and studies.</summary>
[CollectionDefinition(nameof(TeamFixture))]
public sealed class TeamFixture : IAsyncLifetime, ICollectionFixture<TeamFixture>
{
    internal TeamApp Team { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Team = await TeamApp.StartAsync();

    public ValueTask DisposeAsync() => Team.DisposeAsync();
}

internal static class TeamTabs
{
    /// <summary>Asks for a page, and signs in on the way to it.</summary>
    public static async Task<Tab> OpenAsAsync(this BrowserApp browser, TestPerson person, Uri address, string path = "")
    {
        var tab = await browser.OpenAsync(path, address);
        await tab.SignInAsync(person.Email);
        await tab.Page.Locator(".user-menu").WaitForAsync();
        await tab.SettleAsync();
        return tab;
    }

    public static async Task SignInAsync(this Tab tab, string email)
    {
        await tab.Field("E-mail address").FillAsync(email);
        await tab.Field("Password").FillAsync(TeamApp.Password);
        await tab.Button("Sign in").ClickAsync();
    }

    public static async Task ChoosePasswordAsync(this Tab tab)
    {
        await tab.Field("New password").FillAsync(TeamApp.Password);
        await tab.Field("The same again").FillAsync(TeamApp.Password);
        await tab.Button("Save and sign in").ClickAsync();
    }

    public static ILocator Field(this Tab tab, string label) => tab.Page.GetByLabel(label);

    public static Task OpenUserMenuAsync(this Tab tab) => tab.Page.Locator(".user-menu summary").ClickAsync();
}
