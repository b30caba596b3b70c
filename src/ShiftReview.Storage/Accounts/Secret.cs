using System.Security.Cryptography;
using System.Text;

namespace ShiftReview.Storage.Accounts;

/// <summary>What links and tokens are made of. It is too random to guess, so a fast hash is enough to store it by.</summary>
internal static class Secret
{
    public static string New() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
