using System.Text.RegularExpressions;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Tells the totals and remarks under a table from its records. Taken for a record, "Mean" would count as a subject.</summary>
internal static partial class Footers
{
    /// <summary>Whether a row that starts with this is worth a look at its other cells.</summary>
    public static bool MayStartWith(string firstCell, string[] header) =>
        firstCell.Length > 0
        && (
            IsRule(firstCell)
            || firstCell.Equals(header[0], StringComparison.OrdinalIgnoreCase)
            || Statistic().IsMatch(firstCell)
            || Remark().IsMatch(firstCell)
        );

    /// <summary>A rule of dashes is one too, and so is the header of a file that was pasted below.</summary>
    public static bool IsFooter(string[] row, string[] header)
    {
        if (!MayStartWith(row[0], header))
            return false;
        if (Array.TrueForAll(row, IsRule) || row.SequenceEqual(header, StringComparer.OrdinalIgnoreCase))
            return true;

        var (filled, width) = (HeaderRow.Filled(row), header.Length);
        return Statistic().IsMatch(row[0])
            ? row is [_, "", ..] || filled <= Math.Min(3, width / 2)
            : Remark().IsMatch(row[0]) && filled <= Math.Max(width > 2 ? 2 : 1, width / 3);
    }

    private static bool IsRule(string cell) => !cell.AsSpan().ContainsAnyExcept('-', '=', '_');

    [GeneratedRegex(
        @"^((grand |sub-?|\S*[0-9] )?totals?|sum|count|mean|average|median|sd|std\.? ?dev\.?|min(imum)?|max(imum)?|summe|gesamt|mittelwert):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(
        @"^((printed|generated|exported|created|extracted|prepared|reviewed|approved)\b|page [0-9]|end of (report|file|data)"
            + @"|(total|(total )?number of|no\. of) (records|rows|results|subjects|patients)\b|(record|row) count"
            + @"|(notes?|source|key|legend|abbreviations):|\S{1,4} = \p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Remark();
}
