namespace ShiftReview.Formats.Packs;

internal sealed record PackFile(string Name, string Sha256);

/// <summary>Where a pack's figures came from.</summary>
/// <param name="Cut">In words, such as "Cut 2, uploaded 2026-03-01".</param>
/// <param name="Plan">In words, such as "Version 3".</param>
internal sealed record PackCover(
    string Study,
    string Cut,
    string Plan,
    IReadOnlyList<PackFile> Files,
    string MadeBy,
    DateTimeOffset MadeAt,
    string ProductVersion
)
{
    /// <summary>The label of the line that states a subgroup.</summary>
    public const string Subgroup = "Subgroup";

    /// <summary>Further lines, such as the run and a subgroup.</summary>
    public IReadOnlyList<(string Label, string Text)> More { get; init; } = [];

    /// <summary>What the run left out or could not classify.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static string Time(DateTimeOffset moment) => FormattableString.Invariant($"{moment.UtcDateTime:yyyy-MM-dd HH:mm} UTC");
}
