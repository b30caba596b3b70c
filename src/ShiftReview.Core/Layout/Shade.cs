using ShiftReview.Core.Results;

namespace ShiftReview.Core.Layout;

/// <summary>Blue for down and orange for up, darker with size: a pair that survives colour blindness.</summary>
/// <param name="Strength">0 for none, up to 4.</param>
public readonly record struct Shade(ShiftDirection Direction, int Strength)
{
    private static readonly string[] Blues = ["E3EFFA", "C6DFF4", "9FC8EA", "74AEDD"];
    private static readonly string[] Oranges = ["FDEEDC", "FBD9B0", "F8BE7C", "F29E4C"];

    /// <summary>The fill on white paper as RRGGBB; null for none.</summary>
    public string? Fill => Strength == 0 ? null : (Direction == ShiftDirection.Down ? Blues : Oranges)[Strength - 1];

    /// <summary>Steps at 5, 10 and 20 per cent.</summary>
    public static Shade Of(ShiftDirection direction, int n, int of) =>
        direction == ShiftDirection.None || n == 0 || of == 0
            ? default
            : new Shade(
                direction,
                (100L * n / of) switch
                {
                    < 5 => 1,
                    < 10 => 2,
                    < 20 => 3,
                    _ => 4,
                }
            );
}
