using ShiftReview.Core.Plans;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>A shift table as a published paper sets it out. The papers differ in what they count as well as in looks.</summary>
internal sealed record PaperLayout(
    string Id,
    string Name,
    string Description,
    Arrangement Arrangement,
    MissingRule Missing,
    ShiftDenominator Denominator
)
{
    public static IReadOnlyList<PaperLayout> All { get; } =
    [
        new(
            "luo",
            "Arms across (Luo)",
            "Baseline in columns, with totals. Percentages are of subjects with both results.",
            Arrangement.ArmsAcross,
            MissingRule.Exclude,
            ShiftDenominator.Evaluable
        ),
        new(
            "cody-1",
            "Arms down, Missing shown (Cody, Figure 1)",
            "Everyone is counted, and percentages are of the arm's N.",
            Arrangement.ArmsDown,
            MissingRule.Show,
            ShiftDenominator.Population
        )
        {
            HasTotals = false,
        },
        new(
            "cody-2",
            "Arms across, Missing shown (Cody, Figure 2)",
            "Everyone is counted, and percentages are of the arm's N.",
            Arrangement.ArmsAcross,
            MissingRule.Show,
            ShiftDenominator.Population
        )
        {
            HasTotals = false,
        },
        new(
            "yeh",
            "A page for each arm (Yeh)",
            "Baseline in rows. Percentages are of each visit's n.",
            Arrangement.PagePerArm,
            MissingRule.Exclude,
            ShiftDenominator.Evaluable
        )
        {
            Scale = NamedScale.Concern,
        },
    ];

    public bool HasTotals { get; private init; } = true;

    /// <summary>The paper's own scale, for a new table. An existing table keeps the one that it has.</summary>
    public NamedScale Scale { get; private init; }

    private BaselineAxis Baseline => Arrangement == Arrangement.PagePerArm ? BaselineAxis.Rows : BaselineAxis.Columns;

    public static PaperLayout? Of(ShiftTablePlan table) =>
        All.FirstOrDefault(layout =>
            (layout.Arrangement, layout.Missing, layout.Denominator, layout.HasTotals)
                == (table.Layout.Arrangement, table.Missing, table.Denominator, table.Layout.Totals)
            && (table.Layout.Baseline ?? layout.Baseline) == layout.Baseline
        );

    public ShiftTablePlan ApplyTo(ShiftTablePlan table) =>
        table with
        {
            Missing = Missing,
            Denominator = Denominator,
            Layout = table.Layout with { Arrangement = Arrangement, Baseline = null, Totals = HasTotals, TotalArm = HasTotals },
        };
}
