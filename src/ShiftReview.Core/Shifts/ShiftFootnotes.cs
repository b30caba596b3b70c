using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Shifts;

/// <summary>The words under a shift table. Studies differ on every one of these rules, so each is printed.</summary>
internal static class ShiftFootnotes
{
    public static string Title(ShiftTablePlan plan, Scale scale) =>
        $"Shift in {scale.Title} from {plan.Baseline?.Visit ?? "baseline"} "
        + plan.Timepoint switch
        {
            Timepoint.EachVisit => "by visit",
            Timepoint.Last => "to the last value",
            Timepoint.Highest => "to the highest value",
            Timepoint.Lowest => "to the lowest value",
            _ => "to the worst value",
        };

    /// <summary>Which record counts, as a noun phrase.</summary>
    public static string Choice(TableData data, ShiftTablePlan plan)
    {
        var span = plan.Intervals.Count > 0 ? "in the interval" : "after baseline";
        var tie = plan.WorstTie switch
        {
            WorstTie.High => "the high one",
            WorstTie.Low => "the low one",
            _ => "the later one",
        };
        return plan.Timepoint switch
        {
            Timepoint.EachVisit => "the last classifiable record of the visit"
                + (data.Roles[Role.AnalysisFlag] is { } flag ? $", preferring {flag.Name} = Y" : ""),
            Timepoint.Last => $"the last classifiable record {span}",
            Timepoint.Highest => $"the record with the highest level {span}",
            Timepoint.Lowest => $"the record with the lowest level {span}",
            _ => $"the record furthest from normal {span} (of a low and a high one equally far, {tie})",
        };
    }

    public static IEnumerable<string> OfTable(TableData data, ShiftTablePlan plan, Scale scale, BaselineRule baseline)
    {
        var source =
            scale.BaselineColumn is { } column
            && !baseline.IsNamedVisit
            && (plan.Scale.From != NamedScale.Concern || baseline.Description.Length == 0)
                ? $"The baseline category is as supplied in {column}"
                : $"Baseline is {(baseline.Description.Length > 0 ? baseline.Description : $"the value in {data.Roles[Role.BaselineValue]?.Name}")}";
        yield return $"{scale.Footnote} {source}{(plan.Baseline?.Type is { } type ? $", for the baseline type {type}" : "")}.";

        var visits =
            plan.Timepoint != Timepoint.EachVisit ? " Unscheduled visits are used; copied records are not."
            : plan.Unscheduled ? " Unscheduled visits are shown."
            : "";
        var carried = plan.CarryForward
            ? " A subject with no result is counted with the last one from an earlier matrix, carried forward."
            : "";
        yield return $"A subject counts once in a matrix, with {Choice(data, plan)}.{visits}{carried}";

        if (plan.Intervals.Count > 0)
            yield return string.Join(" ", plan.Intervals.Select(Describe));

        var counted =
            plan.Missing == MissingRule.Show
                ? $"Every subject is counted, under Missing where they have no category.{baseline.WithoutBaseline}"
                : "Only subjects with both a baseline and a post-baseline category are counted.";
        yield return $"{counted} Percentages are of "
            + plan.Denominator switch
            {
                ShiftDenominator.Population => "the arm's N.",
                ShiftDenominator.Baseline => "the subjects in the matrix with that baseline category.",
                ShiftDenominator.Post => "the subjects in the matrix with that post-baseline category.",
                _ => "the matrix total.",
            };

        if (plan.By.Count > 0)
            yield return $"Pages are by {string.Join(" and ", plan.By)}. Where that describes the subject, N is the subjects of the group.";
        if (plan.Test == ShiftTest.Cmh)
            yield return "p-values are from the Cochran-Mantel-Haenszel row-mean-scores test of category against all arms, stratified by baseline.";
    }

    public static IEnumerable<string> OfSection(ShiftTablePlan plan, RecordChooser chooser)
    {
        if (chooser.Classifier.Note is { } note)
            yield return note;
        if (chooser.OutsidePeriods > 0)
            yield return OutsidePeriods(plan, chooser.OutsidePeriods);
        if (chooser.Unclassified.Count > 0)
        {
            var reasons = chooser
                .Unclassified.OrderByDescending(reason => reason.Value)
                .ThenBy(reason => reason.Key, StringComparer.Ordinal);
            yield return $"Not classified: {Names.List(reasons.Select(reason => $"{Names.Count(reason.Value, "record")} ({reason.Key})"), 6)}.";
        }
    }

    public static IEnumerable<string> Warnings(
        TableData data,
        ShiftTablePlan plan,
        IReadOnlyList<(LabParameter Parameter, Section? Section, RecordChooser Chooser)> pages
    )
    {
        if (pages.All(page => page.Section is null))
        {
            var copies =
                plan.Timepoint != Timepoint.EachVisit && CopiedRows.Of(data.Roles).Values.Contains(true)
                    ? " Copied records, such as those with DTYPE = MAXIMUM, count only in a table by visit."
                    : "";
            yield return $"It is empty: no post-baseline record passes its filter.{copies}";
        }

        if (data.Records.Unnamed > 0)
            yield return $"{Names.Count(data.Records.Unnamed, "record")} with no parameter left out.";
        if (pages.Sum(page => page.Chooser.OutsidePeriods) is > 0 and var outside)
            yield return OutsidePeriods(plan, outside);

        var unclassified = pages.SelectMany(
            page => page.Chooser.Unclassified,
            (page, reason) => (page.Parameter.Code, Reason: reason.Key, Records: reason.Value)
        );
        foreach (
            var reason in unclassified
                .GroupBy(each => each.Reason)
                .OrderByDescending(same => same.Sum(each => each.Records))
                .ThenBy(same => same.Key, StringComparer.Ordinal)
                .Take(20)
        )
        {
            yield return $"{Names.Count(reason.Sum(each => each.Records), "record")} not classified: {reason.Key} ({Names.List(reason.Select(each => each.Code).Distinct(), 8)}).";
        }

        if (plan.Scale.From is not (NamedScale.Concern or NamedScale.Change))
            yield break;
        foreach (
            var unused in data.Plan.ConcernLimits.Where(limits =>
                !data.Records.Parameters.Any(parameter => limits.IsFor(parameter.Code, parameter.Name))
            )
        )
        {
            yield return $"There are concern limits for {unused.Parameter}, which has no records.{Names.Suggest(unused.Parameter, data.Records.Parameters.Select(each => each.Code))}";
        }
    }

    private static string OutsidePeriods(ShiftTablePlan plan, int records) =>
        $"{Names.Count(records, "post-baseline record")} {(plan.Timepoint == Timepoint.EachVisit ? "at unscheduled or blank visits" : "in no interval")} left out.";

    private static string Describe(IntervalPlan interval)
    {
        var visits = interval.Visits is [_, ..] names ? Names.List(names) : null;
        var days = (interval.FromDay, interval.ToDay) switch
        {
            ({ } from, { } to) => $"study days {Figures.Whole(from)} to {Figures.Whole(to)}",
            ({ } from, null) => $"study day {Figures.Whole(from)} onward",
            (null, { } to) => $"up to study day {Figures.Whole(to)}",
            _ => null,
        };
        return $"{interval.Label}: {string.Join("; ", new[] { visits, days }.OfType<string>())}.";
    }
}
