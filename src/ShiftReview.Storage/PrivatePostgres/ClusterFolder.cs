using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ShiftReview.Storage.PrivatePostgres;

/// <summary>The folder that holds the private cluster's data, log and socket. Only its owner can enter it.</summary>
internal sealed class ClusterFolder : IDisposable
{
    /// <summary>A socket's whole path has to fit in 103 bytes on macOS and 107 on Linux.</summary>
    private const int LongestPath = 88;

    /// <summary>pg_ctl passes paths through a shell, and the driver splits a host at commas and colons.</summary>
    private static readonly SearchValues<char> Awkward = SearchValues.Create("\"$`\\,:\n");

    private readonly SafeFileHandle? handle;

    public ClusterFolder(string dataDirectory)
    {
        Path = Alias = System.IO.Path.Combine(System.IO.Path.GetFullPath(dataDirectory), "postgres");
        try
        {
            Directory.CreateDirectory(dataDirectory);
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(Path);
            else
                Directory.CreateDirectory(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

            Directory.GetFileSystemEntries(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"{Path} cannot be used for the data: {error.Message} Set ShiftReview__DataDirectory to a folder of your own.",
                error
            );
        }

        if (OperatingSystem.IsWindows() || IsUsableAsItIs())
            return;
        if (!OperatingSystem.IsLinux())
            throw new SetupException(
                $"PostgreSQL cannot work in {Path}. Set ShiftReview__DataDirectory to a short, plain path that it can enter."
            );

        // Opened without close-on-exec, so that the server inherits the descriptor and the same short name holds for it.
        handle = new SafeFileHandle(Open(Encoding.UTF8.GetBytes(Path + '\0'), 0), ownsHandle: true);
        Alias = $"/proc/self/fd/{handle.DangerousGetHandle()}";
    }

    public string Path { get; }

    /// <summary>The folder as PostgreSQL and its driver are told it: <see cref="Path"/>, unless that is too long, odd or closed to them.</summary>
    public string Alias { get; }

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string AliasOf(string name) => System.IO.Path.Combine(Alias, name);

    /// <summary>PostgreSQL refuses to run as root, so root hands the folder to an unprivileged user.</summary>
    /// <returns>The user to run it as; null for the current one.</returns>
    public async Task<string?> HandOverAsync(CancellationToken token)
    {
        if (OperatingSystem.IsWindows() || !Environment.IsPrivilegedProcess)
            return null;

        var (_, listing) = await Tool.RunAsync("ls", ["-ldL", Path], token);
        if (
            listing.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, var owner and not "root", ..]
            && !owner.All(char.IsAsciiDigit)
        )
            return owner;

        foreach (var user in (string[])["postgres", "nobody"])
        {
            if ((await Tool.RunAsync("chown", ["-R", user, Path + "/"], token)).Succeeded)
                return user;
        }

        throw new SetupException(
            $"PostgreSQL cannot run as root, and {Path} could not be given to postgres or nobody. Start ShiftReview as an ordinary user."
        );
    }

    public void Dispose() => handle?.Dispose();

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private bool IsUsableAsItIs()
    {
        if (Encoding.UTF8.GetByteCount(Path) > LongestPath || Path.AsSpan().ContainsAny(Awkward))
            return false;
        if (!Environment.IsPrivilegedProcess)
            return true;

        for (var parent = Directory.GetParent(Path); parent is not null; parent = parent.Parent)
        {
            if (parent.LinkTarget is not null || !parent.UnixFileMode.HasFlag(UnixFileMode.OtherExecute))
                return false;
        }

        return true;
    }
}
