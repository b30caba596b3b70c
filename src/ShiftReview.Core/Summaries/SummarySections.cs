using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries;

/// <summary>A section that blocks add their cells to.</summary>
/// <param name="Headers">The header N of each arm and then of Total.</param>
internal sealed record SummarySection(SectionHeading Heading, SectionBuilder Builder, Cell[] Headers);

/// <summary>The sections of a summary table: one for each parameter where it is by parameter, and one for everything else.</summary>
/// <param name="byParameter">Whether blocks that are by parameter go to the parameters' sections.</param>
internal sealed class SummarySections(TableData data, bool byParameter)
{
    private readonly Dictionary<(string Group, string Parameter), SummarySection> sections = [];

    public bool ByParameter => byParameter;

    public SummarySection Main => For(new SectionHeading("", "", ""));

    /// <param name="subjects">Its header N; null for the whole population.</param>
    public SummarySection For(SectionHeading heading, IEnumerable<int>? subjects = null)
    {
        if (sections.TryGetValue((heading.Group, heading.Parameter), out var known))
            return known;

        var builder = new SectionBuilder(heading);
        var address = new CellAddress(data.Table.Id, Group: heading.Group, Parameter: heading.Parameter);
        return sections[(heading.Group, heading.Parameter)] = new(
            heading,
            builder,
            ArmBuckets.AddHeaders(builder, data.Population, address, subjects)
        );
    }

    public IEnumerable<Section> Build() =>
        sections
            .Values.Where(section => section.Builder.CellCount > section.Headers.Length)
            .OrderBy(section => section.Heading.Title, NaturalOrder.Instance)
            .ThenBy(section => section.Heading.Parameter, NaturalOrder.Instance)
            .Select(section => section.Builder.Build());
}
