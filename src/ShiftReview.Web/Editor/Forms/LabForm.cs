using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The settings of tables that compare results with baseline.</summary>
internal static class LabForm
{
    private const int LastDay = 100_000;

    public static IEnumerable<Control> Shift(Setting<ShiftTablePlan> table, DataChoices data, Setting<string?> categoryColumn)
    {
        var rules = table.Map(
            own => new ScaleForm.Rules(own.Scale, own.Flags, own.Criteria),
            (own, set) => own with { Scale = set.Scale, Flags = set.Flags, Criteria = set.Criteria }
        );
        var scale = new ScaleForm(rules, data, table.Value.Where, categoryColumn);
        var layouts = PaperLayout.All.Select(layout => new Choice<string>(layout.Id, layout.Name, layout.Description));
        var layout = table.Map(
            own => PaperLayout.Of(own)?.Id ?? "",
            (own, id) => PaperLayout.All.FirstOrDefault(each => each.Id == id)?.ApplyTo(own) ?? own
        );
        return
        [
            .. scale.Main(),
            table.Map(own => own.Timepoint, WithTimepoint).Choose("Timepoint", Wording.Timepoints),
            layout.Choose(
                "Layout",
                layout.Value == ""
                    ? layouts.Prepend(new("", "Your own", "As set under Percentages and Arms and totals."))
                    : layouts
            ),
            scale.Details(),
            new FoldControl("Visits and intervals", VisitsSummary(table.Value), () => Visits(table, data)),
            new FoldControl(
                "Percentages",
                PercentagesSummary(table.Value.Denominator, table.Value.Missing, table.Value.Test),
                () =>
                    [
                        .. Percentages(table.Of(own => own.Denominator), table.Of(own => own.Missing), table.Of(own => own.Test)),
                        Decimals(table.Of(own => own.Decimals)),
                    ]
            ),
        ];
    }

    public static Control Decimals(Setting<int> decimals) =>
        decimals.Whole("Decimals", "Of percentages. Halves are rounded up.", 0, 6);

    public static IEnumerable<Control> Percentages(
        Setting<ShiftDenominator> denominator,
        Setting<MissingRule> missing,
        Setting<ShiftTest?> test
    ) =>
        [
            denominator.Choose("Percentages are of", Wording.ShiftDenominators),
            missing.Choose("Missing results", Wording.MissingInShift),
            test.Choose("Statistical test", Wording.ShiftTests),
        ];

    public static string PercentagesSummary(ShiftDenominator denominator, MissingRule missing, ShiftTest? test) =>
        Display.Line(
            Wording.ShiftDenominators.LabelOf(denominator),
            missing == MissingRule.Show ? "Missing shown" : null,
            test is null ? null : "p-value"
        );

    public static Control Unscheduled(Setting<bool> setting) =>
        setting.Check("Show unscheduled visits", "Otherwise a table by visit leaves them out, and says so.");

    public static Control Baseline(Setting<BaselinePlan?> setting, DataChoices data)
    {
        var baseline = setting.Or(new BaselinePlan());
        var types = DataChoices.Values(data.Roles?[Role.BaselineType]).ToList();
        return new FoldControl(
            "Baseline",
            Display.Line(baseline.Value.Visit ?? "As marked in the data", baseline.Value.Type),
            Controls
        );

        IEnumerable<Control> Controls()
        {
            yield return baseline
                .Of(own => own.Visit)
                .ChooseName(
                    "Compare with",
                    data.Visits,
                    "Baseline, as marked in the data",
                    "Any visit can stand in for baseline."
                );
            if (types.Count == 0 && baseline.Value.Type is null)
                yield break;

            var unset = types.Count > 1 ? "Choose…" : "The only one";
            yield return baseline
                .Of(own => own.Type)
                .ChooseName("Baseline type", types, unset, "A file may repeat its records for several definitions of baseline.");
        }
    }

    private static ShiftTablePlan WithTimepoint(ShiftTablePlan table, Timepoint timepoint) =>
        table with
        {
            Timepoint = timepoint,
            Intervals = timepoint == Timepoint.EachVisit ? [] : table.Intervals,
        };

    private static string VisitsSummary(ShiftTablePlan table) =>
        Display.Line(
            table.Timepoint == Timepoint.EachVisit ? (table.Unscheduled ? "All visits" : "Scheduled visits")
                : table.Intervals.Count == 0 ? "The whole period"
                : Names.List(table.Intervals.Select(interval => interval.Label), 3),
            table.CarryForward ? "carried forward" : null
        );

    private static IEnumerable<Control> Visits(Setting<ShiftTablePlan> table, DataChoices data)
    {
        if (table.Value.Timepoint == Timepoint.EachVisit)
            yield return Unscheduled(table.Of(own => own.Unscheduled));
        if (table.Value.Timepoint == Timepoint.Worst)
        {
            yield return table
                .Of(own => own.WorstTie)
                .Choose("Both low and high", Wording.WorstTies, "For a subject who was equally far from normal on both sides.");
        }

        yield return table
            .Of(own => own.CarryForward)
            .Check("Carry the last value forward", "Fills a visit or interval that has no result with the last earlier one.");

        var adder = new ButtonControl("Add an interval", "", () => table.Change(AddInterval));
        const string Help = "A matrix for each named run of study days or visits. The timepoint says which value counts in it.";
        var intervals = table.Of(own => own.Intervals);
        yield return intervals.List("Intervals", Help, "interval", interval => Interval(interval, data), adder) with
        {
            Swap = intervals.Swap,
        };
    }

    private static ShiftTablePlan AddInterval(ShiftTablePlan table)
    {
        var label = LevelsForm.NewLabel([.. table.Intervals.Select(interval => interval.Label)], "Interval");
        return table with
        {
            Timepoint = table.Timepoint == Timepoint.EachVisit ? Timepoint.Last : table.Timepoint,
            Intervals =
            [
                .. table.Intervals,
                new() { Label = label, FromDay = table.Intervals is [.., { ToDay: { } end }] ? end + 1 : 1 },
            ],
        };
    }

    private static IEnumerable<Control> Interval(Setting<IntervalPlan> interval, DataChoices data) =>
        [
            interval.Of(own => own.Label).Required().Text("Label"),
            interval.Of(own => own.FromDay).Whole("First day", "", -LastDay, LastDay),
            interval.Of(own => own.ToDay).Whole("Last day", "", -LastDay, LastDay),
            interval.Of(own => own.Visits).OrEmpty().Pick("Visits", data.Visits),
        ];
}
