using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Counts each parameter's categories at baseline and at each visit, from the records that a shift table would choose.</summary>
internal sealed class LabCategoriesCounter : BlockCounter
{
    private readonly LabCategoriesBlock block;
    private readonly ShiftTablePlan plan;
    private readonly Scale scale;
    private readonly BaselineRule baseline;
    private readonly Periods periods;
    private readonly IReadOnlyList<Lazy<ShiftGroup>> groups;
    private readonly Lazy<Attendance> attendance;
    private readonly Lazy<List<(LabParameter Parameter, int[] Periods)>> parameters;

    public LabCategoriesCounter(TableData data, LabCategoriesBlock block)
        : base(data)
    {
        (this.block, plan) = (block, AsShiftTable(data.Table, block));
        data.Roles.Require(Role.Parameter);
        (baseline, scale, periods) = (new BaselineRule(data, plan.Baseline), Scale.Of(data, plan), new Periods(data, plan));
        groups = ShiftGroups.Of(data, plan.By);
        attendance = new(() => new Attendance(data, periods, baseline));
        parameters = new(() =>
            [
                .. data
                    .Records.Parameters.Where(data.Shows)
                    .Select(parameter => (parameter, Periods: PeriodsOf(parameter)))
                    .Where(each => each.Periods.Length > 0),
            ]
        );
    }

    public override BlockSize Size() =>
        new(
            groups.Count == 1 ? parameters.Value.Sum(each => (long)each.Periods.Length) : 0,
            groups.Count
                * parameters.Value.Sum(each => (long)each.Periods.Length * (scale.For(each.Parameter).Axis.Levels.Count + 2))
        );

    public override BlockReport Count(SummarySections sections, CancellationToken cancellation)
    {
        var label = block.Label ?? $"{char.ToUpperInvariant(scale.Title[0])}{scale.Title[1..]}";
        var pages = (
            from each in parameters.Value
            from page in groups.Select(lazy => lazy.Value)
            select (
                each.Parameter,
                each.Periods,
                Group: page,
                Section: sections.For(each.Parameter.Heading(page.Name), page.Subjects)
            )
        ).ToList();
        var choosers = new RecordChooser[pages.Count];
        Work.InParallel(
            pages.Count,
            i =>
            {
                var (parameter, used, group, section) = pages[i];
                choosers[i] = ChooserFor(parameter, group);
                RowsFor(choosers[i]).Count(section, parameter, group, used);
                section.Builder.Labels[block.Name] = label;
                section.Builder.Notes.AddRange([.. ShiftFootnotes.OfSection(plan, choosers[i]).Except(section.Builder.Notes)]);
            },
            cancellation
        );

        // Whether the table is empty is for the table to say, so every page passes for counted.
        var counted = new Section(new SectionHeading("", "", ""), [], default);
        var warnings =
            pages.Count == 0
                ? []
                : ShiftFootnotes.Warnings(
                    Data,
                    plan,
                    [.. pages.Select((page, i) => (page.Parameter, (Section?)counted, choosers[i]))]
                );
        return new BlockReport(
            label,
            [.. Rules()],
            [.. Data.Warnings(), .. warnings.Select(warning => $"{plan.Mention}: {warning}")]
        );
    }

    public override Explanation Explain(CellAddress address, int subject)
    {
        var group = groups
            .Select(lazy => lazy.Value)
            .FirstOrDefault(each => each.Name == address.Group && each.Subjects.Contains(subject));
        if (Data.Records.Find(address.Parameter) is not { } parameter || group is null)
        {
            return new Explanation("Not counted here: the subject is not on this page.", []);
        }

        var chooser = ChooserFor(parameter, group);
        var rows = RowsFor(chooser);
        chooser.Choose(parameter.Series(subject));
        var period = Enumerable
            .Range(0, periods.Labels.Count)
            .FirstOrDefault(each => rows.VisitOf(each) == address.Visit, Attendance.Baseline);
        var visit = address with { Visit = period == Attendance.Baseline ? CellAddress.HeaderN : periods.Labels[period] };
        return new ShiftExplanation(Data, plan, baseline, periods, chooser).For(visit, subject) with
        {
            Verdict = rows.Verdict(period, subject),
        };
    }

    private RecordChooser ChooserFor(LabParameter parameter, ShiftGroup group) =>
        new(Data, plan, baseline, periods, group, scale.For(parameter));

    private LabCategoryRows RowsFor(RecordChooser chooser) => new(Data, block, periods, attendance.Value, chooser);

    /// <summary>The baseline and each period in which a record passes the filter; none when no record does.</summary>
    private int[] PeriodsOf(LabParameter parameter)
    {
        var used = new bool[periods.Labels.Count + 1];
        foreach (var row in parameter.Rows)
        {
            if (!Data.Filter.Passes(row))
                continue;
            used[0] = true;
            foreach (var period in periods.OfVisit(row))
                used[period + 1] = true;
        }

        return [.. Enumerable.Range(Attendance.Baseline, used.Length).Where(period => used[period + 1])];
    }

    private IEnumerable<string> Rules()
    {
        var hasBaseline =
            baseline.Description.Length > 0 || scale.BaselineColumn is not null || Data.Roles.Has(Role.BaselineValue);
        yield return hasBaseline ? ShiftFootnotes.OfTable(Data, plan, scale, baseline).First() : scale.Footnote;
        yield return $"After baseline, a subject counts once in a row, with {ShiftFootnotes.Choice(Data, plan)}. A baseline result is not needed.";
        if (Data.Table.Where.Count > 0)
            yield return "The baseline row is of the subjects who have any record of the test that passes the filter.";

        var atVisit =
            plan.Timepoint == Timepoint.EachVisit ? "At visit is the subjects with a record of any test at the visit. " : "";
        var of = block.Denominator == BlockDenominator.Evaluable ? "those tested" : "the arm's N";
        yield return $"{atVisit}Tested is the subjects with a classifiable result. Percentages are of {of}.";
    }
}
