namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Knows, by their words, the refusals that a mapping can mend. A failed run keeps nothing but its message.</summary>
internal static class MappingTrouble
{
    public const string Unsure = "The columns need to be confirmed before anything is counted.";

    private static readonly string[] Questions = [Unsure, "use --date-order", "use --decimal-mark"];
    private static readonly string[] Misfits =
    [
        "The mapping of \"",
        "is not among the files",
        "say in the plan which one it is",
        "Say which visit is baseline",
    ];

    /// <summary>Whether nothing is wrong but that a guess or a spelling has to be confirmed.</summary>
    public static bool IsQuestion(string refusal) => HasAny(refusal, Questions);

    public static bool IsBehind(string refusal) => IsQuestion(refusal) || HasAny(refusal, Misfits);

    private static bool HasAny(string refusal, string[] phrases) =>
        phrases.Any(phrase => refusal.Contains(phrase, StringComparison.Ordinal));
}
