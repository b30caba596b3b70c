using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using ShiftReview.Web.Security;

namespace ShiftReview.Web.Accounts;

/// <summary>Sign-in at the company's OpenID Connect provider, by the authorization code flow with PKCE.</summary>
internal static partial class ProviderSignIn
{
    public const string Path = "sign-in/provider";
    public const string Failed = "provider";
    public const string Unknown = "unknown";
    public const string Unverified = "unverified";

    public static void AddProvider(this AuthenticationBuilder authentication, OidcSettings settings) =>
        authentication.AddOpenIdConnect(oidc =>
        {
            (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (settings.Authority, settings.ClientId, settings.ClientSecret);
            oidc.RequireHttpsMetadata = !new Uri(settings.Authority).IsLoopback;
            oidc.SignInScheme = IdentityConstants.ExternalScheme;
            oidc.Scope.Add("email");
            (oidc.MapInboundClaims, oidc.GetClaimsFromUserInfoEndpoint) = (false, true);
            oidc.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");

            // The answer comes as a redirect and not as another site's form, so no cookie has to travel with cross-site posts.
            (oidc.ResponseType, oidc.ResponseMode) = ("code", "query");
            oidc.CorrelationCookie.SameSite = oidc.NonceCookie.SameSite = SameSiteMode.Lax;

            // Signing out at the provider is not followed, so these two addresses do not exist.
            oidc.RemoteSignOutPath = oidc.SignedOutCallbackPath = PathString.Empty;
            oidc.Events.OnTicketReceived = ticket => ArriveAsync(ticket, settings);
            oidc.Events.OnRemoteFailure = failure =>
            {
                Fail(failure.HttpContext, failure.Failure);
                failure.HandleResponse();
                return Task.CompletedTask;
            };
        });

    public static async Task StartAsync(HttpContext context, string? next)
    {
        try
        {
            await context.ChallengeAsync(
                OpenIdConnectDefaults.AuthenticationScheme,
                new AuthenticationProperties { RedirectUri = next ?? "/" }
            );
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            Fail(context, error);
        }
    }

    private static async Task ArriveAsync(TicketReceivedContext ticket, OidcSettings settings)
    {
        var (context, person) = (ticket.HttpContext, ticket.Principal!);
        var subject = person.FindFirst("sub")!;
        var isVerified = person.FindFirst("email_verified") is { } claim
            ? claim.Value.Equals("true", StringComparison.OrdinalIgnoreCase)
            : settings.TrustEmail;
        var email = isVerified ? person.FindFirst("email")?.Value : null;

        var isIn = await context
            .RequestServices.GetRequiredService<SignIns>()
            .WithProviderAsync(subject.Issuer, subject.Value, email);
        context.GoTo(isIn ? ticket.ReturnUri : $"/sign-in?problem={(email is null ? Unverified : Unknown)}");
        ticket.HandleResponse();
    }

    private static void Fail(HttpContext context, Exception? error)
    {
        LogFailure(
            context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ProviderSignIn)),
            error?.Message
        );
        context.GoTo($"/sign-in?problem={Failed}");
    }

    /// <summary>The library leaves tokens and personal details out of its messages.</summary>
    [LoggerMessage(700, LogLevel.Warning, "Sign-in with OpenID Connect failed: {Reason}")]
    private static partial void LogFailure(ILogger logger, string? reason);
}
