using ShiftReview.Core;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Packs;

/// <summary>Everything that a pack says, chosen and laid out once for all three formats. It counts nothing.</summary>
internal sealed class Pack
{
    /// <param name="run">The run's tables, or at least those that the options choose.</param>
    /// <exception cref="InputException">The options name what the run does not have, or leave no table.</exception>
    public Pack(
        Analysis analysis,
        IReadOnlyList<TableResult> run,
        PackCover cover,
        PackOptions options,
        IEnumerable<PackSheet>? sheets = null
    )
    {
        (Analysis, Cover, Options) = (analysis, cover, options);
        Filter = new LayoutFilter(options.Visits, options.Arms);
        var ids = analysis.Plan.Tables.Select(table => table.Id).ToList();
        options.Check([.. run.Select(table => (table.Outline, table.Sections.Select(section => section.Heading)))]);

        var chosen = run.Where(table => options.Shows(table.Outline.Id)).ToList();
        PackOptions.RefuseUnknown(
            "visit",
            options.Visits,
            chosen.SelectMany(table => table.Sections).SelectMany(section => section.Cells, (_, cell) => cell.Address.Visit)
        );
        var scrubber = options.SubjectLevel ? null : new SubjectScrubber(analysis, chosen);
        var withheld = options.SubjectLevel ? [] : chosen.FindAll(SubjectScrubber.NamesSubjects);
        Tables =
        [
            .. chosen
                .Except(withheld)
                .Select(Narrow)
                .OfType<TableResult>()
                .Select(table => scrubber?.Scrub(table) ?? table)
                .Select(table => new PackTable(
                    ids.IndexOf(table.Outline.Id) + 1,
                    analysis.Plan.Table(table.Outline.Id),
                    table,
                    Filter
                )),
        ];
        if (Tables.Count == 0)
            throw new InputException(PackOptions.NothingLeft);

        Sheets = [.. (sheets ?? []).Select(sheet => scrubber?.Scrub(sheet) ?? sheet)];
        Facts = [.. Describe(ids.Count, withheld.ConvertAll(table => ids.IndexOf(table.Outline.Id) + 1))];
        Warnings = [.. Renumber(cover.Warnings).Select(warning => scrubber?.Scrub(warning) ?? warning)];
        if (scrubber is not null)
            Facts = [.. Facts.Select(fact => fact.Label == PackCover.Subgroup ? (fact.Label, scrubber.Scrub(fact.Text)) : fact)];
    }

    public Analysis Analysis { get; }

    public PackCover Cover { get; }

    public PackOptions Options { get; }

    public LayoutFilter Filter { get; }

    public IReadOnlyList<PackTable> Tables { get; }

    public IReadOnlyList<PackSheet> Sheets { get; }

    /// <summary>The lines of the cover.</summary>
    public IReadOnlyList<(string Label, string Text)> Facts { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For the foot of every page.</summary>
    public string Provenance => $"ShiftReview {Cover.ProductVersion} · {PackCover.Time(Cover.MadeAt)}";

    /// <returns>Null if the choice leaves nothing of a table that has something.</returns>
    private TableResult? Narrow(TableResult table)
    {
        var sections = table.Sections.Where(section => Options.Shows(section.Heading)).ToList();
        return sections.Count == 0 && table.Sections.Count > 0 ? null : table with { Sections = sections };
    }

    /// <summary>
    /// A run's warnings name tables by id. The reader knows them by number, and need not hear of those left out or the same thing twice.
    /// </summary>
    private IEnumerable<string> Renumber(IEnumerable<string> warnings)
    {
        var split = warnings.Select(warning =>
            Analysis.Plan.Tables.FirstOrDefault(table => warning.StartsWith(table.Mention + ": ", StringComparison.Ordinal))
                is { } plan
                ? (plan.Id, Text: warning[(plan.Mention.Length + 2)..])
                : (Id: null, Text: warning)
        );
        foreach (var same in split.GroupBy(each => each.Text, each => each.Id))
        {
            var numbers = Tables
                .Where(table => same.Contains(table.Outline.Id))
                .Select(table => Figures.Whole(table.Number))
                .ToList();
            if (same.Contains(null))
                yield return same.Key;
            else if (numbers.Count > 0)
                yield return $"{(numbers.Count == 1 ? "Table" : "Tables")} {Names.List(numbers)}: {same.Key}";
        }
    }

    private IEnumerable<(string Label, string Text)> Describe(int tablesInPlan, List<int> withheld)
    {
        yield return ("Data cut", Cover.Cut);

        // A table's first footnote is the one that states its population.
        yield return ("Population", string.Join("\n", Tables.Select(table => table.Outline.Footnotes[0]).Distinct()));
        foreach (var fact in Cover.More)
            yield return fact;
        yield return ("Plan", Cover.Plan);
        if (Tables.Count < tablesInPlan)
            yield return (
                "Tables",
                $"{Figures.Whole(Tables.Count)} of the plan's {Figures.Whole(tablesInPlan)}, numbered as in the plan"
            );

        (string Label, IReadOnlyList<string>? Names)[] narrowed =
        [
            ("Parameters", Options.Parameters),
            ("Groups", Options.Groups),
            ("Visits", Options.Visits),
            ("Arms", Options.Arms),
        ];
        foreach (var (label, names) in narrowed.Where(each => each.Names is not null))
            yield return (label, names is [_, ..] ? $"Only {Names.List(names, int.MaxValue)}" : "None");
        if (!Options.SubjectLevel)
        {
            var named = withheld.Select(number =>
                $" Table {Figures.Whole(number)} is left out, because its rows or pages are subjects."
            );
            yield return (
                "Subject-level data",
                $"Left out. In notes and comments, {SubjectScrubber.Placeholder} stands for a subject's id.{string.Concat(named)}"
            );
        }

        yield return ("Made by", Cover.MadeBy);
        yield return ("Made on", PackCover.Time(Cover.MadeAt));
        yield return ("Made with", $"ShiftReview {Cover.ProductVersion}");
    }
}
