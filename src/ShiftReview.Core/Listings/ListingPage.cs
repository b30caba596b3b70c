using ShiftReview.Core.Results;

namespace ShiftReview.Core.Listings;

/// <summary>A cell of the table as a listing shows it.</summary>
/// <param name="Categories">One for each of the page's category columns.</param>
/// <param name="N">Its subjects on this page: all of them, unless a page-by column divides the cell.</param>
/// <param name="Members">Gives those subjects in order.</param>
internal sealed record ListingCell(Cell Cell, IReadOnlyList<string> Categories, int N, Func<IReadOnlyList<Member>> Members);

/// <summary>One subject of one cell.</summary>
/// <param name="IsFirst">The first line of its cell, where a printed listing shows the categories and N.</param>
/// <param name="Values">One for each of the page's variable columns.</param>
internal readonly record struct ListingLine(
    ListingCell Of,
    bool IsFirst,
    Member Member,
    Subject Subject,
    IReadOnlyList<string> Values
)
{
    public Cell Cell => Of.Cell;
}

/// <summary>A page of a cell index. Its columns are the categories, N, the subject and the variables. Lines are made as they are read.</summary>
/// <param name="Subtitle">The parameter, the group and the page-by values.</param>
internal sealed record ListingPage(
    string Title,
    string Subtitle,
    Section Section,
    IReadOnlyList<string> CategoryColumns,
    IReadOnlyList<string> VariableColumns,
    IReadOnlyList<ListingCell> Cells,
    Func<ListingCell, bool, Member, ListingLine> LineOf
)
{
    public int LineCount => Cells.Sum(cell => cell.N);

    /// <param name="skip">Lines to pass over; whole cells among them cost nothing.</param>
    public IEnumerable<ListingLine> Lines(int skip = 0)
    {
        foreach (var cell in Cells)
        {
            if (skip < cell.N)
            {
                var members = cell.Members();
                for (var i = skip; i < members.Count; i++)
                    yield return LineOf(cell, i == 0, members[i]);
            }

            skip = Math.Max(0, skip - cell.N);
        }
    }
}
