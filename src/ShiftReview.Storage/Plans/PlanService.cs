using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Plans;

internal sealed class PlanService(
    Database database,
    StudyAccess access,
    ICurrentUser user,
    ResultStore results,
    TimeProvider clock
)
{
    /// <param name="number">The version; null for the current one.</param>
    /// <returns>Null if the study has no such plan, as when no automatic one could be made.</returns>
    public async Task<Plan?> GetAsync(Guid studyId, int? number = null, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.View, token);
        await using var db = database.CreateDbContext();
        var version = number is null
            ? await PlanVersion.CurrentAsync(db, studyId, token)
            : await db.PlanVersions.SingleOrDefaultAsync(plan => plan.StudyId == studyId && plan.Number == number, token);
        return version?.Parse();
    }

    /// <summary>Saves the plan as the next version and runs it on the newest cut that has been read.</summary>
    /// <param name="basedOn">The version that was edited, 0 for none. If someone has saved another since, nothing is overwritten.</param>
    /// <exception cref="InputException">The plan is not valid, or names what the cut does not have. Nothing is saved.</exception>
    public async Task<QueuedRun> SaveAsync(Guid studyId, Plan plan, int? basedOn = null, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.Review, token);
        plan = PlanJson.Parse(PlanJson.Write(plan), "The plan");

        await using var db = database.CreateDbContext();
        var cut = await CutToRunOnAsync(db, studyId, token);
        var changed = (await ResultWriter.PrepareAsync(database, cut.Id, plan, token)).StillToCount;
        var analysis = await results.AnalysisAsync(cut.Id, plan, token);
        await Task.Run(() => analysis.Check(changed), token);

        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var study = await Study.LockAsync(db, studyId, token);
        if (basedOn is not null && await PlanVersion.CurrentAsync(db, studyId, token) is { } current && current.Number != basedOn)
            throw new ConflictException(
                $"{current.Author} saved plan {current.Number} while you were editing. Open that version and make your change there."
            );

        var version = await PlanVersion.AddAsync(db, study, plan, isAutomatic: false, user.Name, clock, token);
        var run = await Run.QueueAsync(db, study, await CutToRunOnAsync(db, studyId, token), version, user.Name, clock, token);
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return new QueuedRun(studyId, run.Id);
    }

    private static async Task<Cut> CutToRunOnAsync(ShiftReviewDb db, Guid studyId, CancellationToken token)
    {
        if (
            await db.Runs.AnyAsync(
                run => run.StudyId == studyId && run.Job.FinishedAt == null && run.Cut != null && !run.Cut.IsImported,
                token
            )
        )
            throw new ConflictException("A data cut is still being read. Save the plan when that has finished.");

        return await db
            .Cuts.Where(cut => cut.StudyId == studyId && cut.IsImported)
            .OrderByDescending(cut => cut.Number)
            .FirstOrDefaultAsync(token)
            ?? throw new ConflictException("The study has no data to run the plan on. Upload a data cut first.");
    }
}
