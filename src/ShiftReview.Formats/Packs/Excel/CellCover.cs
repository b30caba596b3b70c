using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Finds listed cells of a section that together hold the members of another, as inner cells do for a margin.</summary>
internal sealed class CellCover
{
    private readonly Dictionary<int, List<Cell>> startingAt = [];
    private readonly SortedSet<int> starts = [];

    public void Add(Cell listed)
    {
        var start = listed.Ranges.Min(range => range.Start);
        if (starts.Add(start))
            startingAt[start] = [];
        startingAt[start].Add(listed);
    }

    /// <returns>Also the members that are in none of them, such as those at risk who never became abnormal.</returns>
    public (List<Cell> Parts, List<MemberRange> Others) Of(Cell cell)
    {
        List<Cell> parts = [];
        var others = cell.Ranges.OrderBy(range => range.Start).ToList();
        foreach (
            var start in others.SelectMany(range => starts.GetViewBetween(range.Start, range.Start + range.Count - 1)).ToList()
        )
        {
            // Cumulative levels can have the same members; the one of the same name is what the reader asked for.
            foreach (
                var part in startingAt[start]
                    .OrderByDescending(part => part.N)
                    .ThenByDescending(part => Likeness(part.Address, cell.Address))
            )
            {
                if (Without(others, part) is not { } left)
                    continue;
                parts.Add(part);
                others = left;
                break;
            }
        }

        return (parts, others);
    }

    private static int Likeness(CellAddress a, CellAddress b) =>
        (a.Block == b.Block ? 2 : 0) + (a.Category == b.Category ? 1 : 0);

    /// <returns>Null if the part has a member that the ranges have not.</returns>
    private static List<MemberRange>? Without(List<MemberRange> ranges, Cell part)
    {
        List<MemberRange> left = [.. ranges];
        foreach (var taken in part.Ranges)
        {
            var end = taken.Start + taken.Count;
            var at = left.FindIndex(range => range.Start <= taken.Start && end <= range.Start + range.Count);
            if (at < 0)
                return null;

            MemberRange[] sides =
            [
                new(left[at].Start, taken.Start - left[at].Start),
                new(end, left[at].Start + left[at].Count - end),
            ];
            left.RemoveAt(at);
            left.InsertRange(at, sides.Where(side => side.Count > 0));
        }

        return left;
    }
}
