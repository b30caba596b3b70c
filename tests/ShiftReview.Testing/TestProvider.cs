using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace ShiftReview.Testing;

/// <param name="Verified">Null leaves the claim out.</param>
/// <param name="IsForged">The token is signed with a key that the provider does not publish.</param>
internal sealed record ProviderUser(string Subject, string Email, bool? Verified = true, bool IsForged = false);

/// <summary>A small OpenID Connect provider on loopback. It signs in <see cref="User"/> without asking, and checks the secret and PKCE.</summary>
internal sealed class TestProvider : IAsyncDisposable
{
    private const string Client = "shiftreview";
    private const string ClientSecret = "only-for-tests";

    private readonly WebApplication app;
    private readonly RSA key = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, (ProviderUser User, string Nonce, string Challenge)> grants = [];

    private TestProvider()
    {
        var builder = WebApplication.CreateSlimBuilder(["urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Issuer,
            authorization_endpoint = $"{Issuer}/authorize",
            token_endpoint = $"{Issuer}/token",
            userinfo_endpoint = $"{Issuer}/user",
            jwks_uri = $"{Issuer}/keys",
        });
        var open = key.ExportParameters(includePrivateParameters: false);
        app.MapGet("/keys", () => new
        {
            keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = "1",
                        n = Base64Url.EncodeToString(open.Modulus),
                        e = "AQAB",
                    },
                },
        });
        app.MapGet("/authorize", Authorize);
        app.MapPost("/token", TokenAsync);
        app.MapGet("/user", Describe);
    }

    /// <summary>Null refuses the sign-in.</summary>
    public ProviderUser? User { get; set; }

    public string Issuer => app.Urls.First();

    public string[] Settings =>
        [
            $"ShiftReview:Oidc:Authority={Issuer}",
            $"ShiftReview:Oidc:ClientId={Client}",
            $"ShiftReview:Oidc:ClientSecret={ClientSecret}",
        ];

    public static async Task<TestProvider> StartAsync()
    {
        var provider = new TestProvider();
        await provider.app.StartAsync();
        return provider;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private IResult Authorize(HttpRequest request)
    {
        var (query, code) = (request.Query, Guid.NewGuid().ToString());
        if (User is not null)
            grants[code] = (User, query["nonce"]!, query["code_challenge"]!);
        return Results.Redirect(
            $"{query["redirect_uri"]}?state={query["state"]}&{(User is null ? "error=access_denied" : $"code={code}")}"
        );
    }

    private async Task<IResult> TokenAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var (user, nonce, challenge) = grants[form["code"]!];
        var proof = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        if (form["client_secret"] != ClientSecret || proof != challenge)
            return Results.BadRequest(new { error = "invalid_grant" });

        var signer = new RsaSecurityKey(user.IsForged ? RSA.Create(2048) : key)
        {
            KeyId = "1",
            CryptoProviderFactory = new() { CacheSignatureProviders = false },
        };
        var token = new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Issuer,
                Audience = Client,
                Claims = new Dictionary<string, object> { ["sub"] = user.Subject, ["nonce"] = nonce },
                SigningCredentials = new(signer, SecurityAlgorithms.RsaSha256),
            }
        );
        return Results.Json(
            new
            {
                id_token = token,
                access_token = form["code"].ToString(),
                token_type = "Bearer",
            }
        );
    }

    private Dictionary<string, object> Describe(HttpRequest request)
    {
        var user = grants[request.Headers.Authorization.ToString().Split(' ')[1]].User;
        var claims = new Dictionary<string, object> { ["sub"] = user.Subject, ["email"] = user.Email };
        if (user.Verified is { } verified)
            claims["email_verified"] = verified;
        return claims;
    }
}
