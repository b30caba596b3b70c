using ShiftReview.Core.Results;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Changes;

internal static class ChangeLinks
{
    /// <param name="pair">A place among the section's paired cells, which for a cell of the later run is its own index.</param>
    public static StudyAddress To(
        StudyAddress from,
        Guid since,
        string? tableId = null,
        SectionHeading? section = null,
        int? pair = null
    ) =>
        from.To($"{StudyTabs.Changes}/{since}") with
        {
            Table = tableId,
            Parameter = section?.Parameter,
            Group = section?.Group,
            Cell = pair,
        };
}
