using System.Text.RegularExpressions;
using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>Finds a table's own word for another program's. A spelling that could mean two things means neither.</summary>
internal sealed partial class Vocabulary
{
    private static readonly string[] Ranges = ["VERY LOW", "LOW", "NORMAL", "HIGH", "VERY HIGH"];

    private readonly CountField field;
    private readonly ILookup<string, string> bySpelling;
    private readonly List<(string Name, string Code)> titles;
    private readonly Dictionary<string, string?> found = [];

    public Vocabulary(OwnTable table, CountField field)
    {
        this.field = field;
        Words = [.. table.Figures.Select(figure => figure.Address.Part(field))];
        bySpelling = Words.ToLookup(Spelling);
        titles = field is CountField.Parameter or CountField.Block
            ? [.. table.Titles.Where(title => title.Name.Length > 0 && Words.Contains(title.Code))]
            : [];
    }

    public HashSet<string> Words { get; }

    /// <returns>Null if the table has no such word.</returns>
    public string? Find(string given) =>
        found.TryGetValue(given, out var word) ? word : found[given] = Words.Contains(given) ? given : Search(given);

    /// <summary>Without case or spaces, so that "WEEK4" is "Week 4" and "&lt; 65" is "&lt;65".</summary>
    public static string Spelling(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && letter != '_')).ToUpperInvariant();

    private static string? One(IEnumerable<string> words) => words.Distinct().ToList() is [var only] ? only : null;

    private static string WithoutBracket(string text) => ClosingBracket().Replace(text, "");

    [GeneratedRegex(@"\s*\(.*\)\s*$")]
    private static partial Regex ClosingBracket();

    [GeneratedRegex(@"\s*\(\s*n\s*=\s*[\d,]+\s*\)\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HeaderN();

    private string? Search(string given) =>
        Synonyms(given).Prepend(given).Select(word => One(bySpelling[Spelling(word)])).FirstOrDefault(word => word is not null)
        ?? ByTitle(given);

    private IEnumerable<string> Synonyms(string given)
    {
        var spelling = Spelling(given);
        if (field == CountField.Arm)
            yield return HeaderN().Replace(given, "");
        if (
            field is CountField.Arm or CountField.Baseline or CountField.Category
            && Spelling(HeaderN().Replace(given, "")) is "ALL" or "OVERALL" or "ALLSUBJECTS"
        )
            yield return CellAddress.Total;
        if (field is not (CountField.Baseline or CountField.Category))
            yield break;

        if (FlagValues.ConcernLevel(given) is >= 0 and var level)
            yield return Ranges[level];
        if (FlagValues.Grade(spelling is ['G', >= '0' and <= '9'] ? spelling[1..] : given) is >= 0 and var grade)
        {
            yield return FormattableString.Invariant($"Grade {grade}");
            yield return FormattableString.Invariant($"Level {grade}");
        }

        var other = spelling switch
        {
            "" or "." or "NA" or "MISS" => CellAddress.Missing,
            "STD" or "STDDEV" or "STDEV" => "SD",
            "MINIMUM" => "Min",
            "MAXIMUM" => "Max",
            "P" or "PVALUE" or "P.VALUE" => CellAddress.PValue,
            _ => null,
        };
        if (other is not null)
            yield return other;
    }

    private string? ByTitle(string given)
    {
        if (given.Length == 0)
            return null;

        // A name with no unit may stand for one that has a unit; a name with another unit is another parameter.
        var named = One(titles.Where(title => Spelling(title.Name) == Spelling(given)).Select(title => title.Code))
            ?? One(titles.Where(title => Spelling(WithoutBracket(title.Name)) == Spelling(given)).Select(title => title.Code));
        if (named is not null || field != CountField.Parameter || (titles.Count > 0 && Measurements.UnitInName(given).Length > 0))
            return named;

        // cells.csv has codes alone, so there a name is recognised as the criteria recognise it.
        return TestNames.Recognise(given, given) is { } analyte
            ? One(Words.Where(code => TestNames.Recognise(code, titles.Find(title => title.Code == code).Name ?? "") == analyte))
            : null;
    }
}
