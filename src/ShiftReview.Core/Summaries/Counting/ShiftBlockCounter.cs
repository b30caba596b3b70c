using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Counts a shift table and moves its cells into the summary, so the two cannot disagree.</summary>
internal sealed class ShiftBlockCounter : BlockCounter
{
    private readonly ShiftBlock block;
    private readonly ShiftCounter shifts;

    public ShiftBlockCounter(TableData data, ShiftBlock block)
        : base(data)
    {
        this.block = block;
        var plan = AsShiftTable(data.Table, block) with
        {
            Missing = block.Missing,
            Denominator = block.Denominator,
            Test = block.Test,
        };
        shifts = new ShiftCounter(data.For(plan), plan);
    }

    /// <summary>The shift table refuses itself when it is too large.</summary>
    public override BlockSize Size() => default;

    public override BlockReport Count(SummarySections sections, CancellationToken cancellation)
    {
        var table = shifts.Count(cancellation);
        var label = block.Label ?? table.Outline.Title;
        foreach (var counted in table.Sections)
        {
            var everyone = counted.Cells.Last(cell => cell.Kind == CellKind.Header);
            var section = sections.For(counted.Heading, counted.MembersOf(everyone).Select(member => member.Subject));
            section.Builder.Labels[block.Name] = label;
            section.Builder.Notes.AddRange([.. counted.Notes.Except(section.Builder.Notes)]);
            Move(counted, section);
        }

        // The summary states the population and the filter itself.
        return new BlockReport(label, [.. table.Outline.Footnotes.Skip(Data.Table.Where.Count == 0 ? 1 : 2)], table.Warnings);
    }

    public override Explanation Explain(CellAddress address, int subject) => shifts.Explain(address with { Block = "" }, subject);

    /// <summary>Both sections start with the same header cells.</summary>
    private void Move(Section counted, SummarySection section)
    {
        var (builder, headers) = (section.Builder, section.Headers.Length);
        var (memberOffset, cellOffset) = (builder.Store(counted.Members.Span).Start, builder.CellCount - headers);
        foreach (var cell in counted.Cells.Skip(headers))
        {
            var added = builder.Add(
                cell.Kind,
                cell.Address with
                {
                    Block = block.Name,
                },
                cell.Ranges.Select(range => range with { Start = range.Start + memberOffset })
            );
            builder.Update(
                cell with
                {
                    Index = added.Index,
                    Address = added.Address,
                    Ranges = added.Ranges,
                    DenominatorIndex =
                        cell.DenominatorIndex < headers ? cell.DenominatorIndex : cell.DenominatorIndex + cellOffset,
                }
            );
        }
    }
}
