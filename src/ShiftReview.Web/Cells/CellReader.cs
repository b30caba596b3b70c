using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Plots;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Cells;

/// <summary>The subjects of the cell that a URL has open, as its pick, search and sort leave them.</summary>
internal sealed record CellSubjects(LocatedCell Located, Pick? Pick, List<Member> Members);

/// <summary>Opens cells. The subjects are the stored members; only those on show are looked up in the data.</summary>
internal sealed class CellReader(RunReader reader, PlotReader plots)
{
    /// <returns>Null when no cell is open.</returns>
    public async Task<CellSubjects?> ListAsync(StudyContext current)
    {
        var address = current.Address;
        if (address.Cell is not { } id)
            return null;

        var located = await reader.FindCellAsync(current.RunId, id)
            ?? throw new NotFoundException("This run has no such cell. The link may be cut short.");
        var analysis = await reader.AnalysisAsync(current.RunId);
        var pick = await plots.PickAsync(current.RunId, located, address);
        var members = located.Section.MembersOf(located.Cell).Where(member => pick?.Subjects.Contains(member.Subject) != false);
        return new CellSubjects(
            located,
            pick,
            SubjectOrder.Arrange(
                members,
                member => analysis.Describe(located.Table.Outline, located.Cell, member),
                address.Search,
                address.Sort
            )
        );
    }

    /// <returns>Null when no cell is open.</returns>
    public async Task<OpenCell?> OpenAsync(StudyContext current)
    {
        if (await ListAsync(current) is not var ((table, _, section, cell), pick, members))
            return null;

        var analysis = await reader.AnalysisAsync(current.RunId);
        var page = Pager.Clamp(current.Address.Page, members.Count, OpenCell.PageSize);
        var trendOf = Trends(analysis, cell.Address);
        var lines = members
            .Skip((page - 1) * OpenCell.PageSize)
            .Take(OpenCell.PageSize)
            .Select(member => new SubjectLine(
                member,
                analysis.Describe(table.Outline, cell, member),
                trendOf(member),
                pick?.Remark?.Invoke(member.Subject)
            ));
        return new OpenCell(table.Outline, section, cell, [.. lines])
        {
            Found = members.Count,
            Page = page,
            Picked = pick,
            Decimals = table.Plan.DecimalsOf(cell.Address),
        };
    }

    private static Func<Member, Trend?> Trends(Analysis analysis, CellAddress address)
    {
        var counter = analysis.CounterOf(address.Table);
        var data = counter.Data;
        var isByParameter =
            address.Parameter.Length > 0
            && data.Roles.Has(Role.Parameter)
            && ReferenceEquals(counter.DatasetOf(address), data.Dataset);
        if (!isByParameter || data.Records.Find(address.Parameter) is not { } parameter)
            return _ => null;

        var series = new Series(data);
        return member => Trend.Of(series.Of(parameter, member.Subject), member);
    }
}
