using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Safety;

/// <summary>A table of subjects who met a criterion at any time after baseline.</summary>
internal abstract class SafetyCounter : TableCounter
{
    protected const string Evaluable = "With a result";

    // Three blocks, each of three levels, a denominator and its left-out reasons.
    private const int MostCellsPerArm = 24;

    private readonly LabTablePlan plan;

    protected SafetyCounter(TableData data, LabTablePlan plan)
        : base(data)
    {
        this.plan = plan;
        data.Roles.Require(Role.Parameter);
        Baseline = new BaselineRule(data, plan.Baseline);
        if (HasNoBaseline && !BaselineRule.AllAreLater(data))
            throw BaselineRule.NoneFound(data);
    }

    protected static Explanation NoSuchPage { get; } = new("This table has no such page.", []);

    protected BaselineRule Baseline { get; }

    /// <summary>No record is marked as baseline, and none carries its subject's.</summary>
    protected bool HasNoBaseline =>
        Baseline.Description.Length == 0 && !Data.Roles.Has(Role.BaselineValue) && !Data.Roles.Has(Role.BaselineCategory);

    protected string RecordsFootnote =>
        (
            Baseline.Description.Length > 0
                ? $"Baseline is {Baseline.Description}"
                : "No record is marked as baseline, so all are taken as after it"
        )
        + (plan.Baseline?.Type is { } type ? $", for the baseline type {type}" : "")
        + $".{Baseline.WithoutBaseline} Unscheduled visits are used; copied records are not.";

    /// <summary>Counts the parameters side by side. <paramref name="count"/> gives null for one that has no section.</summary>
    protected (List<Section> Sections, List<string> Warnings) CountEach(
        IReadOnlyList<LabParameter> parameters,
        Func<LabParameter, Unclassified, SectionBuilder?> count,
        CancellationToken cancellation
    )
    {
        var arms = Data.Population.Arms.Count;
        RefuseIfTooLarge(
            (arms + 1.0) * parameters.Count * MostCellsPerArm,
            $"{Names.Count(parameters.Count, "parameter")}, {Names.Count(arms, "arm")}"
        );

        parameters = [.. parameters.Where(Data.Shows)];
        var unclassified = parameters.Select(parameter => (parameter.Code, Records: new Unclassified())).ToArray();
        var counted = new Section?[parameters.Count];
        Work.InParallel(
            parameters.Count,
            i =>
            {
                var section = count(parameters[i], unclassified[i].Records);
                section?.Notes.AddRange(unclassified[i].Records.Notes);
                counted[i] = section?.Build();
            },
            cancellation
        );

        List<Section> sections = [.. counted.OfType<Section>()];
        string[] empty =
            sections.Count == 0 ? ["It is empty: no post-baseline record of a test that it covers passes its filter."] : [];
        string[] noBaseline = HasNoBaseline
            ? [$"{Data.Dataset.FileName} has no baseline results, so every subject is counted as having none."]
            : [];
        return (sections, [.. empty, .. noBaseline, .. Unclassified.Warnings(unclassified)]);
    }

    protected SectionBuilder StartSection(SectionHeading heading)
    {
        var section = new SectionBuilder(heading);
        ArmBuckets.AddHeaders(section, Data.Population, new CellAddress(plan.Id, Parameter: heading.Parameter));
        return section;
    }

    protected string ArmOf(int subject) => Data.Population.Subjects[subject].Arm;

    protected string NotCounted(int subject, string leftOut) =>
        $"In the N of {ArmOf(subject)} but not counted: {LaterRecords.InWords(leftOut)}.";

    /// <summary>Of two records at one level, whether the later lies further in a direction. Results in different units do not compare.</summary>
    protected bool IsFurther(int later, int earlier, bool down)
    {
        var measured = Data.Measurements;
        return measured.Result(later) is { } next
            && measured.Result(earlier) is { } best
            && (down ? next.Nominal < best.Nominal : next.Nominal > best.Nominal)
            && measured.SameUnit(later, earlier);
    }
}
