using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

public enum CheckOutcome
{
    Different,

    /// <summary>Their file has several rows for the cell.</summary>
    Duplicate,
    OnlyTheirs,
    OnlyOurs,
    Match,
}

/// <param name="CellId">Null for a row that names no cell of ours.</param>
/// <param name="Rows">The rows of their file, counted from 1.</param>
/// <param name="Note">What differs, or why the row has no partner.</param>
public sealed record CheckLine(
    CheckOutcome Outcome,
    CellAddress Address,
    int? CellId,
    IReadOnlyList<int> Rows,
    string Ours,
    string Theirs,
    string Note = ""
)
{
    public IReadOnlyList<string> SubjectsOnlyOurs { get; init; } = [];

    public IReadOnlyList<string> SubjectsOnlyTheirs { get; init; } = [];

    /// <summary>As reports spell it.</summary>
    public string OutcomeName =>
        Outcome switch
        {
            CheckOutcome.OnlyOurs => "only ours",
            CheckOutcome.OnlyTheirs => "only theirs",
            _ => Outcome.ToString().ToLowerInvariant(),
        };
}

/// <param name="Lines">Differences first, matches last.</param>
/// <param name="Notes">What was assumed and what was not compared.</param>
internal sealed record CheckResult(IReadOnlyList<CheckLine> Lines, IReadOnlyList<string> Notes)
{
    public bool IsSame => Lines.All(line => line.Outcome == CheckOutcome.Match);

    public string Summary =>
        IsSame
            ? $"All {Names.Count(Lines.Count, "cell")} compared agree."
            : FormattableString.Invariant(
                $"{Count(CheckOutcome.Match):N0} the same, {Count(CheckOutcome.Different):N0} different, {Count(CheckOutcome.Duplicate):N0} duplicated, "
            )
                + FormattableString.Invariant(
                    $"{Count(CheckOutcome.OnlyTheirs):N0} only in their file, {Count(CheckOutcome.OnlyOurs):N0} only in ShiftReview."
                );

    public int Count(CheckOutcome outcome) => Lines.Count(line => line.Outcome == outcome);
}
