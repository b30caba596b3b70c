using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation;

/// <summary>
/// Finds the files that a plan means when a later cut names them differently: lab_2025-04 for lab_2025-03.
/// It takes a file only when no other could be meant.
/// </summary>
internal sealed partial class SourceMatcher(Plan plan, DataCut cut)
{
    private readonly HashSet<string> spokenFor = new(
        plan.Datasets.SelectMany(dataset => dataset.From)
            .Concat([plan.Population?.Dataset, plan.ReferenceRanges?.Dataset])
            .OfType<string>(),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The one file whose name differs from this only in its date or number.</summary>
    public Dataset? ByName(string name)
    {
        var alike = Free.Where(dataset => Stamp().IsMatch(dataset.Name) && Unstamped(dataset.Name) == Unstamped(name)).ToList();
        return Stamp().IsMatch(name) && alike is [var only] ? Take(only) : null;
    }

    /// <summary>As many files as are wanted, if just so many have every column that the mapping names.</summary>
    public IReadOnlyList<Dataset> ByColumns(DatasetPlan mapping, int wanted)
    {
        var names = mapping.NamedColumns.ToList();
        var fitting = Free.Where(dataset =>
                names.Count >= 2 && !names.Except(dataset.ColumnNames, StringComparer.OrdinalIgnoreCase).Any()
            )
            .ToList();

        // The columns of a randomisation list are in the laboratory's file too.
        var isSubjectList = mapping.Name.Equals(plan.Population?.Dataset, StringComparison.OrdinalIgnoreCase);
        if (mapping.Columns.GetValueOrDefault(Role.Subject) is { Length: > 0 } subject)
        {
            fitting.RemoveAll(dataset => isSubjectList && dataset.Find(subject)?.CodeCount - 1 != dataset.RowCount);
        }

        return fitting.Count == wanted ? [.. fitting.OrderBy(dataset => dataset.Name, StringComparer.Ordinal).Select(Take)] : [];
    }

    /// <summary>"Lab_2025-03" and "lab 15APR2025 v2" both give "lab".</summary>
    public static string Unstamped(string name) =>
        Separators().Replace(Stamp().Replace(name, " "), " ").Trim().ToLowerInvariant();

    private IEnumerable<Dataset> Free => cut.Datasets.Where(dataset => !spokenFor.Contains(dataset.Name));

    private Dataset Take(Dataset dataset)
    {
        spokenFor.Add(dataset.Name);
        return dataset;
    }

    [GeneratedRegex(
        @"[0-9]{2,}|(?<![a-z])(v|cut|transfer)[ _-]?[0-9]+|(?<![a-z0-9])[0-9](?![a-z0-9])|"
            + "(?<![a-z])(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|nov(ember)?|dec(ember)?)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stamp();

    [GeneratedRegex(@"[\s_.()-]+")]
    private static partial Regex Separators();
}
