using ShiftReview.Core.Datasets;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Studies;

/// <summary>Lists, renames, archives and deletes studies. They are made by <see cref="Cuts.UploadService"/>.</summary>
internal sealed class StudyService(
    Database database,
    StudyAccess access,
    ICurrentUser user,
    ResultStore results,
    ChangeFeed feed,
    TimeProvider clock
)
{
    /// <summary>Newest first, archived ones too. A study whose first upload could not be read has no cut and is not listed.</summary>
    public async Task<IReadOnlyList<StudySummary>> ListAsync(CancellationToken token = default)
    {
        await using var db = database.CreateDbContext();
        var own = db.Runs.Where(run => run.ParentRunId == null).OrderByDescending(run => run.Number);
        var studies = await (await access.VisibleAsync(db))
            .AsNoTracking()
            .Where(study => db.Cuts.Any(cut => cut.StudyId == study.Id))
            .OrderByDescending(study => study.CreatedAt)
            .Select(study => new
            {
                Study = study,
                Cuts = db.Cuts.Count(cut => cut.StudyId == study.Id),
                Latest = own.Where(run => run.StudyId == study.Id).Select(run => (Guid?)run.Id).FirstOrDefault(),
                Shown = own.Where(run => run.StudyId == study.Id && run.Job.Status == JobStatus.Succeeded)
                    .Select(run => (Guid?)run.Id)
                    .FirstOrDefault(),
            })
            .ToListAsync(token);

        var ids = studies.Select(line => line.Latest).OfType<Guid>().ToList();
        var latest = await db
            .Runs.Where(run => ids.Contains(run.Id))
            .Select(RunInfo.From)
            .ToDictionaryAsync(run => run.StudyId, token);
        return studies.ConvertAll(line => new StudySummary(
            line.Study.Id,
            line.Study.Name,
            line.Study.IsSynthetic,
            line.Study.IsArchived,
            line.Study.CreatedAt,
            line.Study.CreatedBy,
            line.Cuts,
            latest.GetValueOrDefault(line.Study.Id),
            line.Shown
        ));
    }

    public async Task<StudyInfo> GetAsync(Guid studyId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.View, token);
        return await DescribeAsync(database, studyId, token);
    }

    /// <summary>For a subscriber to the study's topic: the study as of the last change heard, and the most that the user may do in it.</summary>
    public async Task<(StudyInfo Study, Permission Role)> FollowAsync(Guid studyId)
    {
        var role = await access.RoleAsync(studyId);
        return (await feed.ReadOnceAsync(Topics.Study(studyId), () => DescribeAsync(database, studyId, default)), role);
    }

    /// <summary>For jobs, which have no user: it checks no access.</summary>
    public static async Task<StudyInfo> DescribeAsync(Database database, Guid studyId, CancellationToken token)
    {
        await using var db = database.CreateDbContext();

        // One snapshot, so that a run never names a cut or plan that the lists lack.
        await using var snapshot = await db.Database.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, token);
        var study = await db.Studies.SingleOrDefaultAsync(study => study.Id == studyId, token)
            ?? throw new NotFoundException(StudyAccess.NoSuchStudy);
        var cuts = await db
            .Cuts.Where(cut => cut.StudyId == studyId)
            .OrderByDescending(cut => cut.Number)
            .Select(cut => new CutInfo(
                cut.Id,
                cut.Number,
                cut.UploadedAt,
                cut.UploadedBy,
                cut.IsImported,
                cut.Files.OrderBy(file => file.Position)
                    .Select(file => new CutFileInfo(file.Id, file.Name, file.Length, file.Sha256))
                    .ToList(),
                cut.Datasets.OrderBy(set => set.Position)
                    .Select(set => new DatasetInfo(set.Name, set.FileName, set.RowCount, set.ColumnCount, set.Warnings))
                    .ToList()
            ))
            .ToListAsync(token);
        var plans = await db
            .PlanVersions.Where(plan => plan.StudyId == studyId)
            .OrderByDescending(plan => plan.Number)
            .Select(plan => new PlanInfo(plan.Id, plan.Number, plan.IsAutomatic, plan.Author, plan.CreatedAt))
            .ToListAsync(token);
        var runs = await db
            .Runs.Where(run => run.StudyId == studyId && run.ParentRunId == null)
            .OrderByDescending(run => run.Number)
            .Select(RunInfo.From)
            .ToListAsync(token);
        return new StudyInfo(
            study.Id,
            study.Name,
            study.IsSynthetic,
            study.IsArchived,
            study.CreatedAt,
            study.CreatedBy,
            cuts,
            plans,
            runs
        );
    }

    /// <summary>A cut's datasets, whether or not a run on it succeeded. They are shared: change nothing in them.</summary>
    public async Task<DataCut> CutAsync(Guid cutId, CancellationToken token = default)
    {
        const string Unknown = "There is no such data cut, or it has not been read yet.";
        await using var db = database.CreateDbContext();
        var studyId = await db
            .Cuts.Where(cut => cut.Id == cutId && cut.IsImported)
            .Select(cut => cut.StudyId)
            .SingleOrDefaultAsync(token);
        await access.RequireAsync(studyId, Permission.View, Unknown, token);
        return await results.CutAsync(cutId, token);
    }

    /// <summary>An uploaded file, byte for byte.</summary>
    public async Task<(string Name, Stream Content)> OpenUploadAsync(Guid studyId, Guid fileId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.Review, token);
        await using var db = database.CreateDbContext();
        var file = await db.Files.SingleOrDefaultAsync(
            file => file.Id == fileId && file.StudyId == studyId && file.CutId != null,
            token
        ) ?? throw new NotFoundException("The study has no such file.");
        return (file.Name, database.OpenFile(file.Id, file.Length));
    }

    public Task RenameAsync(Guid studyId, string name, CancellationToken token = default) =>
        ChangeAsync(
            studyId,
            (db, study) =>
            {
                var before = study.Name;
                study.Name = Study.CheckName(name);
                if (study.Name != before)
                    db.Record(study, user.Name, clock, HistoryActions.StudyRenamed, $"From \"{before}\" to \"{study.Name}\"");
            },
            token
        );

    public Task SetArchivedAsync(Guid studyId, bool archived, CancellationToken token = default) =>
        ChangeAsync(
            studyId,
            (db, study) =>
            {
                if (study.IsArchived != archived)
                    db.Record(
                        study,
                        user.Name,
                        clock,
                        archived ? HistoryActions.StudyArchived : HistoryActions.StudyRestored,
                        ""
                    );
                study.IsArchived = archived;
            },
            token
        );

    /// <summary>Removes everything of the study but its history.</summary>
    public async Task DeleteAsync(Guid studyId, CancellationToken token = default)
    {
        await access.RequireAsync(studyId, Permission.Lead, token);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        foreach (
            var jobId in await db
                .Jobs.Where(Job.IsUnfinished)
                .Where(job => job.StudyId == studyId)
                .Select(job => job.Id)
                .ToListAsync(token)
        )
        {
            await JobAttempt.AbortTransactionsAsync(db, jobId, token);
        }

        var study = await Study.LockAsync(db, studyId, token);
        db.Record(study, user.Name, clock, HistoryActions.StudyDeleted, "With its data cuts, plans and runs");
        db.Studies.Remove(study);
        await db.SaveChangesAsync(token);
        await db.NotifyStudyAsync(studyId, token);
        await transaction.CommitAsync(token);
    }

    private async Task ChangeAsync(Guid studyId, Action<ShiftReviewDb, Study> change, CancellationToken token)
    {
        await access.RequireAsync(studyId, Permission.Lead, token);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        change(db, await Study.LockAsync(db, studyId, token));
        await db.SaveChangesAsync(token);
        await db.NotifyStudyAsync(studyId, token);
        await transaction.CommitAsync(token);
    }
}
