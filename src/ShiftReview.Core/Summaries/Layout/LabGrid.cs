using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>Lays out the visits of a laboratory-categories or shift block.</summary>
internal sealed class LabGrid(BlockView view, LabBlock block)
{
    private readonly BlockPresentation presentation = (block as LabCategoriesBlock)?.Presentation ?? BlockPresentation.Vertical;

    public BlockGrid Build()
    {
        var across = presentation == BlockPresentation.Horizontal;
        var rows = presentation == BlockPresentation.Vertical && view.Table.Blocks.Count > 1 ? view.Heading() : [];
        var depth = rows.Count;
        foreach (var group in view.Groups.Where(group => view.Page.ShowsVisit(group.Key.Visit)))
        {
            var (address, visit) = (group.Key, group.Key.Visit);
            var title = visit.Length > 0 ? visit : $"{block.Timepoint} post-baseline";
            var heading = view.Row(new RowKey(visit), title, depth, across ? RowStyle.Body : RowStyle.Heading) with
            {
                Visit = visit,
            };
            view.AddTest(heading, address);
            if (presentation != BlockPresentation.Itemised)
                rows.Add(heading);

            foreach (var (baseline, category, label) in Lines(group))
            {
                var key = new RowKey(visit, label);
                if (presentation == BlockPresentation.Vertical)
                    rows.Add(view.Row(key, label, depth + 1) with { Visit = visit });
                if (presentation == BlockPresentation.Itemised)
                    rows.Add(view.Row(key, $"{title}: {label}", 0) with { Visit = visit });

                var percent = block.Format.Percent && category is not (CellAddress.Total or SummaryNames.AtVisit);
                view.Fill(
                    rows[^1],
                    address with
                    {
                        Baseline = baseline,
                        Category = category,
                    },
                    cell => view.Count(cell, percent, MatrixTotal(cell)),
                    across ? label : ""
                );
            }
        }

        return new BlockGrid(block, view.Label, rows) { IsHorizontal = across, Stub = across ? "Visit" : "" };
    }

    private Cell? MatrixTotal(CellAddress cell) =>
        view.Page.Find(CellKind.Count, cell with { Baseline = CellAddress.Total, Category = CellAddress.Total });

    private IEnumerable<(string Baseline, string Category, string Label)> Lines(IEnumerable<Cell> cells)
    {
        var counts = cells.Where(cell => cell.Kind == CellKind.Count).Select(cell => cell.Address).ToList();
        var categories = Levels(counts.Select(address => address.Category));
        if (block is LabCategoriesBlock)
        {
            if (block.Timepoint == Timepoint.EachVisit)
                yield return ("", SummaryNames.AtVisit, SummaryNames.AtVisit);
            yield return ("", CellAddress.Total, "Tested");
            foreach (var category in categories.Where(name => name != SummaryNames.AtVisit))
                yield return ("", category, category);
            yield break;
        }

        if (view.Table.Layout.Totals)
            yield return (CellAddress.Total, CellAddress.Total, "n");
        foreach (var baseline in Levels(counts.Select(address => address.Baseline)))
        {
            // Percentages of a baseline category mean nothing without its size.
            if (block is ShiftBlock { Denominator: ShiftDenominator.Baseline })
                yield return (baseline, CellAddress.Total, $"{baseline} at baseline");
            foreach (var category in categories)
                yield return (baseline, category, $"{baseline} to {category}");
        }
    }

    private List<string> Levels(IEnumerable<string> names) =>
        [
            .. view.InLayoutOrder(names.Distinct().Where(name => name != CellAddress.Total))
                .OrderBy(name => name == CellAddress.Missing),
        ];
}
