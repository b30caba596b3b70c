using System.Globalization;
using System.Security.Claims;

namespace ShiftReview.Storage.Accounts;

/// <summary>Who a cookie or token stands for. It says nothing of what they may do, which is read afresh.</summary>
/// <param name="Stamp">The account's security stamp at sign-in: when that changes, the session is over. Null for an API token.</param>
internal sealed record Session(Guid AccountId, string Email, string? Stamp, DateTimeOffset EndsAt)
{
    private const string StampClaim = "stamp";

    public static Session? Of(ClaimsPrincipal? principal) =>
        Guid.TryParse(principal?.FindFirst(ClaimTypes.NameIdentifier)?.Value, out var id)
        && principal.Identity?.Name is { } email
        && long.TryParse(principal.FindFirst(ClaimTypes.Expiration)?.Value, CultureInfo.InvariantCulture, out var end)
            ? new Session(id, email, principal.FindFirst(StampClaim)?.Value, DateTimeOffset.FromUnixTimeSeconds(end))
            : null;

    public ClaimsPrincipal ToPrincipal(string scheme)
    {
        var identity = new ClaimsIdentity(scheme);
        identity.AddClaim(new(ClaimTypes.NameIdentifier, AccountId.ToString()));
        identity.AddClaim(new(ClaimTypes.Name, Email));
        identity.AddClaim(new(ClaimTypes.Expiration, EndsAt.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture)));
        if (Stamp is not null)
            identity.AddClaim(new(StampClaim, Stamp));
        return new ClaimsPrincipal(identity);
    }
}
