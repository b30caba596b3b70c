using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Preparation;

/// <summary>One small study, and the ways to count it with nothing configured.</summary>
internal static class Shaped
{
    public const string Export = """
        Patient,Treatment,Visit,Collection Date,Test,Result,Units,Ref Range,Flag
        001,Drug,Baseline,2025-01-05,ALT,20,U/L,<40,
        001,Drug,Baseline,2025-01-05,Potassium,4.1,mmol/L,3.5-5.0,
        001,Drug,Week 4,2025-02-02,ALT,62,U/L,<40,H*
        001,Drug,Week 4,2025-02-02,Potassium,3.1,mmol/L,3.5-5.0,L
        002,Placebo,Baseline,2025-01-06,ALT,45,U/L,<40,H
        002,Placebo,Baseline,2025-01-06,Potassium,5.0,mmol/L,3.5-5.0,
        002,Placebo,Week 4,2025-02-03,ALT,30,U/L,<40,
        """;

    /// <summary>What every shape of the study must give by visit.</summary>
    public static readonly string[] Expected =
    [
        "ALT Week 4 Drug Normal>High 001",
        "ALT Week 4 Placebo High>Normal 002",
        "Potassium Week 4 Drug Normal>Low 001",
    ];

    public static Plan Automatic(params Dataset[] datasets) =>
        PlanJson.Parse(PlanJson.Write(AutomaticPlan.For(new DataCut(datasets))), "plan.json");

    public static string Doubts(params Dataset[] datasets) =>
        string.Join('\n', new CutGuess(new DataCut(datasets)).Datasets.SelectMany(guess => guess.Doubts));

    /// <summary>The plan that follows when the user accepts the guess as it is.</summary>
    public static Plan Confirmed(params Dataset[] datasets) =>
        AutomaticPlan.For(new DataCut(datasets), new Mapping { Datasets = new CutGuess(new DataCut(datasets)).Mappings });

    public static CountedTable Table(Plan plan, string id, params Dataset[] datasets)
    {
        var analysis = new Analysis(plan, new DataCut(datasets));
        return new CountedTable(analysis, analysis.Run().Tables.Single(table => table.Outline.Id == id));
    }

    public static string[] ByVisit(params Dataset[] datasets) => Lines(Table(Automatic(datasets), "by-visit", datasets));

    public static string[] Lines(CountedTable table) =>
        [
            .. table
                .Cells.Where(each =>
                    each.Cell
                        is {
                            Kind: Results.CellKind.Count,
                            N: > 0,
                            Address: { Arm: not "Total", Baseline: not "Total", Category: not "Total" }
                        }
                )
                .Select(each => (each.Cell.Address, Ids: table.Ids(each)))
                .Select(each =>
                    $"{each.Address.Parameter} {each.Address.Visit} {each.Address.Arm} {each.Address.Baseline}>{each.Address.Category} {each.Ids}"
                )
                .Order(StringComparer.Ordinal),
        ];
}
