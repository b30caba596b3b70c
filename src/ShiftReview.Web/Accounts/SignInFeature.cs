using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Identity;
using ShiftReview.Storage;
using ShiftReview.Storage.Accounts;
using ShiftReview.Web.Hosting;
using ShiftReview.Web.Security;

namespace ShiftReview.Web.Accounts;

/// <summary>ASP.NET Core Identity, and how a request or an open page comes by its <see cref="TeamUser"/>.</summary>
internal static class SignInFeature
{
    public const int ShortestPassword = 12;
    public const int WrongTries = 5;
    public const int LockedMinutes = 15;

    private const string CookieOrToken = nameof(CookieOrToken);

    public static void AddSignIn(this IServiceCollection services, AppSettings settings)
    {
        // Identity wants a context for the whole scope. Only requests use it, never an open page.
        services.AddScoped(scope => scope.GetRequiredService<Database>().CreateDbContext());
        services
            .AddIdentityCore<Account>(Configure)
            .AddUserStore<AccountStore>()
            .AddClaimsPrincipalFactory<SessionFactory>()
            .AddSignInManager()
            .AddTokenProvider<AuthenticatorTokenProvider<Account>>(TokenOptions.DefaultAuthenticatorProvider);
        services.AddScoped<SignIns>().AddScoped<OwnAccount>().AddScoped<Invitations>().AddScoped<CircuitHandler, PageSession>();

        var authentication = services
            .AddAuthentication(CookieOrToken)
            .AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.Name, configureOptions: null)
            .AddPolicyScheme(CookieOrToken, displayName: null, policy =>
                policy.ForwardDefaultSelector = context =>
                    TokenAuthentication.Applies(context.Request) ? TokenAuthentication.Name : IdentityConstants.ApplicationScheme
            );
        authentication.AddIdentityCookies();
        services.ConfigureApplicationCookie(cookie =>
        {
            cookie.Cookie.Name = "ShiftReview.Session";
            (cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (TimeSpan.FromHours(settings.SessionHours), false);
            cookie.Events = new CookieAuthenticationEvents
            {
                OnValidatePrincipal = ValidateAsync,
                OnRedirectToLogin = AskToSignInAsync,
            };
        });
        if (settings.Oidc.IsSet)
            authentication.AddProvider(settings.Oidc);
    }

    public static void MapSignIn(this WebApplication app, AppSettings settings)
    {
        app.MapPost("/sign-out", async (HttpContext context, OwnAccount own) =>
            {
                await own.SignOutAsync();
                context.GoTo("/sign-in");
            })
            .WithMetadata(new RequireAntiforgeryTokenAttribute())
            .ExcludeFromDescription();
        if (settings.Oidc.IsSet)
            app.MapGet($"/{ProviderSignIn.Path}", ProviderSignIn.StartAsync).AllowAnonymous().ExcludeFromDescription();
    }

    /// <param name="path">From the app's root. One that could lead to another site gives the home page.</param>
    public static void GoTo(this HttpContext context, string? path)
    {
        var isOwn = path is ['/', not ('/' or '\\'), ..] && path.All(letter => letter is > ' ' and <= '~');
        context.Response.Redirect(context.Request.PathBase.ToUriComponent() + (isOwn ? path : "/"));
    }

    private static void Configure(IdentityOptions identity)
    {
        identity.User.AllowedUserNameCharacters = "";
        (identity.Lockout.MaxFailedAccessAttempts, identity.Lockout.DefaultLockoutTimeSpan) = (
            WrongTries,
            TimeSpan.FromMinutes(LockedMinutes)
        );
        identity.Password = new PasswordOptions
        {
            RequiredLength = ShortestPassword,
            RequiredUniqueChars = 5,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
    }

    private static async Task ValidateAsync(CookieValidatePrincipalContext context)
    {
        var user = context.HttpContext.RequestServices.GetRequiredService<TeamUser>();
        user.Session = Session.Of(context.Principal);
        if (await user.StandingAsync() is not null)
            return;

        user.Session = null;
        context.RejectPrincipal();
    }

    private static Task AskToSignInAsync(RedirectContext<CookieAuthenticationOptions> context)
    {
        var request = context.Request;
        if (request.IsForApi() || request.Path.StartsWithSegments("/_blazor"))
            return TokenAuthentication.RefuseAsync(context.HttpContext);

        var next = request.Path.Add(request.QueryString);
        context.HttpContext.GoTo(
            HttpMethods.IsGet(request.Method) && next != "/" ? $"/sign-in{QueryString.Create("next", next)}" : "/sign-in"
        );
        return Task.CompletedTask;
    }

    private sealed class SessionFactory(AppSettings settings, TimeProvider clock) : IUserClaimsPrincipalFactory<Account>
    {
        public Task<ClaimsPrincipal> CreateAsync(Account user) =>
            Task.FromResult(
                new Session(
                    user.Id,
                    user.Email!,
                    user.SecurityStamp!,
                    clock.GetUtcNow().AddHours(settings.SessionHours)
                ).ToPrincipal(IdentityConstants.ApplicationScheme)
            );
    }

    private sealed class PageSession(AuthenticationStateProvider authentication, TeamUser user) : CircuitHandler
    {
        public override async Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken) =>
            user.Session = Session.Of((await authentication.GetAuthenticationStateAsync()).User);
    }
}
