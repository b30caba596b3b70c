using System.Net;
using System.Text.RegularExpressions;
using ShiftReview.Web.Security;

namespace ShiftReview.Testing;

/// <param name="Location">Where it redirects to, if it does.</param>
internal sealed record Answer(HttpStatusCode Status, string? Location, string Text)
{
    public static async Task<Answer> OfAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        return new Answer(
            response.StatusCode,
            response.Headers.Location?.OriginalString,
            WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync())
        );
    }

    /// <summary>The first group of the first match.</summary>
    public string Find(string pattern) =>
        Regex.Match(Text, pattern) is { Success: true } match
            ? match.Groups[1].Value
            : throw new InvalidOperationException($"No {pattern} in {this}");
}

/// <summary>Uses the plain forms of Team mode as a browser would. The client keeps the cookies.</summary>
internal static class Forms
{
    private const string Token = "__RequestVerificationToken";

    public static Task<Answer> OpenAsync(this ApiClient client, string path) => Answer.OfAsync(client.Http.GetAsync(path));

    /// <param name="fields">Such as "email=a@example.com".</param>
    public static async Task<Answer> SubmitAsync(this ApiClient client, string path, string form, params string[] fields) =>
        await client.PostAsync(path, [$"{Token}={await client.AntiforgeryAsync(path)}", $"_handler={form}", .. fields]);

    public static Task<Answer> PostAsync(this ApiClient client, string path, params string[] fields) =>
        Answer.OfAsync(
            client.Http.PostAsync(
                path,
                new FormUrlEncodedContent(
                    fields.Select(field => field.Split('=', 2)).ToDictionary(field => field[0], field => field[1])
                )
            )
        );

    public static Task<Answer> SignInAsync(
        this ApiClient client,
        string email,
        string password = TeamApp.Password,
        string path = "sign-in"
    ) => client.SubmitAsync(path, "sign-in", $"email={email}", $"password={password}");

    public static Task<Answer> AcceptAsync(
        this ApiClient client,
        string link,
        string password = TeamApp.Password,
        params string[] more
    ) => client.SubmitAsync(link, "welcome", [$"password={password}", $"repeat={password}", .. more]);

    public static async Task<Answer> SignOutAsync(this ApiClient client) =>
        await client.PostAsync("sign-out", $"{Token}={await client.AntiforgeryAsync("account")}");

    public static async Task<string> MakeTokenAsync(this ApiClient client, string name = "Script") =>
        (await client.SubmitAsync("account", "token", $"name={name}", "days=30")).Find("(shiftreview_[0-9a-f]+)");

    /// <summary>Sends the antiforgery header from now on, as the scripts of a page do.</summary>
    public static async Task ActAsPageAsync(this ApiClient client) =>
        client.Http.DefaultRequestHeaders.Add(Forgery.Header, await client.AntiforgeryAsync("account"));

    public static async Task<bool> IsSignedInAsync(this ApiClient client) =>
        (await client.OpenAsync("api/studies")).Status switch
        {
            HttpStatusCode.OK => true,
            HttpStatusCode.Unauthorized => false,
            var other => throw new InvalidOperationException($"The list of studies gave {other}."),
        };

    private static async Task<string> AntiforgeryAsync(this ApiClient client, string path) =>
        (await client.OpenAsync(path)).Find($"name=\"{Token}\" value=\"([^\"]+)\"");
}
