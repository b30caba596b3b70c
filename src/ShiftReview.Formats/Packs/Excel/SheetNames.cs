namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Gives out sheet names that Excel accepts and that need no escaping in a link.</summary>
internal sealed class SheetNames
{
    private const int Longest = 31;

    // Excel keeps "History" for itself.
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "History" };

    public string Take(string wanted)
    {
        var legal = string.Concat(
            wanted.Select(letter =>
                char.IsLetterOrDigit(letter) || "-.,()+".Contains(letter, StringComparison.Ordinal) ? letter : ' '
            )
        );
        var words = string.Join(' ', legal.Split(' ', StringSplitOptions.RemoveEmptyEntries)) is { Length: > 0 } some
            ? some
            : "Sheet";
        for (var copy = 1; ; copy++)
        {
            var suffix = copy == 1 ? "" : $" ({copy})";
            var name = words[..Math.Min(words.Length, Longest - suffix.Length)].TrimEnd() + suffix;
            if (taken.Add(name))
                return name;
        }
    }
}
