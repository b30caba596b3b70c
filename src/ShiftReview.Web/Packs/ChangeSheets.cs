using ShiftReview.Core;
using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage.Changes;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Packs;

/// <summary>What differs from an earlier run, as sheets of a pack: the cells, and the subjects who moved.</summary>
internal sealed class ChangeSheets(ResultStore results, ChangeStore store)
{
    /// <summary>The runs that this one can be compared with, newest first. A subgroup has none.</summary>
    public static IEnumerable<RunInfo> Candidates(StudyInfo study, RunInfo run) =>
        study.Runs.Where(other => run.ParentRunId is null && other.Status == JobStatus.Succeeded && other.Number < run.Number);

    /// <summary>The run that the options name, or else the one before.</summary>
    public static RunInfo Earlier(StudyInfo study, RunInfo run, PackOptions options) =>
        Candidates(study, run).FirstOrDefault(other => options.Since is null || other.Id == options.Since)
        ?? throw new InputException(
            "Changes need an earlier run of this study that succeeded. Choose one, or leave the changes out."
        );

    public async Task<List<PackSheet>> OfAsync(
        RunInfo earlier,
        RunContents contents,
        PackOptions options,
        CancellationToken token
    )
    {
        var runs = new RunPair(await results.ContentsAsync(earlier.Id, token), contents);
        List<SheetValue[]> cells = [];
        List<SheetValue[]> subjects = [];
        foreach (var id in runs.TableIds.Where(options.Shows))
        {
            var table = PackTable.NameOf(contents.Plan, id);
            var changed = (await store.SummaryAsync(runs, id, token)).Sections.Select(section => section.Heading).ToHashSet();
            foreach (var entries in runs.SectionsOf(id).Where(pair => changed.Contains((pair.After ?? pair.Before)!.Heading)))
            {
                var section = await store.SectionAsync(runs, id, entries, token);
                var differing = section.Changes.Where(change =>
                    IsListed(change.Kind) && change.Key.Kind != CellKind.LeftOut && options.Shows(change.Key.Address)
                );
                cells.AddRange(differing.Select(change => Row(table, change)));
                if (!options.SubjectLevel)
                    continue;

                var moves = section.AllMoves().Where(move => !PackTable.IsTotal(move.Address) && options.Shows(move.Address));
                subjects.AddRange(moves.Select(move => Row(table, move.Address, move.Change)));
            }
        }

        var since = $"Since run {earlier.Number} (cut {earlier.CutNumber}, plan {earlier.PlanNumber}).";
        var omitted = $"{since} A count of which only the denominator differs is not listed; the denominator is.";
        List<PackSheet> sheets =
        [
            new("Changed cells", ["Table", "Parameter", "Place", "Before", "Now", "Entered", "Left", "What differs"], cells)
            {
                Description = omitted,
            },
        ];
        if (options.SubjectLevel)
        {
            var note = $"{since} Totals are not listed: they follow from these.";
            sheets.Add(
                new("Subjects who moved", ["Table", "Parameter", "Place", "Subject", "Change", "Cause", "Detail"], subjects)
                {
                    Description = note,
                }
            );
        }

        return sheets;
    }

    /// <summary>One subject more or less would otherwise list every cell of the matrix.</summary>
    private static bool IsListed(CellChangeKind kind) => kind is not (CellChangeKind.None or CellChangeKind.Denominator);

    private static string Place(CellAddress address) =>
        new Core.Review.CellKey(CellKind.Count, address with { Parameter = "" }).ToString();

    private static double? Figure(Cell? cell) =>
        cell is null or { IsBlank: true } ? null
        : cell.Kind is CellKind.Statistic or CellKind.Test ? cell.Value
        : cell.N;

    private static SheetValue[] Row(string table, CellAddress address, SubjectChange change) =>
        [table, address.Parameter, Place(address), change.Subject, change.MovementName, change.CauseName, change.Detail];

    private static SheetValue[] Row(string table, CellChange change) =>
        [
            table,
            change.Key.Address.Parameter,
            Place(change.Key.Address),
            Figure(change.Before),
            Figure(change.After),
            change.Entered,
            change.Left,
            change.Kind switch
            {
                CellChangeKind.Records => "A record of the same subjects",
                CellChangeKind.Subjects => "The subjects, not their number",
                CellChangeKind.Figure => "The figure",
                CellChangeKind.Added => "The cell is new",
                _ => "The cell is gone",
            },
        ];
}
