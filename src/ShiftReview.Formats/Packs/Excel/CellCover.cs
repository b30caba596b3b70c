using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>Finds listed cells of a section that together hold exactly the members of another, as inner cells do for a margin.</summary>
internal sealed class CellCover
{
    private readonly Dictionary<int, List<Cell>> startingAt = [];

    public void Add(Cell listed)
    {
        var start = listed.Ranges.Min(range => range.Start);
        if (!startingAt.TryGetValue(start, out var cells)) startingAt[start] = cells = [];
        cells.Add(listed);
    }

    /// <returns>Null if some member is in none of them.</returns>
    public List<Cell>? Of(Cell cell)
    {
        List<Cell> parts = [];
        for (var rest = cell.Ranges.OrderBy(range => range.Start).ToList(); rest.Count > 0;)
        {
            // Cumulative levels can have the same members; the one of the same name is what the reader asked for.
            var candidates = (startingAt.GetValueOrDefault(rest[0].Start) ?? []).OrderByDescending(part => part.N).ThenByDescending(part => Likeness(part.Address, cell.Address));
            var (found, left) = candidates.Select(part => (Part: part, Left: Without(rest, part))).FirstOrDefault(each => each.Left is not null);
            if (left is null) return null;

            parts.Add(found);
            rest = left;
        }

        return parts;
    }

    private static int Likeness(CellAddress a, CellAddress b) => (a.Block == b.Block ? 2 : 0) + (a.Category == b.Category ? 1 : 0);

    /// <returns>Null if the part has a member that the ranges have not.</returns>
    private static List<MemberRange>? Without(List<MemberRange> ranges, Cell part)
    {
        List<MemberRange> left = [.. ranges];
        foreach (var taken in part.Ranges)
        {
            var end = taken.Start + taken.Count;
            var at = left.FindIndex(range => range.Start <= taken.Start && end <= range.Start + range.Count);
            if (at < 0) return null;

            MemberRange[] sides = [new(left[at].Start, taken.Start - left[at].Start), new(end, left[at].Start + left[at].Count - end)];
            left.RemoveAt(at);
            left.InsertRange(at, sides.Where(side => side.Count > 0));
        }

        return left;
    }
}
