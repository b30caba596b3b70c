using ShiftReview.Core.Results;
using ShiftReview.Web.Plots;

namespace ShiftReview.Web.Cells;

/// <summary>A line of a drill-down.</summary>
/// <param name="Remark">What the plot that it was picked from adds.</param>
public sealed record SubjectLine(Member Member, IndexEntry Entry, Trend? Trend = null, string? Remark = null);

/// <summary>A cell and one page of its subjects.</summary>
public sealed record OpenCell(TableOutline Table, Section Section, Cell Cell, IReadOnlyList<SubjectLine> Lines)
{
    public const int PageSize = 25;

    public int Id => Section.IdOf(Cell);

    /// <summary>How many subjects there are on all pages, after the pick and the search.</summary>
    public int Found { get; init; }

    public int Page { get; init; } = 1;

    /// <summary>The point or band that narrows the cell.</summary>
    public Pick? Picked { get; init; }

    /// <summary>The decimals of its percentage.</summary>
    public int Decimals { get; init; } = 1;

    /// <summary>Those whom the plots highlight.</summary>
    public IReadOnlySet<int> SubjectsShown() =>
        Picked?.Subjects ?? Section.MembersOf(Cell).Select(member => member.Subject).ToHashSet();
}

/// <summary>The subjects of a cell that a point or band of a plot stands for.</summary>
public sealed record Pick(string Caption, IReadOnlySet<int> Subjects, Func<int, string>? Remark = null);
