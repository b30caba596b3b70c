using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>Says how far one table took each row that is in none of its cells, by the rules that the table counts with.</summary>
internal sealed class UnusedRows
{
    private readonly TableData data;
    private readonly BaselineRule baseline;
    private readonly Scale? scale;
    private readonly Periods? periods;
    private readonly Coded<bool> copied;
    private readonly bool skipsCopies;

    private UnusedRows(TableData data, LabTablePlan plan)
    {
        (this.data, baseline, copied) = (data, new BaselineRule(data, plan.Baseline), CopiedRows.Of(data.Roles));
        skipsCopies = plan is not ShiftTablePlan { Timepoint: Timepoint.EachVisit };
        if (plan is ShiftTablePlan shift)
            (scale, periods) = (Scale.Of(data, shift), new Periods(data, shift));
        if (plan is EmergentTablePlan emergent)
            scale = Scale.Range(data, emergent.Flags);
    }

    public static void Explain(TableData data, RowFate[] fates)
    {
        var (ids, listed) = (data.Roles.Require(Role.Subject), data.Population.Ids.Texts.ToHashSet());
        var outside = Coded.FromText(ids, id => id.Length == 0 ? RowFate.NoSubject
            : listed.Contains(id) ? RowFate.OutsidePopulation
            : RowFate.NotListed);
        var copied = CopiedRows.Of(data.Roles);
        for (var row = 0; row < fates.Length; row++)
        {
            if (fates[row].IsUsed())
                continue;
            var fate =
                data.SubjectOf[row] < 0 ? outside[row]
                : data.Table is LabTablePlan ? RowFate.NoTest
                : copied[row] ? RowFate.Copy
                : data.Filter.Passes(row) ? RowFate.NotSummarised
                : RowFate.FilteredOut;
            RowAccount.Raise(fates, row, fate);
        }

        if (data.Table is not LabTablePlan plan)
            return;

        // Every record that has a test is in a series, where it gets a later fate.
        var rules = new UnusedRows(data, plan);
        Work.InParallel(data.Records.Parameters.Count, i => rules.Explain(data.Records.Parameters[i], fates));
    }

    private static bool IsSettled(ReadOnlySpan<int> series, RowFate[] fates)
    {
        foreach (var row in series)
        {
            if (fates[row] < RowFate.NoBaseline)
                return false;
        }

        return true;
    }

    private void Explain(LabParameter parameter, RowFate[] fates)
    {
        var classifier = scale?.For(parameter);
        Func<int, bool> isUsable = row =>
            classifier is null
                ? data.Measurements.Result(row) is not null
                : classifier.ClassifyBaseline(row) != Classifier.Missing;
        var standings = new Standing[64];
        for (var subject = 0; subject < data.Population.Subjects.Count; subject++)
        {
            var series = parameter.Series(subject);
            if (IsSettled(series, fates))
                continue;
            if (standings.Length < series.Length)
                standings = new Standing[2 * series.Length];

            var baselineRow = baseline.Apply(series, isUsable, standings);
            for (var i = 0; i < series.Length; i++)
            {
                if (fates[series[i]] < RowFate.NoBaseline)
                    RowAccount.Raise(fates, series[i], FateOf(series[i], standings[i], baselineRow));
            }
        }

        RowFate FateOf(int row, Standing standing, int baselineRow) =>
            standing switch
            {
                Standing.OtherBaselineType => RowFate.OtherBaselineType,
                _ when row == baselineRow => isUsable(row) ? RowFate.BaselineAlone : RowFate.Unclassifiable,
                _ when copied[row] && (skipsCopies || standing != Standing.PostBaseline || !data.Filter.Passes(row)) =>
                    RowFate.Copy,
                Standing.BeforeBaseline => RowFate.BeforeBaseline,
                Standing.Baseline => RowFate.SpareBaseline,
                _ when !data.Filter.Passes(row) => RowFate.FilteredOut,
                _ when periods is not null && !periods.OfVisit(row).Any(period => periods.HoldsDay(period, row)) =>
                    RowFate.OutsidePeriods,
                _ when (classifier is null ? !isUsable(row) : classifier.Classify(row, baselineRow) == Classifier.Missing) =>
                    RowFate.Unclassifiable,

                // The outlier and Hy's law tables read only the tests that their criteria cover.
                _ => classifier is null ? RowFate.FilteredOut : RowFate.NotChosen,
            };
    }
}
