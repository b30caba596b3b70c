namespace ShiftReview.Web.Security;

/// <summary>The company's OpenID Connect provider.</summary>
internal sealed class OidcSettings
{
    public string Authority { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string ClientSecret { get; set; } = "";

    /// <summary>Ends the words "Sign in with".</summary>
    public string Name { get; set; } = "your company account";

    /// <summary>Nobody signs in with a password.</summary>
    public bool Only { get; set; }

    /// <summary>For a provider that does not say whether an address is verified, and in which nobody can choose their own.</summary>
    public bool TrustEmail { get; set; }

    public bool IsSet => !string.IsNullOrWhiteSpace(Authority);
}

/// <summary>What encrypts the data-protection keys in the database.</summary>
internal sealed class KeySettings
{
    /// <summary>The path of a PKCS #12 file with an RSA key.</summary>
    public string Certificate { get; set; } = "";

    public string? Password { get; set; }
}
