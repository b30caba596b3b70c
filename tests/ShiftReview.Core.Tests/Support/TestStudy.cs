using ShiftReview.Core.Datasets;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Tests.Support;

/// <summary>Small studies written inline, as comma-separated text with no quoting.</summary>
internal static class TestStudy
{
    public static Dataset Dataset(string name, string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(','))
            .ToList();
        var columns = lines[0]
            .Select((header, i) => Column.FromTexts(header.Trim(), lines.Skip(1).Select(cells => cells.ElementAtOrDefault(i))));
        return new Dataset(name, lines.Count - 1, [.. columns]) { FileName = name + ".csv" };
    }

    /// <param name="plan">JSON, with single quotes for double.</param>
    public static Plan Plan(string plan) => PlanJson.Parse(plan.Replace('\'', '"'), "plan.json");

    public static CountedTable Count(string plan, params Dataset[] datasets)
    {
        var analysis = new Analysis(Plan(plan), new DataCut(datasets));
        return new CountedTable(analysis, analysis.Run().Tables[0]);
    }

    /// <summary>One shift table over a dataset called adlb.</summary>
    /// <param name="settings">The table's own settings.</param>
    /// <param name="planSettings">Settings of the plan as a whole, each ending in a comma.</param>
    public static CountedTable Shift(string adlb, string settings = "", string planSettings = "", params Dataset[] others) =>
        Count(
            $"{{{planSettings} 'tables': [{{'id': 't', 'type': 'shift', 'dataset': 'adlb', {settings}}}]}}",
            [Dataset("adlb", adlb), .. others]
        );

    public static string Refusal(Func<object> attempt) => Assert.Throws<InputException>(attempt).Message;
}

internal sealed record CountedTable(Analysis Analysis, TableResult Result)
{
    public IEnumerable<(Section Section, Cell Cell)> Cells =>
        Result.Sections.SelectMany(section => section.Cells, (section, cell) => (section, cell));

    public string Footnotes =>
        string.Join("\n", Result.Outline.Footnotes.Concat(Result.Sections.SelectMany(section => section.Notes)));

    public string Warnings => string.Join("\n", Result.Warnings);

    public (Section Section, Cell Cell) At(
        string visit,
        string baseline,
        string category,
        string arm = CellAddress.Total,
        string group = ""
    ) =>
        Cells.Single(each =>
            each.Cell.Address
            == each.Cell.Address with
            {
                Visit = visit,
                Baseline = baseline,
                Category = category,
                Arm = arm,
                Group = group,
            }
        );

    /// <summary>The ids in a cell, separated by spaces.</summary>
    public string Subjects(string visit, string baseline, string category, string arm = CellAddress.Total, string group = "") =>
        Ids(At(visit, baseline, category, arm, group));

    public string Ids((Section Section, Cell Cell) at) =>
        string.Join(
            ' ',
            at.Section.MembersOf(at.Cell)
                .Select(member => Result.Outline.Subjects[member.Subject].Id)
                .Order(StringComparer.Ordinal)
        );

    /// <summary>Every occupied inner cell of the Total arm, as "Week 4: Normal>High S1 S2".</summary>
    public string[] Shifts() =>
        [
            .. Cells
                .Where(each =>
                    each.Cell
                        is {
                            Kind: CellKind.Count,
                            N: > 0,
                            Address: { Arm: CellAddress.Total, Baseline: not CellAddress.Total, Category: not CellAddress.Total }
                        }
                )
                .Select(each =>
                    $"{each.Cell.Address.Visit}: {each.Cell.Address.Baseline}>{each.Cell.Address.Category} {Ids(each)}".TrimStart(
                        ':',
                        ' '
                    )
                ),
        ];

    public IReadOnlyList<LayoutPage> Pages(LayoutFilter? filter = null) =>
        TableLayout.Pages(Analysis.Plan.Tables[0], Result.Outline, Result.Sections[0], filter);
}
