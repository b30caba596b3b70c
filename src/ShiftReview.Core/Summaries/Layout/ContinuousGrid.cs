using System.Globalization;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Summaries.Layout;

/// <summary>Lays out a continuous block: statistics down under a heading, as lines of their own, or across.</summary>
internal static class ContinuousGrid
{
    private static readonly SummaryStatistic[] Usual =
    [
        SummaryStatistic.N,
        SummaryStatistic.Mean,
        SummaryStatistic.Sd,
        SummaryStatistic.Median,
        SummaryStatistic.Min,
        SummaryStatistic.Max,
    ];

    public static BlockGrid Build(BlockView view, ContinuousBlock block)
    {
        var (vertical, across) = (
            block.Presentation == BlockPresentation.Vertical,
            block.Presentation == BlockPresentation.Horizontal
        );
        var rows = block.By.Count > 0 && vertical ? view.Heading() : [];
        var depth = rows.Count;
        foreach (var address in view.Groups.Select(group => group.Key))
        {
            var (first, title) = (rows.Count, block.By.Count == 0 ? view.Label : view.GroupLabel(address.Group));
            var decimals = block.Decimals
                ?? int.Parse(
                    view.Page.Section.Labels[SummaryNames.DecimalsKey(block.Name, address.Group)],
                    CultureInfo.InvariantCulture
                );
            if (across || (vertical && title.Length > 0))
            {
                rows.Add(view.Row(new RowKey(address.Group), title, depth, across ? RowStyle.Body : RowStyle.Heading));
            }

            var below = depth + rows.Count - first;
            foreach (var statistic in (block.Statistics ?? Usual).Distinct())
            {
                var name = SummaryNames.Of(statistic);
                if (!across)
                    rows.Add(
                        view.Row(
                            new RowKey(address.Group, name),
                            vertical || title.Length == 0 ? name : $"{title}: {name}",
                            below
                        )
                    );
                view.Fill(
                    rows[^1],
                    address with
                    {
                        Category = name,
                    },
                    cell => view.Statistic(cell, Decimals(statistic, decimals)),
                    across ? name : ""
                );
            }

            view.AddTest(rows[first], address);
        }

        return new BlockGrid(block, view.Label, rows)
        {
            IsHorizontal = across,
            Stub = across && block.By.Count > 0 ? view.Label : "",
        };
    }

    private static int Decimals(SummaryStatistic statistic, int recorded) =>
        statistic switch
        {
            SummaryStatistic.N => 0,
            SummaryStatistic.Min or SummaryStatistic.Max => recorded,
            SummaryStatistic.Sd => recorded + 2,
            _ => recorded + 1,
        };
}
