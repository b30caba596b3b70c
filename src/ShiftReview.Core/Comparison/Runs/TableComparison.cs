using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;

namespace ShiftReview.Core.Comparison.Runs;

/// <summary>One table in two runs, compared a section at a time. Either run may lack the table. Safe to share between threads.</summary>
internal sealed class TableComparison
{
    private readonly Lazy<(TableVersion Version, TableResult Result)?> between;

    public TableComparison(TableVersion? before, TableVersion? after)
    {
        (Before, After) = (before, after);
        PlanChanged = before is null || after is null || PlanJson.Write(before.Plan) != PlanJson.Write(after.Plan);
        LaterPlaces = [.. before?.Outline.Subjects.Select(subject => after?.PlaceOf(subject.Id) ?? -1) ?? []];
        between = new(CountBetween);
    }

    public TableVersion? Before { get; }

    public TableVersion? After { get; }

    public bool PlanChanged { get; }

    /// <summary>For each subject of the earlier population, their place in the later one; -1 if they have none.</summary>
    public int[] LaterPlaces { get; }

    /// <summary>
    /// The later plan counted on the earlier data. When both changed, a move that it already shows is the plan's doing and any other is the data's.
    /// Null when the data is the same, or the later plan does not fit the earlier data.
    /// </summary>
    public (TableVersion Version, TableResult Result)? Between => between.Value;

    /// <summary>Pairs sections, or their entries, by group and parameter: the later run's in order, then those that it lacks.</summary>
    public static List<(T? Before, T? After)> Pair<T>(
        IEnumerable<T> before,
        IEnumerable<T> after,
        Func<T, SectionHeading> headingOf
    )
        where T : class
    {
        var unpaired = new OrderedDictionary<(string, string), T>(before.Select(each => KeyValuePair.Create(KeyOf(each), each)));
        List<(T?, T?)> pairs =
        [
            .. after.Select(each => (unpaired.Remove(KeyOf(each), out var earlier) ? earlier : null, (T?)each)),
        ];
        return [.. pairs, .. unpaired.Values.Select(each => ((T?)each, (T?)null))];

        (string, string) KeyOf(T section) => (headingOf(section).Group, headingOf(section).Parameter);
    }

    /// <param name="prints">Both sections' fingerprints, if they are at hand.</param>
    public SectionComparison Compare(Section? before, Section? after, (Fingerprints Before, Fingerprints After)? prints = null) =>
        new(this, before, after, prints);

    private (TableVersion, TableResult)? CountBetween()
    {
        if (Before is null || After is null || Before.Cut == After.Cut)
            return null;

        try
        {
            var analysis = new Analysis(After.Plan, Before.Cut);
            var result = analysis.Count(After.Outline.Id);
            return (new TableVersion(analysis, Before.Cut, result.Outline), result);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
