using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Results;
using ShiftReview.Storage;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Changes;

/// <summary>A cell in two runs, with one page of the subjects who entered, left or stayed on a changed record.</summary>
/// <param name="Causes">How many subjects there are for each movement and cause, over all pages.</param>
public sealed record OpenChange(
    CellChange Change,
    Section? Before,
    Section? After,
    IReadOnlyList<SubjectChange> Lines,
    int Total,
    int Page,
    IReadOnlyList<(string Label, int N)> Causes
)
{
    public const int PageSize = 25;

    /// <summary>The place of the denominator among the section's paired cells, if it changed too.</summary>
    public int? ChangedDenominator { get; init; }

    internal static OpenChange Of(SectionComparison comparison, int index, int? page)
    {
        var change = comparison.Changes.ElementAtOrDefault(index)
            ?? throw new NotFoundException("These runs have no such cell. The link may be cut short.");
        List<SubjectChange> all =
            change.Kind == CellChangeKind.None
                ? []
                : [.. comparison.Moves(change.Before, change.After), .. comparison.Stayers(change.Before, change.After)];
        var number = Pager.Clamp(page, all.Count, PageSize);
        var causes = all.CountBy(line => $"{line.MovementName}: {line.CauseName}").Select(cause => (cause.Key, cause.Value));
        return new OpenChange(
            change,
            comparison.Before,
            comparison.After,
            [.. all.Skip((number - 1) * PageSize).Take(PageSize)],
            all.Count,
            number,
            [.. causes]
        )
        {
            ChangedDenominator =
                change.After?.DenominatorIndex is { } of
                && of != index
                && comparison.Changes[of] is { Entered: > 0 } or { Left: > 0 }
                    ? of
                    : null,
        };
    }
}
