using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.DataProtection;
using ShiftReview.Storage;

namespace ShiftReview.Web.Security;

/// <summary>Keeps the keys behind cookies in the database, so that every instance accepts what another issued.</summary>
internal static class SharedKeys
{
    public static void AddSharedKeys(this IServiceCollection services, KeySettings settings)
    {
        // Ahead of the framework's own service, which would make the first key with no lock.
        services.Insert(0, ServiceDescriptor.Singleton<IHostedService, FirstKey>());
        var protection = services.AddDataProtection().SetApplicationName("ShiftReview").PersistKeysToDbContext<ShiftReviewDb>();
        if (!string.IsNullOrWhiteSpace(settings.Certificate))
            protection.ProtectKeysWithCertificate(Load(settings));
    }

    private static X509Certificate2 Load(KeySettings settings)
    {
        const string Advice =
            "ShiftReview__Keys__Certificate must name a PKCS #12 file with an RSA private key, which ShiftReview__Keys__Password opens.";
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12FromFile(settings.Certificate, settings.Password);
            using var key = certificate.GetRSAPrivateKey() ?? throw new SetupException(Advice);
            return certificate;
        }
        catch (Exception error) when (error is CryptographicException or IOException)
        {
            throw new SetupException(Advice, error);
        }
    }

    /// <summary>Instances that start together would otherwise each make a key, and not know of the other's.</summary>
    private sealed class FirstKey(Database database, IDataProtectionProvider protection) : IHostedService
    {
        public async Task StartAsync(CancellationToken cancellationToken)
        {
            await using var held = await Schema.LockAsync(database, cancellationToken);
            protection.CreateProtector(nameof(FirstKey)).Protect("");
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
