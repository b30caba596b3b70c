using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Explaining;

internal static class BlockWords
{
    /// <summary>What sets a matrix or block apart within its section: "Week 8", "Sex", "High".</summary>
    public static string Name(Section section, BlockKey key)
    {
        var block = section.Labels.GetValueOrDefault(key.Block) is { Length: > 0 } label ? label : key.Block;
        return Display.Line(block, key.Group == section.Heading.Group ? null : key.Group, key.Visit) is { Length: > 0 } name
            ? name
            : "Whole period";
    }
}
