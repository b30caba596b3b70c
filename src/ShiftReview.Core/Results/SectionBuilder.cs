using System.Runtime.InteropServices;

namespace ShiftReview.Core.Results;

/// <summary>Collects a section's members and cells while a table is counted.</summary>
internal sealed class SectionBuilder(SectionHeading heading, int expectedMembers = 0)
{
    private readonly List<Member> members = new(expectedMembers);
    private readonly List<Cell> cells = [];

    /// <summary>Also the place that the next cell will have.</summary>
    public int CellCount => cells.Count;

    public List<string> Notes { get; } = [];

    public Dictionary<string, string> Labels { get; } = [];

    /// <summary>Stores members, each subject at most once, for one or more cells to refer to.</summary>
    public MemberRange Store(ReadOnlySpan<Member> subjects)
    {
        members.AddRange(subjects);
        return new MemberRange(members.Count - subjects.Length, subjects.Length);
    }

    /// <summary>Makes room for members that the caller then writes in place.</summary>
    public Span<Member> Reserve(int count, out int start)
    {
        start = members.Count;
        CollectionsMarshal.SetCount(members, start + count);
        return CollectionsMarshal.AsSpan(members)[start..];
    }

    /// <param name="ranges">No subject may be in two of them.</param>
    public Cell Add(CellKind kind, CellAddress address, IEnumerable<MemberRange> ranges)
    {
        var cell = new Cell(cells.Count, kind, address, Join(ranges));
        cells.Add(cell);
        return cell;
    }

    /// <summary>Puts a changed copy in the place of a cell that was added before.</summary>
    public Cell Update(Cell cell) => cells[cell.Index] = cell;

    public Section Build() => new(heading, cells, members.ToArray()) { Notes = Notes, Labels = Labels };

    private static MemberRange[] Join(IEnumerable<MemberRange> ranges)
    {
        List<MemberRange> joined = [];
        foreach (var range in ranges)
        {
            if (range.Count == 0)
                continue;
            if (joined is [.., var last] && last.Start + last.Count == range.Start)
                joined[^1] = last with { Count = last.Count + range.Count };
            else
                joined.Add(range);
        }

        return [.. joined];
    }
}
