using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Core.Text;
using ShiftReview.Web.Cells;

namespace ShiftReview.Web.Plots;

/// <summary>
/// The eDISH plot: peak ALT against peak bilirubin, in multiples of the upper limit of normal. Its subjects are the denominator of a
/// Hy's law table, and their peaks come from the screen that counted that table.
/// </summary>
internal sealed class LiverPlot
{
    /// <summary>The address's parameter when the peak is that of ALT or AST, as in the table.</summary>
    public const string EitherEnzyme = "ALT-or-AST";
    public const string QuadrantPrefix = "quadrant.";

    private const int Width = 640;
    private const int Height = 480;
    private const double EnzymeLimit = 3;
    private const double BilirubinLimit = 2;

    private readonly Dictionary<int, Plotted> subjects = [];
    private readonly TableOutline table;
    private readonly Section section;

    public LiverPlot(TableOutline table, Section section, LiverScreen screen, bool eitherEnzyme)
    {
        (this.table, this.section, Enzyme) = (table, section, eitherEnzyme ? "ALT or AST" : "ALT");
        List<string> unplotted = [];
        foreach (var arm in table.Arms)
        {
            var cell = Evaluable(arm);
            foreach (var member in section.MembersOf(cell))
            {
                var finding = screen.Screen(member.Subject);
                if (
                    (eitherEnzyme ? finding.HighestAminotransferase : finding.HighestAlt, finding.HighestBilirubin) is
                    ({ } enzyme, { } bilirubin)
                )
                {
                    var quadrant = (enzyme.IsRaised ? 1 : 0) + (bilirubin.IsRaised ? 2 : 0);
                    subjects[member.Subject] = new Plotted(
                        member.Subject,
                        section.IdOf(cell),
                        (double)enzyme.TimesUln,
                        (double)bilirubin.TimesUln,
                        quadrant
                    );
                }
                else
                {
                    unplotted.Add(arm);
                }
            }
        }

        var x = LogScale(subjects.Values.Select(each => each.X), 20, PointPlot.Left, Width - PointPlot.Right);
        var y = LogScale(subjects.Values.Select(each => each.Y), 6, Height - PointPlot.Bottom, PointPlot.Top);
        Points = new PointPlot(
            Width,
            Height,
            PlotAxis.Of($"Peak {Enzyme} (× ULN, log scale)", x, (EnzymeLimit, "3 × ULN")),
            PlotAxis.Of("Peak total bilirubin (× ULN, log scale)", y, (BilirubinLimit, "2 × ULN")),
            PointPlot.Gather(table, [.. subjects.Values], x, y, Describe)
        )
        {
            Unplotted = unplotted,
        };
    }

    /// <summary>By zone: 1 for a raised enzyme, plus 2 for raised bilirubin.</summary>
    public static IReadOnlyList<string> Quadrants { get; } =
    ["Neither raised", "Temple's corollary", "Raised bilirubin", "Possible Hy's law"];

    public string Enzyme { get; }

    public PointPlot Points { get; }

    public Cell Evaluable(string arm) =>
        section.Cells.First(cell => cell.Kind == CellKind.Denominator && cell.Address.Arm == arm);

    public IEnumerable<int> InQuadrant(int quadrant, string arm) =>
        subjects
            .Values.Where(each => each.Zone == quadrant && (arm == CellAddress.Total || table.Subjects[each.Subject].Arm == arm))
            .Select(each => each.Subject);

    public string Definition(int quadrant) =>
        $"{Enzyme} {(quadrant % 2 == 1 ? "≥" : "<")} 3 × ULN, bilirubin {(quadrant >= 2 ? "≥" : "<")} 2 × ULN";

    public Pick? Find(Cell cell, string key)
    {
        var quadrant = Enumerable.Range(0, Quadrants.Count).FirstOrDefault(each => key == $"{QuadrantPrefix}{each}", -1);
        var pick =
            quadrant >= 0 && cell.Kind == CellKind.Denominator
                ? new Pick(Definition(quadrant), InQuadrant(quadrant, cell.Address.Arm).ToHashSet())
                : Points.Find(section.IdOf(cell), key);
        return pick is null ? null : pick with { Remark = subject => Describe(subjects[subject]) };
    }

    /// <summary>Results near zero are drawn at the edge, where they would otherwise squeeze everyone else together.</summary>
    private static Scale LogScale(IEnumerable<double> values, double atLeast, double from, double to) =>
        new(Math.Max(0.02, values.Append(0.2).Min() / 1.2), values.Append(atLeast).Max() * 1.3, from, to, IsLog: true);

    /// <summary>Rounded down, so that 2.999 is not shown as the limit of 3.</summary>
    private static string Multiple(double times) =>
        Figures.Fixed(Math.Round(Figures.ToDecimal(times) ?? 0, 2, MidpointRounding.ToZero), 2);

    private string Describe(Plotted subject) => $"peak {Enzyme} {Multiple(subject.X)}, bilirubin {Multiple(subject.Y)} × ULN";
}
