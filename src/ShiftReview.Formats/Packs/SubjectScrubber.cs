using System.Text;
using System.Text.RegularExpressions;
using ShiftReview.Core;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs;

/// <summary>Takes the study's subject ids out of free text, for a pack that must hold nothing at subject level.</summary>
internal sealed partial class SubjectScrubber
{
    public const string Placeholder = "[subject]";

    private readonly HashSet<string> ids = new(StringComparer.OrdinalIgnoreCase);
    private readonly int[] lengths;

    /// <summary>Knows the subjects outside the population too, and their short SUBJID, which is how people write of them.</summary>
    public SubjectScrubber(Analysis analysis, IEnumerable<TableResult> tables)
    {
        var mapped = tables
            .Select(table => analysis.DataOf(table.Outline.Id))
            .SelectMany(data => new[] { data.Population.Ids, data.Roles[Core.Plans.Role.Subject] });
        var standard = analysis.Data.Datasets.SelectMany(dataset => new[] { dataset.Find("USUBJID"), dataset.Find("SUBJID") });
        foreach (var column in mapped.Concat(standard).Distinct())
            ids.UnionWith(column?.Texts.Skip(1) ?? []);
        lengths = [.. ids.Select(id => id.Length).Distinct().OrderDescending()];
    }

    /// <summary>Whether the table's own labels are subject ids, as when it is counted by USUBJID.</summary>
    public static bool NamesSubjects(TableResult table)
    {
        var named = table
            .Sections.SelectMany(section =>
                section
                    .Cells.Where(cell => cell.N == 1)
                    .Select(cell => (cell.Address, table.Outline.Subjects[section.MembersOf(cell).First().Subject].Id))
            )
            .Where(each =>
                each.Address.Category == each.Id
                || each.Address.Arm == each.Id
                || each.Address.Group.Split(CellAddress.GroupSeparator).Contains(each.Id)
            )
            .Select(each => each.Id)
            .Distinct()
            .Take(3)
            .ToList();

        // Subject 2 alone in category 2 is chance.
        return named.Count == 3 || named.Exists(id => !id.All(char.IsAsciiDigit));
    }

    public TableResult Scrub(TableResult table) =>
        table with
        {
            Outline = table.Outline with
            {
                Title = Scrub(table.Outline.Title),
                Footnotes = [.. table.Outline.Footnotes.Select(Scrub)],
            },
            Sections = [.. table.Sections.Select(section => section with { Notes = [.. section.Notes.Select(Scrub)] })],
        };

    public PackSheet Scrub(PackSheet sheet) =>
        sheet with
        {
            Rows =
            [
                .. sheet.Rows.Select(row =>
                    row.Select(value => value.Kind == SheetValueKind.Text ? (SheetValue)Scrub(value.Text!) : value).ToList()
                ),
            ],
            Description = Scrub(sheet.Description),
        };

    public string Scrub(string text)
    {
        var clean = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length;)
        {
            var length = at > 0 && char.IsLetterOrDigit(text[at - 1]) ? 0 : Array.Find(lengths, each => IsId(text, at, each));
            if (length > 0)
                clean.Append(Placeholder);
            else
                clean.Append(text[at]);
            at += Math.Max(1, length);
        }

        return clean.ToString();
    }

    private bool IsId(string text, int start, int length)
    {
        var end = start + length;
        if (end > text.Length || (end < text.Length && char.IsLetterOrDigit(text[end])))
            return false;

        var word = text.AsSpan(start, length);
        if (!ids.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word))
            return false;

        // Where ids are bare numbers, "12 records" and "Grade 3" are not about subjects 12 and 3.
        return word.ContainsAnyExceptInRange('0', '9')
            || !(BeforeQuantity().IsMatch(text.AsSpan(0, start)) || AfterQuantity().IsMatch(text.AsSpan(end)));
    }

    [GeneratedRegex(
        @"(\d\.|[<>≤≥] ?|\b(grade|level|week|day|month|cycle|visit|table|run|cut|version|N ?=) ?)$",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft | RegexOptions.CultureInvariant
    )]
    private static partial Regex BeforeQuantity();

    [GeneratedRegex(
        @"^(\.\d|,\d{3} (record|subject|row)| ?[%×]| (post-baseline )?(record|subject|row|result|value|day|visit|cell)s?\b)",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex AfterQuantity();
}
