using ShiftReview.Formats.Packs;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.Packs;

/// <summary>A line of a list of things to tick.</summary>
public sealed record Choice(string Key, string Label, string Hint = "");

/// <summary>The state of the export dialog. It opens with the study's last choice, as far as this run has what that named.</summary>
internal sealed class ExportForm
{
    private readonly RunContents run;
    private readonly HashSet<PackPart> parts;

    public ExportForm(RunContents run, IReadOnlyList<RunInfo> earlierRuns, PackOptions last)
    {
        (this.run, EarlierRuns, parts) = (run, earlierRuns, [.. last.Parts]);
        (Format, Paper, LeavesOutSubjects, Since) = (
            last.Format,
            last.Paper,
            !last.SubjectLevel,
            earlierRuns is [var previous, ..] ? previous.Id : null
        );
        Tables = [.. run.Tables.Select((table, i) => new Choice(table.Outline.Id, $"{i + 1}. {table.Outline.Title}"))];
        ChosenTables = Remembered(last.Tables, Tables);
        ChosenParameters = Remembered(last.Parameters, ParametersOf(run.Tables));
    }

    public IReadOnlyList<Choice> Tables { get; }

    public HashSet<string> ChosenTables { get; }

    /// <summary>Those of the chosen tables.</summary>
    public IReadOnlyList<Choice> Parameters => ParametersOf(run.Tables.Where(table => ChosenTables.Contains(table.Outline.Id)));

    public HashSet<string> ChosenParameters { get; }

    public IReadOnlyList<RunInfo> EarlierRuns { get; }

    public PackFormat Format { get; set; }

    public Paper Paper { get; set; }

    public Guid? Since { get; set; }

    public bool LeavesOutSubjects { get; set; }

    /// <returns>Null if the part can be chosen.</returns>
    public string? WhyNot(PackPart part) =>
        part switch
        {
            PackPart.CellIndex when LeavesOutSubjects => "(it lists subjects)",
            PackPart.Cells when Format != PackFormat.Xlsx => "(Excel only)",
            PackPart.Changes when EarlierRuns.Count == 0 => "(there is none)",
            _ => null,
        };

    public bool Includes(PackPart part) => parts.Contains(part) && WhyNot(part) is null;

    public void Toggle(PackPart part) => parts.SymmetricExceptWith([part]);

    /// <summary>Parts that the format or the subject option rules out stay in, to be remembered; the pack ignores them.</summary>
    public PackOptions ToOptions() =>
        new()
        {
            Format = Format,
            Paper = Paper,
            Tables = Narrowed(Tables, ChosenTables),
            Parameters = Narrowed(Parameters, ChosenParameters),
            Parts = [.. parts.Where(part => part != PackPart.Changes || Includes(part)).Order()],
            Since = Includes(PackPart.Changes) ? Since : null,
            SubjectLevel = !LeavesOutSubjects,
        };

    private static List<Choice> ParametersOf(IEnumerable<TableContents> tables) =>
        [
            .. tables
                .SelectMany(table => table.Sections, (_, section) => section.Heading)
                .Where(heading => heading.Parameter.Length > 0)
                .DistinctBy(heading => heading.Parameter)
                .Select(heading => new Choice(heading.Parameter, heading.Title, $"{heading.Parameter} {heading.Panel}")),
        ];

    private static HashSet<string> Remembered(IReadOnlyList<string>? keys, IReadOnlyList<Choice> choices)
    {
        var all = choices.Select(choice => choice.Key).ToHashSet();
        return keys is not null && (keys.Count == 0 || all.Overlaps(keys)) ? [.. all.Intersect(keys)] : all;
    }

    private static List<string>? Narrowed(IReadOnlyList<Choice> choices, HashSet<string> chosen) =>
        choices.All(choice => chosen.Contains(choice.Key))
            ? null
            : [.. choices.Select(choice => choice.Key).Where(chosen.Contains)];
}
