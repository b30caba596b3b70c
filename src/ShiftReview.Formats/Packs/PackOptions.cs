using ShiftReview.Core;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs;

/// <summary>The parts of a pack beside its cover and tables. The names are stored and appear in URLs.</summary>
internal enum PackPart
{
    CellIndex,
    Cells,
    DataChecks,
    Review,
    Changes,
}

internal enum Paper
{
    A4,
    Letter,
}

/// <summary>What goes into a pack. A null list means all that the run has, so a remembered choice takes in what a later plan adds.</summary>
internal sealed record PackOptions
{
    public const string NothingLeft = "That choice leaves no table to export. Choose another table or parameter.";

    public PackFormat Format { get; init; }

    public IReadOnlyList<string>? Tables { get; init; }

    /// <summary>Codes. They do not narrow a table that is not by parameter.</summary>
    public IReadOnlyList<string>? Parameters { get; init; }

    public IReadOnlyList<string>? Groups { get; init; }

    public IReadOnlyList<string>? Visits { get; init; }

    public IReadOnlyList<string>? Arms { get; init; }

    public IReadOnlyList<PackPart> Parts { get; init; } = [PackPart.CellIndex, PackPart.Cells];

    /// <summary>The earlier run that <see cref="PackPart.Changes"/> compares with.</summary>
    public Guid? Since { get; init; }

    /// <summary>False leaves out the cell index and every subject id.</summary>
    public bool SubjectLevel { get; init; } = true;

    /// <summary>False leaves out the cover and the contents, for a table that is to go into another document.</summary>
    public bool Cover { get; init; } = true;

    public Paper Paper { get; init; }

    public bool Includes(PackPart part) => Parts.Contains(part) && (SubjectLevel || part != PackPart.CellIndex);

    public bool Shows(string tableId) => Wanted(Tables, tableId);

    public bool Shows(SectionHeading section) => Wanted(Parameters, section.Parameter) && Wanted(Groups, section.Group);

    public bool Shows(CellAddress cell) =>
        Shows(cell.Table)
        && Wanted(Parameters, cell.Parameter)
        && Wanted(Groups, cell.Group)
        && Wanted(Visits, cell.Visit)
        && Wanted(Arms, cell.Arm);

    /// <summary>Refuses names that the run does not have, and a choice that leaves nothing.</summary>
    public void Check(IReadOnlyList<(TableOutline Outline, IEnumerable<SectionHeading> Sections)> run)
    {
        RefuseUnknown("table", Tables, run.Select(table => table.Outline.Id));
        var chosen = run.Where(table => Shows(table.Outline.Id)).ToList();
        RefuseUnknown("parameter", Parameters, chosen.SelectMany(table => table.Sections, (_, section) => section.Parameter));
        RefuseUnknown("group", Groups, chosen.SelectMany(table => table.Sections, (_, section) => section.Group));
        RefuseUnknown("arm", Arms, chosen.SelectMany(table => table.Outline.Arms).Append(CellAddress.Total));
        if (!chosen.Exists(table => !table.Sections.Any() || table.Sections.Any(Shows)))
            throw new InputException(NothingLeft);
    }

    public static void RefuseUnknown(string noun, IReadOnlyList<string>? wanted, IEnumerable<string> known)
    {
        if (wanted?.Except(known).FirstOrDefault() is not { } unknown)
            return;
        throw new InputException(
            $"There is no {noun} \"{unknown}\" to export.{Names.Suggest(unknown, known.Where(name => name.Length > 0).Distinct())}"
        );
    }

    private static bool Wanted(IReadOnlyList<string>? names, string name) => name.Length == 0 || names?.Contains(name) != false;
}
