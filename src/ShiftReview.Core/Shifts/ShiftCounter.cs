using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Shifts;

/// <summary>Counts a shift table: baseline category against a later one, by parameter, visit and arm.</summary>
internal sealed class ShiftCounter : TableCounter
{
    private readonly ShiftTablePlan plan;
    private readonly Scale scale;
    private readonly BaselineRule baseline;
    private readonly Periods periods;
    private readonly IReadOnlyList<Lazy<ShiftGroup>> groups;

    public ShiftCounter(TableData data, ShiftTablePlan plan)
        : base(data)
    {
        this.plan = plan;
        data.Roles.Require(Role.Parameter);
        baseline = new BaselineRule(data, plan.Baseline);
        scale = Scale.Of(data, plan);
        periods = new Periods(data, plan);
        groups = ShiftGroups.Of(data, plan.By);
        var readsBaselineValue =
            plan.Scale.From is NamedScale.Range or NamedScale.Concern or NamedScale.GradeHigh or NamedScale.GradeLow;
        if (
            baseline.Description.Length == 0
            && scale.BaselineColumn is null
            && !(readsBaselineValue && data.Roles.Has(Role.BaselineValue))
        )
        {
            throw BaselineRule.NoneFound(data);
        }
    }

    public override TableResult Count(CancellationToken cancellation)
    {
        var parameters = Data
            .Records.Parameters.Where(Data.Shows)
            .Select(parameter => (Parameter: parameter, Periods: PeriodsOf(parameter)))
            .Where(each => each.Periods.Count > 0)
            .Select(each => (each.Parameter, each.Periods, Classifier: scale.For(each.Parameter)))
            .ToList();
        var arms = Data.Population.Arms.Count;
        var margins = plan.Missing == MissingRule.Show ? 2 : 1;
        RefuseIfTooLarge(
            groups.Count
                * (arms + 1.0)
                * parameters.Sum(each =>
                    (double)each.Periods.Count
                    * (each.Classifier.Axis.Levels.Count + margins)
                    * (each.Classifier.BaselineAxis.Levels.Count + margins)
                ),
            $"{Names.Count(parameters.Count, "parameter")}, {Names.Count(periods.Labels.Count, "visit")}, {Names.Count(arms, "arm")}, {Names.Count(groups.Count, "group")}"
        );

        var counted = new (Section? Section, RecordChooser Chooser)[parameters.Count * groups.Count];
        Work.InParallel(
            counted.Length,
            i =>
            {
                var ((parameter, used, classifier), group) = (parameters[i / groups.Count], groups[i % groups.Count].Value);
                var chooser = new RecordChooser(Data, plan, baseline, periods, group, classifier);
                var section = new ShiftSection(plan, Data.Population, chooser).Count(parameter, group, used);
                section?.Notes.AddRange(ShiftFootnotes.OfSection(plan, chooser));
                counted[i] = (section?.Build(), chooser);
            },
            cancellation
        );

        return Result(
            ShiftFootnotes.Title(plan, scale),
            counted.Select(each => each.Section).OfType<Section>(),
            ShiftFootnotes.OfTable(Data, plan, scale, baseline),
            ShiftFootnotes.Warnings(
                Data,
                plan,
                [.. counted.Select((each, i) => (parameters[i / groups.Count].Parameter, each.Section, each.Chooser))]
            )
        );
    }

    public override Explanation Explain(CellAddress address, int subject)
    {
        var group = groups.Select(each => each.Value).FirstOrDefault(each => each.Name == address.Group);
        if (Data.Records.Find(address.Parameter) is not { } parameter || group is null)
            return new Explanation("This table has no such page.", []);
        if (Array.BinarySearch(group.Subjects, subject) < 0)
            return new Explanation($"Not counted here: the subject is not in the group {group.Name}.", []);

        var chooser = new RecordChooser(Data, plan, baseline, periods, group, scale.For(parameter));
        chooser.Choose(parameter.Series(subject));
        return new ShiftExplanation(Data, plan, baseline, periods, chooser).For(address, subject);
    }

    /// <summary>The periods that could hold a record of the parameter, found first so that a huge table is refused at once.</summary>
    private List<(int Period, string Label)> PeriodsOf(LabParameter parameter)
    {
        var (used, any) = (new bool[periods.Labels.Count], false);
        foreach (var row in parameter.Rows)
        {
            if (!Data.Filter.Passes(row))
                continue;
            any = true;
            if (plan.Timepoint != Timepoint.EachVisit)
                break;
            foreach (var period in periods.OfVisit(row))
                used[period] = true;
        }

        return [.. periods.Labels.Index().Where(period => plan.Timepoint == Timepoint.EachVisit ? used[period.Index] : any)];
    }
}
