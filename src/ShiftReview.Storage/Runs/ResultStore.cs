using System.Runtime.CompilerServices;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Jobs;

namespace ShiftReview.Storage.Runs;

/// <summary>
/// Reads what never changes, finished runs and imported cuts, through caches that the whole process shares.
/// It checks no access, so it is for jobs; pages and routes use <see cref="RunReader"/>.
/// </summary>
internal sealed class ResultStore(Database database, StorageSettings settings)
{
    // Apart, so that paging through sections never pushes out the cut that every drill-down needs.
    private readonly BoundedCache data = new(settings.CacheMegabytes * (768L << 10));
    private readonly BoundedCache cells = new(settings.CacheMegabytes * (256L << 10));
    private readonly ConditionalWeakTable<Plan, string> planTexts = [];

    /// <exception cref="ConflictException">The run has not succeeded.</exception>
    public Task<RunContents> ContentsAsync(Guid runId, CancellationToken token = default) =>
        cells.GetAsync(
            runId,
            () => LoadContentsAsync(runId),
            run => 4096 + run.Tables.Sum(table => (table.Outline.Subjects.Count * 80L) + (table.Sections.Count * 300L)),
            token
        );

    public async Task<Section> SectionAsync(TableContents table, SectionEntry entry, CancellationToken token = default)
    {
        var section = await cells.GetAsync((table.CountedTableId, entry.Index), LoadAsync, SectionCodec.Weigh, token);
        return section with { FirstCellId = entry.FirstCellId };

        async Task<Section> LoadAsync()
        {
            await using var connection = await database.Source.OpenConnectionAsync(CancellationToken.None);
            var found = await connection.ListAsync<byte[]>(
                "SELECT data FROM sections WHERE counted_table_id = $1 AND position = $2",
                [table.CountedTableId, entry.Index],
                CancellationToken.None
            );
            return found is [var blob] ? SectionCodec.Decode(blob) : throw new NotFoundException(Run.Unknown);
        }
    }

    /// <summary>A whole table, past the cache, so that an export does not push out what reviewers are looking at.</summary>
    public async Task<TableResult> TableAsync(TableContents table, CancellationToken token = default)
    {
        await using var connection = await database.Source.OpenConnectionAsync(token);
        var blobs = await connection.ListAsync<byte[]>(
            "SELECT data FROM sections WHERE counted_table_id = $1 ORDER BY position",
            [table.CountedTableId],
            token
        );
        if (blobs.Count != table.Sections.Count)
            throw new NotFoundException(Run.Unknown);

        var sections = table.Sections.Select(entry =>
            SectionCodec.Decode(blobs[entry.Index]) with
            {
                FirstCellId = entry.FirstCellId,
            }
        );
        return new TableResult(table.Outline, [.. sections]) { Warnings = table.Warnings };
    }

    /// <summary>Every table in order, one in memory at a time.</summary>
    public async IAsyncEnumerable<TableResult> TablesAsync(
        RunContents run,
        [EnumeratorCancellation] CancellationToken token = default
    )
    {
        foreach (var table in run.Tables)
            yield return await TableAsync(table, token);
    }

    public Task<DataCut> CutAsync(Guid cutId, CancellationToken token = default) =>
        data.GetAsync(cutId, () => CutStore.LoadAsync(database, cutId), CutStore.Weigh, token);

    /// <summary>What describes and explains the run's members.</summary>
    public Task<Analysis> AnalysisAsync(RunContents run, CancellationToken token = default) =>
        AnalysisAsync(run.CutId, run.Plan, token);

    /// <summary>One analysis serves the check of a plan, its run and the drill-downs afterwards, so the records are ordered once.</summary>
    public async Task<Analysis> AnalysisAsync(Guid cutId, Plan plan, CancellationToken token = default) =>
        await AnalysisAsync(cutId, await CutAsync(cutId, token), plan, token);

    /// <summary>For a cut that a job has just read, which is kept so that nobody need load it again.</summary>
    public async Task<Analysis> AnalysisAsync(Guid cutId, DataCut cut, Plan plan, CancellationToken token)
    {
        await data.GetAsync(cutId, () => Task.FromResult(cut), CutStore.Weigh, token);
        var key = (cutId, planTexts.GetValue(plan, PlanJson.Write));
        return await data.GetAsync(key, () => Task.FromResult(new Analysis(plan, cut)), _ => CutStore.Weigh(cut), token);
    }

    private async Task<RunContents> LoadContentsAsync(Guid runId)
    {
        await using var db = database.CreateDbContext();
        await using var snapshot = await db.Database.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead);
        var run = await db
            .Runs.AsNoTracking()
            .Include(run => run.Job)
            .Include(run => run.PlanVersion)
            .SingleOrDefaultAsync(run => run.Id == runId)
            ?? throw new NotFoundException(Run.Unknown);
        if (run.Job.Status != JobStatus.Succeeded)
            throw new ConflictException($"The run has no tables: its status is {Job.Name(run.Job.Status)}.");

        var tables = await db.Set<RunTable>()
            .AsNoTracking()
            .Include(table => table.CountedTable)
            .Where(table => table.RunId == runId)
            .OrderBy(table => table.Position)
            .ToListAsync();
        var ids = tables.ConvertAll(table => table.CountedTableId);
        var sections = (
            await db.Set<StoredSection>()
                .Where(section => ids.Contains(section.CountedTableId))
                .OrderBy(section => section.Position)
                .Select(section => new
                {
                    section.CountedTableId,
                    Entry = new SectionEntry(
                        section.Position,
                        new SectionHeading(section.GroupName, section.Parameter, section.Title, section.Panel),
                        section.CellOffset,
                        section.CellCount
                    ),
                })
                .ToListAsync()
        ).ToLookup(section => section.CountedTableId, section => section.Entry);

        var plan = Subgroups.Narrow(run.PlanVersion!.Parse(), run.Subgroup);
        return new RunContents(
            runId,
            run.StudyId,
            run.CutId!.Value,
            plan,
            tables.ConvertAll(table =>
            {
                var outline = OutlineCodec.Decode(table.CountedTable.Outline);
                var entries = sections[table.CountedTableId]
                    .Select(entry => entry with { FirstCellId = table.FirstCellId + entry.FirstCellId });
                return new TableContents(plan.Table(outline.Id), outline, [.. entries], table.CountedTable.Warnings)
                {
                    CountedTableId = table.CountedTableId,
                };
            })
        );
    }
}
