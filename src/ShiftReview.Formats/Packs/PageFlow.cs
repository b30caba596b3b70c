namespace ShiftReview.Formats.Packs;

/// <summary>Rows under one heading, usually a parameter.</summary>
/// <param name="Continued">The heading as it is repeated on a later page.</param>
/// <param name="Blocks">Rows that stay on one page unless they are taller than it.</param>
internal sealed record FlowGroup<TRow>(
    IReadOnlyList<TRow> Heading,
    IReadOnlyList<TRow> Continued,
    IReadOnlyList<IReadOnlyList<TRow>> Blocks
);

/// <param name="EndsGroup">False when the last group goes on overleaf.</param>
internal sealed record FlowPage<TRow>(List<TRow> Rows, bool EndsGroup);

/// <summary>Decides page breaks, the same way for every format.</summary>
internal static class PageFlow
{
    public const string Continued = " (continued)";

    /// <param name="keepGroups">A group that does not fit in the rest of a page starts the next.</param>
    /// <param name="closing">Room to leave after the end of a group, for its footnotes.</param>
    public static IEnumerable<FlowPage<TRow>> Paginate<TRow>(
        IEnumerable<FlowGroup<TRow>> groups,
        Func<TRow, double> height,
        double room,
        bool keepGroups,
        double closing = 0
    )
    {
        List<TRow> page = [];
        var used = 0.0;
        foreach (var group in groups)
        {
            var most = room - closing - group.Continued.Sum(height);
            var pieces = group
                .Blocks.SelectMany(block =>
                    block.Sum(height) <= most ? [block] : block.Select(IReadOnlyList<TRow> (row) => [row])
                )
                .ToList();
            var needed = group.Heading.Sum(height) + pieces.Take(keepGroups ? pieces.Count : 1).Sum(piece => piece.Sum(height));
            if (page.Count > 0 && used + needed + closing > room)
                yield return Turn(endsGroup: true);

            Add(group.Heading);
            for (var i = 0; i < pieces.Count; i++)
            {
                if (i > 0 && used + pieces[i].Sum(height) + (i == pieces.Count - 1 ? closing : 0) > room)
                {
                    yield return Turn(endsGroup: false);
                    Add(group.Continued);
                }

                Add(pieces[i]);
            }
        }

        if (page.Count > 0)
            yield return Turn(endsGroup: true);

        void Add(IReadOnlyList<TRow> rows)
        {
            page.AddRange(rows);
            used += rows.Sum(height);
        }

        FlowPage<TRow> Turn(bool endsGroup)
        {
            var full = new FlowPage<TRow>(page, endsGroup);
            (page, used) = ([], 0);
            return full;
        }
    }

    /// <summary>In points, landscape.</summary>
    public static (double Width, double Height) Size(this Paper paper) => paper == Paper.Letter ? (792, 612) : (841.9, 595.3);
}
