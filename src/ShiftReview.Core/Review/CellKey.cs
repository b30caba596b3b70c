using ShiftReview.Core.Results;

namespace ShiftReview.Core.Review;

/// <summary>Finds a cell again in another run. The kind is part of it, since a level may be called "N" or "No result".</summary>
public sealed record CellKey(CellKind Kind, CellAddress Address)
{
    public static CellKey Of(Cell cell) => new(cell.Kind, cell.Address);

    /// <summary>"ALT · Week 8 · Placebo · Normal → High".</summary>
    public override string ToString()
    {
        string[] parts = [Address.Block, Address.Group, Address.Parameter, Address.Visit, Address.Arm, Level];
        return string.Join(" · ", parts.Where(part => part.Length > 0));
    }

    /// <summary>"Normal → High", or the category alone.</summary>
    public string Level => Address.Baseline.Length == 0 ? Address.Category : $"{Address.Baseline} → {Address.Category}";
}
