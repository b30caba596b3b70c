using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Tables;

/// <summary>The table, section, visit and arms that a URL asks for. Its cells are shared with every other reader of the run.</summary>
public sealed class TableChoice
{
    private TableChoice(RunContents run, TableContents table, SectionEntry? entry, Section? section, StudyAddress asked)
    {
        (Run, Table, Entry, Section) = (run, table, entry, section);
        Visits = [.. section?.Cells.Select(cell => cell.Address.Visit).Where(visit => visit.Length > 0).Distinct() ?? []];
        Arms = SectionLayout.ArmsShown(table.Plan, table.Outline);
        Address = asked with
        {
            Table = table.Outline.Id,
            Parameter = entry?.Heading.Parameter,
            Group = entry?.Heading.Group,
            Visit = Visits.Contains(asked.Visit) ? asked.Visit : null,
            Arms = [.. Arms.Intersect(asked.Arms)],
        };

        var askedFor = asked.Cell is null ? asked.Parameter : null;
        Substitution =
            askedFor is not null && entry is { Heading.Parameter: { Length: > 0 } shown } && shown != askedFor
                ? $"This table has no figures for {askedFor}, so it opens on {entry.Heading.Title}."
                : null;
    }

    /// <summary>Null in a table that counted nothing.</summary>
    public SectionEntry? Entry { get; }

    public Section? Section { get; }

    /// <summary>Those that can be chosen.</summary>
    public IReadOnlyList<string> Visits { get; }

    /// <inheritdoc cref="Visits"/>
    public IReadOnlyList<string> Arms { get; }

    /// <summary>The URL with every choice spelt out, and without those that this table cannot honour.</summary>
    public StudyAddress Address { get; }

    /// <summary>Says so when another parameter is shown than was asked for.</summary>
    public string? Substitution { get; }

    internal RunContents Run { get; }

    internal TableContents Table { get; }

    internal LayoutFilter Filter => new(Address.Visit is { } visit ? [visit] : null, Address.Arms is [] ? null : Address.Arms);

    /// <summary>An open cell settles the table and the section, so a link needs only the run and the cell.</summary>
    internal static async Task<TableChoice> ReadAsync(RunReader reader, StudyContext current)
    {
        var (address, run) = (current.Address, await reader.ContentsAsync(current.RunId));
        var table = run.Tables.FirstOrDefault(each => each.Sections.Any(HoldsCell))
            ?? (address.Table is { } id ? run.Find(id) : run.Tables.ElementAtOrDefault(0))
            ?? throw new NotFoundException(
                $"This run has no table \"{address.Table}\". Its plan may differ from that of the run you came from."
            );

        var ofParameter = table.Sections.Where(entry => entry.Heading.Parameter == (address.Parameter ?? "")).ToList();
        var entry = table.Sections.FirstOrDefault(HoldsCell)
            ?? ofParameter.Find(each => each.Heading.Group == (address.Group ?? ""))
            ?? ofParameter.Concat(table.Sections).FirstOrDefault();
        var section = entry is null ? null : await reader.SectionAsync(run.RunId, table.Outline.Id, entry.Index);
        return new TableChoice(run, table, entry, section, address);

        bool HoldsCell(SectionEntry each) => address.Cell is { } cell && each.Holds(cell);
    }
}
