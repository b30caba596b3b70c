using ShiftReview.Core.Checks;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Packs;

/// <param name="Content">A temporary file that is deleted when it is closed.</param>
internal sealed record BuiltPack(string FileName, Stream Content);

/// <summary>Makes a pack from a run's stored cells. It checks no access.</summary>
internal sealed class PackBuilder(
    Database database,
    ResultStore results,
    ReviewSheets review,
    ChangeSheets changes,
    TimeProvider clock
)
{
    public async Task<BuiltPack> BuildAsync(
        RunInfo run,
        PackOptions options,
        string who,
        Action<string, double>? report,
        CancellationToken token
    )
    {
        var progress = new PackProgress(report, token);
        progress.Report("Reading the tables", 0);
        var contents = await results.ContentsAsync(run.Id, token);
        var study = await StudyService.DescribeAsync(database, run.StudyId, token);
        var analysis = await results.AnalysisAsync(contents, token);
        List<TableResult> tables = [];
        foreach (var table in contents.Tables.Where(table => options.Shows(table.Outline.Id)))
            tables.Add(await results.TableAsync(table, token));

        List<PackSheet> sheets = [];
        if (options.Includes(PackPart.DataChecks))
            sheets.AddRange(CheckSheets.Of(DataReport.Of(analysis, token), options));
        if (options.Includes(PackPart.Review))
            sheets.AddRange(await review.OfAsync(run, contents, options, token));
        if (options.Includes(PackPart.Changes))
            sheets.AddRange(await changes.OfAsync(ChangeSheets.Earlier(study, run, options), contents, options, token));

        // GetTempFileName makes a file that only this user can read.
        var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        try
        {
            await Task.Factory.StartNew(
                () => options.Format.Write(file, new Pack(analysis, tables, Cover(study, run, who), options, sheets), progress),
                token,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            file.Position = 0;
            return new BuiltPack(FileName(study, run, options), file);
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }

    private static string FileName(StudyInfo study, RunInfo run, PackOptions options) =>
        PackChoice.FileName(
            options.Format.Extension(),
            study.Name,
            $"run {run.Number}",
            run.ParentRunId is null ? null : "subgroup",
            options.Tables is [var table] ? table : null,
            options.Parameters is [var parameter] ? parameter : null,
            options.SubjectLevel ? null : "no subjects"
        );

    private PackCover Cover(StudyInfo study, RunInfo run, string who)
    {
        var (cut, plan) = (
            study.Cuts.Single(each => each.Id == run.CutId),
            study.Plans.Single(each => each.Number == run.PlanNumber)
        );
        List<(string, string)> more = [];
        if (run.Subgroup is [_, ..] subgroup)
            more.Add(
                (PackCover.Subgroup, $"Only subjects with {RowFilter.Describe(subgroup)}. Every N and percentage is of them.")
            );
        if (study.IsSynthetic)
            more.Add(("Synthetic data", "This study was made by the demo generator. No real subject is in it."));
        more.Add(
            (
                "Run",
                $"Run {run.Number}, counted {PackCover.Time(run.FinishedAt ?? run.RequestedAt)} by ShiftReview {run.ProductVersion}"
            )
        );
        if (run.Criteria.Count > 0)
            more.Add(("Criteria", Names.List(run.Criteria)));
        return new PackCover(
            study.Name,
            $"Cut {cut.Number}, uploaded {PackCover.Time(cut.UploadedAt)} by {cut.UploadedBy}",
            $"Version {plan.Number}, {(plan.IsAutomatic ? "made automatically" : $"saved by {plan.Author}")} {PackCover.Time(plan.CreatedAt)}",
            [.. cut.Files.Select(file => new PackFile(file.Name, file.Sha256))],
            who,
            clock.GetUtcNow(),
            Product.Version
        )
        {
            More = more,
            Warnings = run.Warnings,
        };
    }
}
