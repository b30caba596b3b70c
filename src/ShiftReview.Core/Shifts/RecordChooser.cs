using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Shifts;

/// <summary>
/// Chooses one subject's baseline record and the record that counts in each period. Counting and explaining both
/// read the outcome from here. One instance serves one parameter on one thread.
/// </summary>
internal sealed class RecordChooser
{
    private readonly ShiftTablePlan plan;
    private readonly RowFilter filter;
    private readonly Measurements? measured;
    private readonly BaselineRule baselineRule;
    private readonly Periods periods;
    private readonly ShiftGroup group;
    private readonly Coded<bool> analysed;
    private readonly Coded<bool> copied;
    private readonly Func<int, bool> isUsableBaseline;
    private readonly bool carriesBaseline;
    private readonly Pick[] picks;
    private readonly int[] latest;
    private readonly Why why = new();
    private int[] rows = new int[64];
    private Standing[] standings = new Standing[64];
    private int length;
    private int baselineRecordLevel;

    public RecordChooser(
        TableData data,
        ShiftTablePlan plan,
        BaselineRule baselineRule,
        Periods periods,
        ShiftGroup group,
        Classifier classifier
    )
    {
        (this.plan, filter, this.baselineRule, this.periods, this.group, Classifier) = (
            plan,
            data.Filter,
            baselineRule,
            periods,
            group,
            classifier
        );
        measured = plan.Timepoint is Timepoint.EachVisit or Timepoint.Last ? null : data.Measurements;
        analysed = Coded.Flag(data.Roles[Role.AnalysisFlag]);
        copied = plan.Timepoint == Timepoint.EachVisit ? Coded.Flag(null) : CopiedRows.Of(data.Roles);
        isUsableBaseline = row => classifier.ClassifyBaseline(row) != Classifier.Missing;
        carriesBaseline = (classifier.CarriesBaseline && !baselineRule.IsNamedVisit) || baselineRule.Description.Length == 0;
        picks = new Pick[periods.Labels.Count];
        latest = new int[picks.Length];
    }

    public Classifier Classifier { get; }

    public int BaselineRow { get; private set; }

    /// <summary>By period.</summary>
    public ReadOnlySpan<Pick> Picks => picks;

    /// <summary>The subject's records on this page, in order.</summary>
    public ReadOnlySpan<int> Rows => rows.AsSpan(0, length);

    public ReadOnlySpan<Standing> Standings => standings.AsSpan(0, length);

    /// <summary>Over all subjects so far: records that would have counted, by the reason that they have no level.</summary>
    public Dictionary<string, int> Unclassified { get; } = [];

    /// <summary>Over all subjects so far: post-baseline records that belong to no period.</summary>
    public int OutsidePeriods { get; private set; }

    public bool IsCopy(int row) => copied[row];

    public void Choose(ReadOnlySpan<int> series)
    {
        Load(series);
        BaselineRow = baselineRule.Apply(Rows, isUsableBaseline, standings);
        baselineRecordLevel = BaselineRow == Member.NoRow ? Classifier.Missing : Classifier.ClassifyBaseline(BaselineRow);
        Array.Fill(picks, Pick.None);
        Array.Fill(latest, -1);
        for (var i = 0; i < length; i++)
        {
            if (standings[i] != Standing.OtherBaselineType && !copied[rows[i]])
                Offer(i);
        }

        if (plan.CarryForward)
            CarryForward();
        if (
            Array.FindIndex(picks, pick => pick.State == PickState.Classified) is >= 0 and var first
            && BaselineLevel(picks[first]) == Classifier.Missing
        )
        {
            // Having no baseline at all is a left-out subject; having one that cannot be read is worth a warning too.
            why.Say("");
            BaselineLevel(picks[first], why);
            if (why.Text.Length > 0 && !why.Text.EndsWith(" is blank", StringComparison.Ordinal))
                Tally($"at baseline, {why.Text}");
        }
    }

    /// <summary>The baseline level that goes with a pick, whose own record may carry it.</summary>
    public int BaselineLevel(Pick pick, Why? reason = null)
    {
        if (!carriesBaseline)
            return reason is null || BaselineRow == Member.NoRow
                ? baselineRecordLevel
                : Classifier.ClassifyBaseline(BaselineRow, reason);
        if (pick.State >= PickState.CarriedForward)
            return Classifier.CarriedBaseline(pick.Row, reason);

        for (var i = 0; i < length; i++)
        {
            if (
                standings[i] != Standing.OtherBaselineType
                && Classifier.CarriedBaseline(rows[i], reason) is not Classifier.Missing and var level
            )
                return level;
        }

        // Some files fill the baseline column on post-baseline records only. Where those leave it blank, so does every visit.
        foreach (var standing in Standings)
        {
            if (standing == Standing.PostBaseline)
                return Classifier.Missing;
        }

        return BaselineRow == Member.NoRow ? Classifier.Missing : Classifier.ClassifyBaseline(BaselineRow, reason);
    }

    private void Load(ReadOnlySpan<int> series)
    {
        if (rows.Length < series.Length)
            (rows, standings) = (new int[2 * series.Length], new Standing[2 * series.Length]);
        length = 0;
        foreach (var row in series)
        {
            if (group.Holds(row))
                rows[length++] = row;
        }

        // Grouped by something that only later records have, such as the treatment period: they share the one baseline.
        if (length == 0 || length == series.Length || baselineRule.Apply(Rows, isUsableBaseline, standings) != Member.NoRow)
            return;
        var baseline = baselineRule.Apply(series, isUsableBaseline, standings);
        length = 0;
        foreach (var row in series)
        {
            if (row == baseline || group.Holds(row))
                rows[length++] = row;
        }
    }

    private void Offer(int index)
    {
        var row = rows[index];
        var state =
            standings[index] != Standing.PostBaseline ? PickState.NotAfterBaseline
            : filter.Passes(row) ? PickState.Classified
            : PickState.FilteredOut;
        var level = state == PickState.Classified ? Classifier.Classify(row, BaselineRow) : Classifier.Missing;
        if (state == PickState.Classified && level == Classifier.Missing)
            state = PickState.Unclassifiable;

        // Over a period, a subject with only a baseline simply has no result.
        if (state == PickState.NotAfterBaseline && plan.Timepoint != Timepoint.EachVisit)
            return;

        var offer = new Pick(state, row, level);
        var placed = false;
        foreach (var period in periods.OfVisit(row))
        {
            if (!periods.HoldsDay(period, row))
                continue;
            placed = true;
            if (state == PickState.Classified)
                latest[period] = index;
            if (
                state > picks[period].State
                || (state == picks[period].State && (state != PickState.Classified || Beats(offer, picks[period])))
            )
                picks[period] = offer;
        }

        if (!placed && state >= PickState.Unclassifiable)
            OutsidePeriods++;
        if (placed && state == PickState.Unclassifiable)
        {
            Classifier.Classify(row, BaselineRow, why);
            Tally(why.Text);
        }
    }

    private void Tally(string reason) => Unclassified[reason] = Unclassified.GetValueOrDefault(reason) + 1;

    /// <summary>Whether a later record takes the place of an earlier one.</summary>
    private bool Beats(Pick later, Pick earlier)
    {
        var normal = Classifier.Axis.Normal;
        switch (plan.Timepoint)
        {
            case Timepoint.EachVisit:
                return analysed[later.Row] || !analysed[earlier.Row];
            case Timepoint.Highest:
                return Compare(later, earlier) >= 0;
            case Timepoint.Lowest:
                return Compare(later, earlier) <= 0;
            case Timepoint.Worst when later.Level == earlier.Level:
                return Math.Sign(later.Level - normal) * Compare(later, earlier) >= 0;
            case Timepoint.Worst:
                var further = Math.Abs(later.Level - normal) - Math.Abs(earlier.Level - normal);
                return further != 0
                    ? further > 0
                    : plan.WorstTie == WorstTie.Latest || (plan.WorstTie == WorstTie.High) == (later.Level > normal);
            default:
                return true;
        }
    }

    /// <summary>By level, then by value in the direction of the scale.</summary>
    private int Compare(Pick a, Pick b)
    {
        if (a.Level != b.Level)
            return a.Level - b.Level;
        if (measured!.Result(a.Row) is not { } first || measured.Result(b.Row) is not { } second)
            return 0;
        return Classifier.Axis.RisesAsResultFalls
            ? second.Nominal.CompareTo(first.Nominal)
            : first.Nominal.CompareTo(second.Nominal);
    }

    private void CarryForward()
    {
        var last = -1;
        var carried = Pick.None;
        for (var period = 0; period < picks.Length; period++)
        {
            if (latest[period] > last)
            {
                last = latest[period];
                carried =
                    plan.Timepoint == Timepoint.EachVisit
                        ? picks[period]
                        : new Pick(PickState.Classified, rows[last], Classifier.Classify(rows[last], BaselineRow));
            }
            else if (latest[period] < 0 && last >= 0)
            {
                picks[period] = carried with { State = PickState.CarriedForward };
            }
        }
    }
}
