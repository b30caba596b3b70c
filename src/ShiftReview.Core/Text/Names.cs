namespace ShiftReview.Core.Text;

/// <summary>Wording shared by messages about names that were not found.</summary>
internal static class Names
{
    /// <summary>" Did you mean "X"?" for the closest candidate; empty when there is none.</summary>
    public static string Suggest(string given, IEnumerable<string> candidates) =>
        candidates.MinBy(name => Distance(given.ToUpperInvariant(), name.ToUpperInvariant())) is { } nearest
            ? $" Did you mean \"{nearest}\"?"
            : "";

    public static string List(IEnumerable<string> names, int most = 60)
    {
        var all = names.ToList();
        var shown = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }

    /// <summary>"1 record", "2 records".</summary>
    public static string Count(long number, string noun) =>
        FormattableString.Invariant($"{number:N0} {noun}{(number == 1 ? "" : "s")}");

    private static int Distance(string from, string to)
    {
        var costs = Enumerable.Range(0, to.Length + 1).ToArray();
        for (var i = 1; i <= Math.Min(from.Length, 200); i++)
        {
            var diagonal = costs[0];
            costs[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                var replace = diagonal + (from[i - 1] == to[j - 1] ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.Min(replace, Math.Min(costs[j], costs[j - 1]) + 1);
            }
        }

        return costs[^1];
    }
}
