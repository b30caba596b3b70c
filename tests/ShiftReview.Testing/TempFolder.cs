namespace ShiftReview.Testing;

/// <summary>An empty folder that is removed afterwards.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } =
        Directory
            .CreateDirectory(
                System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"shiftreview-test-{Guid.NewGuid().ToString("N")[..10]}")
            )
            .FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
