using Microsoft.AspNetCore.Authorization;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Members;
using ShiftReview.Web.Accounts;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Security;

/// <summary>Who gets in: in Local mode this machine, and in Team mode those who have signed in.</summary>
internal static class SecurityFeature
{
    public static void AddSecurity(this IServiceCollection services, AppSettings settings)
    {
        // In Local mode nobody has a session, so these refuse everything.
        services.AddScoped<TeamUser>().AddScoped<AccountService>().AddScoped<TokenService>().AddScoped<MemberService>();
        if (settings.Mode == AppMode.Local)
            return;

        services.AddScoped<ICurrentUser>(scope => scope.GetRequiredService<TeamUser>()).AddScoped<StudyAccess, TeamAccess>();
        services.AddSignIn(settings);
        services.AddSharedKeys(settings.Keys);
        services.AddRateLimits(settings.Limits);
        services.AddAntiforgery(antiforgery =>
            (antiforgery.HeaderName, antiforgery.Cookie.SameSite) = (Forgery.Header, SameSiteMode.Lax)
        );

        // A route is closed unless it says otherwise.
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
    }

    /// <summary>Comes first, since it settles the address that a route is found by.</summary>
    public static void UseGuardedRouting(this WebApplication app, AppSettings settings)
    {
        app.UseBrowserRules();
        if (settings.Mode == AppMode.Team)
            app.UseProxy(settings);
        app.UseRouting();
    }

    public static void UseSecurity(this WebApplication app, AppSettings settings)
    {
        if (settings.Mode == AppMode.Local)
        {
            app.UseLocalGuard();
            app.Use(
                (context, next) =>
                    context.GetEndpoint()?.Metadata.GetMetadata<TeamOnlyAttribute>() is null
                        ? next(context)
                        : Results.NotFound().ExecuteAsync(context)
            );
            app.UseAntiforgery();
            return;
        }

        app.UseSecureCookies();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseRateLimiter();
        app.UseAntiforgery();
        app.UseForgeryGuard(settings);
        app.MapSignIn(settings);
    }
}
