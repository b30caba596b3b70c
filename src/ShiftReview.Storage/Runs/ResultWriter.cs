using System.Security.Cryptography;
using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;

namespace ShiftReview.Storage.Runs;

/// <summary>Stores one run's tables. Those that an earlier run counted alike on the same cut are shared and not counted again.</summary>
internal sealed class ResultWriter
{
    private readonly Guid cutId;
    private readonly Plan plan;
    private readonly Dictionary<string, string> fingerprints;
    private readonly Dictionary<string, Known> known = [];

    private ResultWriter(Guid cutId, Plan plan)
    {
        (this.cutId, this.plan) = (cutId, plan);
        fingerprints = plan.Tables.ToDictionary(table => table.Id, table => Fingerprint(plan, table));
    }

    /// <summary>The plan's tables that are not stored already.</summary>
    public IReadOnlyList<TablePlan> StillToCount => [.. plan.Tables.Where(table => !known.ContainsKey(fingerprints[table.Id]))];

    public static async Task<ResultWriter> PrepareAsync(Database database, Guid cutId, Plan plan, CancellationToken token)
    {
        var writer = new ResultWriter(cutId, plan);
        var wanted = writer.fingerprints.Values.ToList();
        await using var db = database.CreateDbContext();
        var stored = await db.Set<CountedTable>()
            .Where(table => table.CutId == cutId && wanted.Contains(table.Fingerprint))
            .Select(table => new Known(table.Id, table.Fingerprint, table.CellCount, table.Warnings, table.Criteria))
            .ToListAsync(token);
        foreach (var table in stored)
            writer.known[table.Fingerprint] = table;
        return writer;
    }

    /// <param name="counted">The result of <see cref="StillToCount"/>.</param>
    public async Task WriteAsync(ShiftReviewDb db, Guid runId, RunResult counted, CancellationToken token)
    {
        var added = counted.Tables.Select(table => (Result: table, Row: Add(db, table))).ToList();
        var firstCellId = 1;
        List<string> warnings = [.. counted.Warnings.Select(Sql.Storable)];
        foreach (var (position, table) in plan.Tables.Select(table => known[fingerprints[table.Id]]).Index())
        {
            db.Add(
                new RunTable
                {
                    RunId = runId,
                    Position = position,
                    CountedTableId = table.Id,
                    FirstCellId = firstCellId,
                }
            );
            firstCellId += table.CellCount;
            warnings.AddRange(table.Warnings);
        }

        var run = await db.Runs.SingleAsync(run => run.Id == runId, token);
        (run.Warnings, run.ProductVersion) = ([.. warnings.Distinct()], Product.Version);
        run.Criteria = [.. plan.Tables.SelectMany(table => known[fingerprints[table.Id]].Criteria).Distinct()];
        await db.SaveChangesAsync(token);

        await using var copy = await db.Connection.BeginBinaryImportAsync(
            "COPY sections (counted_table_id, position, group_name, parameter, title, panel, cell_offset, cell_count, data) FROM STDIN (FORMAT BINARY)",
            token
        );
        copy.Timeout = TimeSpan.FromMinutes(5);
        foreach (var (result, row) in added)
        {
            var blobs = new byte[result.Sections.Count][];
            Parallel.For(0, blobs.Length, new ParallelOptions { CancellationToken = token }, i =>
                blobs[i] = SectionCodec.Encode(result.Sections[i])
            );

            var offset = 0;
            foreach (var (position, section) in result.Sections.Index())
            {
                var (group, parameter, title, panel) = section.Heading;
                await copy.WriteRowAsync(
                    token,
                    row.Id,
                    position,
                    group.Storable(),
                    parameter.Storable(),
                    title.Storable(),
                    panel.Storable(),
                    offset,
                    section.Cells.Count,
                    blobs[position]
                );
                offset += section.Cells.Count;
            }
        }

        await copy.CompleteAsync(token);
    }

    /// <summary>It includes the build of the counting code, so that a new release never passes off an old one's counts as its own.</summary>
    private static string Fingerprint(Plan plan, TablePlan table)
    {
        // Which file stands in for a dataset that the cut lacks depends on the other datasets that the plan names.
        var named = string.Join('\n', Preparer.NamedBy(plan).Distinct().Order(StringComparer.Ordinal));
        var settings = PlanJson.Write(plan with { Tables = [table], Notes = [] });
        return Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{typeof(Analysis).Module.ModuleVersionId}\n{settings}\n{named}"))
        );
    }

    private CountedTable Add(ShiftReviewDb db, TableResult table)
    {
        var row = new CountedTable
        {
            CutId = cutId,
            Fingerprint = fingerprints[table.Outline.Id],
            Outline = OutlineCodec.Encode(table.Outline),
            Warnings = [.. table.Warnings.Select(Sql.Storable)],
            Criteria = CriteriaUsed.By(table),
            CellCount = table.Sections.Sum(section => section.Cells.Count),
        };
        known[row.Fingerprint] = new Known(row.Id, row.Fingerprint, row.CellCount, row.Warnings, row.Criteria);
        return db.Add(row).Entity;
    }

    private sealed record Known(Guid Id, string Fingerprint, int CellCount, string[] Warnings, string[] Criteria);
}
