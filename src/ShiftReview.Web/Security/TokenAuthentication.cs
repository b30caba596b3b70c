using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using ShiftReview.Storage.Accounts;

namespace ShiftReview.Web.Security;

/// <summary>Knows a script by the personal token in its Authorization header.</summary>
internal sealed class TokenAuthentication(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    TokenService tokens,
    TeamUser user
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Bearer";

    /// <summary>A token opens the API only, so that it cannot be used to make more tokens.</summary>
    public static bool Applies(HttpRequest request) =>
        request.IsForApi() && request.Headers.Authorization.ToString().StartsWith($"{Name} ", StringComparison.OrdinalIgnoreCase);

    public static Task RefuseAsync(HttpContext context)
    {
        context.Response.Headers.WWWAuthenticate = Name;
        return Results
            .Problem(
                "You are not signed in. In a browser, reload the page and sign in. From a script, send a valid personal token as Authorization: Bearer.",
                statusCode: StatusCodes.Status401Unauthorized
            )
            .ExecuteAsync(context);
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        user.Session = await tokens.RecogniseAsync(Request.Headers.Authorization.ToString()[Name.Length..].Trim());
        return user.Session is { } session
            ? AuthenticateResult.Success(new AuthenticationTicket(session.ToPrincipal(Name), Name))
            : AuthenticateResult.Fail("The token is not valid.");
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties) => RefuseAsync(Context);
}
