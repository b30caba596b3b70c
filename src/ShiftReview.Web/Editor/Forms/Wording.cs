using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The choices of table settings, in plain words.</summary>
internal static class Wording
{
    public static Choice<Timepoint>[] Timepoints { get; } =
    [
        new(Timepoint.EachVisit, "Each visit", "Counted again for every scheduled visit after baseline."),
        new(Timepoint.Last, "Last value", "Each subject counts once, by their last result after baseline."),
        new(Timepoint.Highest, "Highest value", "Each subject counts once, by their highest level after baseline."),
        new(Timepoint.Lowest, "Lowest value", "Each subject counts once, by their lowest level after baseline."),
        new(Timepoint.Worst, "Worst case", "Each subject counts once, by the result furthest from normal, low or high."),
    ];

    public static Choice<WorstTie>[] WorstTies { get; } =
    [
        new(WorstTie.High, "The high result counts"),
        new(WorstTie.Low, "The low result counts"),
        new(WorstTie.Latest, "The later result counts"),
    ];

    public static Choice<FlagSource>[] Flags { get; } =
    [
        new(
            FlagSource.Supplied,
            "As supplied in the file",
            "Uses the file's own flag or grade. If it has none, they are worked out."
        ),
        new(
            FlagSource.Derived,
            "Worked out from the results",
            "Compares each result with its limits, whatever the file's flag says."
        ),
    ];

    public static Choice<GradingCriteria>[] Criteria { get; } =
    [
        new(
            GradingCriteria.Ctcae5,
            "CTCAE 5.0",
            "For grades that are worked out. Liver tests are graded against an abnormal baseline."
        ),
        new(
            GradingCriteria.Ctcae403,
            "CTCAE 4.03",
            "For grades that are worked out. Liver tests are graded against the normal range alone."
        ),
    ];

    public static Choice<OutlierCriteria>[] OutlierLevels { get; } =
    [
        new(
            OutlierCriteria.Fda2025,
            "FDA, April 2025",
            "Levels 1 to 3 of the standard safety tables, converted to each result's unit."
        ),
    ];

    public static Choice<MissingRule>[] MissingInShift { get; } =
    [
        new(MissingRule.Exclude, "Leave out", "Counts only subjects who have both a baseline and a later category."),
        new(MissingRule.Show, "Show as Missing", "Counts everyone, with a Missing row and column."),
    ];

    public static Choice<ShiftDenominator>[] ShiftDenominators { get; } =
    [
        new(ShiftDenominator.Evaluable, "Subjects in the matrix", "Each matrix adds up to 100%."),
        new(ShiftDenominator.Population, "Subjects in the arm", "The N in the header, the same at every visit."),
        new(
            ShiftDenominator.Baseline,
            "Subjects in the baseline category",
            "Of those who were Normal at baseline, how many became High?"
        ),
        new(
            ShiftDenominator.Post,
            "Subjects in the later category",
            "Of those who are High now, how many were Normal at baseline?"
        ),
    ];

    public static Choice<ShiftTest?>[] ShiftTests { get; } =
    [
        new(null, "None", "No p-value is shown."),
        new(ShiftTest.Cmh, "Cochran-Mantel-Haenszel", "Asks whether the arms differ in later category, allowing for baseline."),
    ];

    public static Choice<Arrangement>[] Arrangements { get; } =
    [
        new(Arrangement.ArmsAcross, "Across the top", "The arms stand side by side."),
        new(Arrangement.ArmsDown, "Down the side", "Narrower, for many arms or levels."),
        new(Arrangement.PagePerArm, "A page for each arm", "Each arm has a table of its own."),
    ];

    public static Choice<BaselineAxis?>[] BaselineAxes { get; } =
    [
        new(null, "As usual for the arrangement", "In rows on a page for each arm, otherwise in columns."),
        new(BaselineAxis.Columns, "In columns", "The later categories are the rows."),
        new(BaselineAxis.Rows, "In rows", "The later categories are the columns."),
    ];

    public static Choice<BandMeasure>[] BandMeasures { get; } =
    [
        new(BandMeasure.Value, "The result itself", "Limits are in the result's unit, so filter the table to one parameter."),
        new(BandMeasure.Uln, "Multiples of the upper limit of normal", "3 means three times the record's own upper limit."),
        new(BandMeasure.Lln, "Multiples of the lower limit of normal", "0.5 means half the record's own lower limit."),
        new(BandMeasure.Baseline, "Multiples of baseline", "2 means twice the subject's baseline result."),
    ];

    public static Choice<CellIndexOrder>[] IndexOrders { get; } =
    [
        new(CellIndexOrder.Table, "As in the table", "Cells are listed in the order of the table."),
        new(CellIndexOrder.CountDescending, "Largest first", "The cell with most subjects is listed first."),
    ];

    public static string Of(Role role) =>
        role switch
        {
            Role.Parameter => "Parameter code",
            Role.Value => "Numeric result",
            Role.Text => "Result as text",
            Role.Low => "Lower limit of normal",
            Role.High => "Upper limit of normal",
            Role.ConcernLow => "Low limit of concern",
            Role.ConcernHigh => "High limit of concern",
            Role.FirstDose => "Date of first dose",
            Role.DerivedType => "Derivation type",
            _ => string.Concat(
                role.ToString()
                    .Select(
                        (letter, place) => place > 0 && char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"
                    )
            ),
        };
}
