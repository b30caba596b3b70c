using System.Text.RegularExpressions;

namespace ShiftReview.Core.Populations;

/// <summary>Subject ids that differ only in letter case or leading zeros, as typing and spreadsheets leave them. They are never merged.</summary>
internal static partial class SimilarIds
{
    public static string Key(string id) => LeadingZeros().Replace(id, "").ToUpperInvariant();

    [GeneratedRegex("(?<![0-9.])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();
}
