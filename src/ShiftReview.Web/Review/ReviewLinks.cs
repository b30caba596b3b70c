using ShiftReview.Core.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Review;

internal static class ReviewLinks
{
    /// <summary>The fragment that opens a table page with its review unfolded.</summary>
    public const string TableThread = "review";

    /// <returns>Null if the run no longer has what the note is about.</returns>
    public static async Task<string?> ToAsync(RunReader reader, StudyContext current, ReviewTarget target)
    {
        if (target.Subject is { } subject)
            return current.Address.ToSubject(subject).Href;

        var table = (await reader.ContentsAsync(current.RunId)).Find(target.Table!);
        var entry = table?.Sections.FirstOrDefault(each => target.Touches(each.Heading));
        if (entry is null)
            return null;
        if (target.Cell is null)
            return $"{(current.Address.To(StudyTabs.Tables) with { Table = target.Table, Parameter = target.Parameter, Group = target.Group }).Href}#{TableThread}";

        var section = await reader.SectionAsync(current.RunId, target.Table!, entry.Index);
        return section.Cells.FirstOrDefault(cell => CellKey.Of(cell) == target.Cell) is { } found
            ? current.Address.ToCell(section.IdOf(found)).Href
            : null;
    }
}
