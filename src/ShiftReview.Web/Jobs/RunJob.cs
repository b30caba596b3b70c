using Microsoft.EntityFrameworkCore;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Reading;
using ShiftReview.Storage;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

/// <summary>Reads a run's files if nobody has yet, counts its plan and publishes the tables.</summary>
internal sealed class RunJob(Database database, ResultStore results, AppSettings settings, TimeProvider clock) : IJobHandler
{
    private const double ReadingShare = 0.45;
    private const double CountedAt = 0.9;

    public async Task RunAsync(JobAttempt attempt, CancellationToken token)
    {
        var run = await LoadAsync(attempt.Job.Id, token);
        var cut = run.Cut ?? throw new InputException("The files of this run are no longer stored. Upload them again.");
        if ((cut.IsImported ? await results.CutAsync(cut.Id, token) : await ReadAsync(attempt, cut, token)) is not { } data)
            return;

        // The cut is stored while it is counted, and stays even if the plan is then refused.
        var storing = cut.IsImported
            ? Task.CompletedTask
            : Task.Run(() => attempt.CommitAsync(db => CutStore.SaveAsync(db, cut.Id, data, token), token), token);
        ResultWriter writer;
        RunResult counted;
        try
        {
            var plan = Subgroups.Narrow(
                run.PlanVersion?.Parse() ?? await AdoptPlanAsync(attempt, cut, data, token),
                run.Subgroup
            );
            writer = await ResultWriter.PrepareAsync(database, cut.Id, plan, token);
            var start = cut.IsImported ? 0 : ReadingShare;
            attempt.Report("Putting the records in order", start);
            var analysis = await results.AnalysisAsync(cut.Id, data, plan, token);
            counted = analysis.RunOnly(writer.StillToCount, new CountingProgress(attempt, start), token);
        }
        finally
        {
            await storing;
        }

        attempt.Report("Storing the tables", CountedAt);
        await attempt.PublishAsync(db => writer.WriteAsync(db, run.Id, counted, token), token);
    }

    private async Task<Run> LoadAsync(Guid runId, CancellationToken token)
    {
        await using var db = database.CreateDbContext();
        return await db
            .Runs.Include(run => run.PlanVersion)
            .Include(run => run.Cut)
                .ThenInclude(cut => cut!.Files)
            .SingleAsync(run => run.Id == runId, token);
    }

    /// <returns>Null if a file was refused: the run has then failed, and nothing of the cut is left.</returns>
    private async Task<DataCut?> ReadAsync(JobAttempt attempt, Cut cut, CancellationToken token)
    {
        var (done, total) = (0L, (double)cut.Files.Sum(file => file.Length));
        List<Dataset> datasets = [];
        try
        {
            foreach (var file in cut.Files.OrderBy(file => file.Position))
            {
                var stage = $"Reading {file.Name}";
                var options = settings.Limits.ForReading with
                {
                    Progress = bytes => attempt.Report(stage, ReadingShare * (done + bytes) / total),
                };
                await using var content = database.OpenFile(file.Id, file.Length);
                datasets.AddRange(DatasetReader.Read(content, file.Name, options, token));
                done += file.Length;
            }

            return new DataCut(datasets);
        }
        catch (InputException refusal)
        {
            await attempt.FailAsync(
                refusal.Message,
                db => Cut.DiscardUnreadAsync(db, cut.Id, cut.UploadedBy, clock, "it could not be read", token),
                token
            );
            return null;
        }
    }

    /// <summary>Gives a run that has no plan the study's current one, after saving the automatic plan as that if there is none.</summary>
    private async Task<Plan> AdoptPlanAsync(JobAttempt attempt, Cut cut, DataCut data, CancellationToken token)
    {
        attempt.Report("Choosing the tables", ReadingShare);
        var (job, automatic) = (attempt.Job, AutomaticPlan.For(data));
        PlanVersion? version = null;
        await attempt.CommitAsync(
            async db =>
            {
                var study = await Study.LockAsync(db, job.StudyId, token);
                db.NameAfterData(study, cut, data, clock);
                version = await PlanVersion.CurrentAsync(db, study.Id, token)
                    ?? await PlanVersion.AddAsync(db, study, automatic, isAutomatic: true, job.RequestedBy, clock, token);
                (await db.Runs.SingleAsync(run => run.Id == job.Id, token)).PlanVersionId = version.Id;
            },
            token
        );
        return version!.Parse();
    }

    private sealed class CountingProgress(JobAttempt attempt, double start) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) =>
            attempt.Report(
                $"Counting table {Math.Min(value.TablesDone + 1, value.Tables)} of {value.Tables}",
                start + ((CountedAt - start) * value.TablesDone / value.Tables)
            );
    }
}
