namespace ShiftReview.Formats.Packs;

/// <summary>Tells how far a pack has come, and is where its writing can be stopped.</summary>
internal sealed class PackProgress(Action<string, double>? report = null, CancellationToken cancellation = default)
{
    public static PackProgress None { get; } = new();

    /// <param name="fraction">Of the whole pack, from 0 to 1.</param>
    public void Report(string stage, double fraction)
    {
        cancellation.ThrowIfCancellationRequested();
        report?.Invoke(stage, fraction);
    }
}
