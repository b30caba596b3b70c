using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Shifts;

/// <summary>Puts into words what the chooser decided for one subject. It decides nothing itself.</summary>
internal sealed class ShiftExplanation(
    TableData data,
    ShiftTablePlan plan,
    BaselineRule baseline,
    Periods periods,
    RecordChooser chooser
)
{
    public Explanation For(CellAddress address, int subject)
    {
        var period = periods.Labels.ToList().IndexOf(address.Visit);
        var arm = data.Population.Subjects[subject].Arm;
        var pick = period < 0 ? Pick.None : chooser.Picks[period];
        var records = new ExplainedRecord[chooser.Rows.Length];
        for (var i = 0; i < records.Length; i++)
            records[i] = Explain(chooser.Rows[i], chooser.Standings[i], pick, period);
        return new Explanation(
            period < 0 ? $"In the N of {arm}, as a subject of the population." : Verdict(period, pick, arm),
            records
        );
    }

    private string Verdict(int period, Pick pick, string arm)
    {
        var label = periods.Labels[period];
        var when =
            label.Length == 0 ? "after baseline"
            : plan.Timepoint == Timepoint.EachVisit ? $"at {label}"
            : $"in {label}";
        var why = new Why();
        chooser.BaselineLevel(pick, why);
        var (from, to, leftOut) = new ShiftSection(plan, data.Population, chooser).Place(period);
        var grounds = why.Text.Length == 0 ? "no baseline record" : why.Text;
        return leftOut switch
        {
            null => $"Counted in {arm} as {from} at baseline ({grounds}) and {to} {when}.",
            LeftOutReason.NoBaseline => $"In the N of {arm} but not counted: there is no baseline category ({grounds}).",
            LeftOutReason.NoResult => $"In the N of {arm} but not counted: there is no result {when}.",
            LeftOutReason.NotAfterBaseline =>
                $"In the N of {arm} but not counted: the record {when} does not come after baseline.",
            LeftOutReason.FilteredOut => $"In the N of {arm} but not counted: every record {when} is filtered out.",
            _ => $"In the N of {arm} but not counted: no result {when} can be classified.",
        };
    }

    private ExplainedRecord Explain(int row, Standing standing, Pick pick, int period)
    {
        var (classifier, why) = (chooser.Classifier, new Why());
        var isBaseline = standing == Standing.Baseline;
        var level = isBaseline ? classifier.ClassifyBaseline(row, why) : classifier.Classify(row, chooser.BaselineRow, why);
        var category = level == Classifier.Missing ? "" : (isBaseline ? classifier.BaselineAxis : classifier.Axis).Levels[level];
        var (use, reason) =
            row == chooser.BaselineRow ? (RecordUse.Baseline, $"Baseline is {baseline.Description}.")
            : row == pick.Row && pick.State == PickState.CarriedForward
                ? (RecordUse.Counted, "The last earlier result, carried forward.")
            : row == pick.Row && pick.State == PickState.Classified
                ? (RecordUse.Counted, $"Chosen as {ShiftFootnotes.Choice(data, plan)}.")
            : (RecordUse.PassedOver, WhyPassedOver(row, standing, level, period));
        return new ExplainedRecord(TableCounter.Describe(data, row), use, category, Comparison(row, why.Text), reason);
    }

    /// <summary>Beside a supplied range flag, also shows how the result compares with its limits, so a reviewer can check it.</summary>
    private string Comparison(int row, string given)
    {
        var why = new Why();
        var supplied = chooser.Classifier is SuppliedClassifier && chooser.Classifier.Axis == Axis.Range;
        return supplied && new RangeClassifier(data.Measurements).Classify(row, Member.NoRow, why) != Classifier.Missing
            ? $"{given}; {why.Text}"
            : given;
    }

    private string WhyPassedOver(int row, Standing standing, int level, int period)
    {
        if (standing != Standing.PostBaseline)
            return BaselineRule.WhyNot(standing);
        if (chooser.IsCopy(row))
            return "A copy of another record.";
        if (period < 0)
            return "After baseline.";
        if (!periods.OfVisit(row).Contains(period) || !periods.HoldsDay(period, row))
            return plan.Timepoint == Timepoint.EachVisit ? "At another visit." : "Outside this interval.";
        if (!data.Filter.Passes(row))
            return $"Filtered out: {data.Filter.WhyNot(row)}.";
        return level == Classifier.Missing ? "Cannot be classified." : $"Not {ShiftFootnotes.Choice(data, plan)}.";
    }
}
