using Microsoft.EntityFrameworkCore.Storage;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Cuts;

/// <summary>Starts uploads: the one way in for a study and for each later cut.</summary>
internal sealed class UploadService(Database database, StudyAccess access, ICurrentUser user, TimeProvider clock)
{
    /// <param name="studyId">The study that gets a new cut; null for a new study.</param>
    public async Task<Upload> BeginAsync(Guid? studyId, CancellationToken token = default)
    {
        if (studyId is { } existing)
            await access.RequireAsync(existing, Permission.Review, token);

        var db = database.CreateDbContext();
        try
        {
            return new Upload(db, await db.Database.BeginTransactionAsync(token), studyId, access, user.Name, clock);
        }
        catch
        {
            await db.DisposeAsync();
            throw;
        }
    }
}

/// <summary>Files on their way in, inside one transaction: unless it is committed, nothing of it remains.</summary>
internal sealed class Upload(
    ShiftReviewDb db,
    IDbContextTransaction transaction,
    Guid? existingStudyId,
    StudyAccess access,
    string who,
    TimeProvider clock
) : IAsyncDisposable
{
    private const int MostFiles = 200;
    private const int LongestFileName = 255;

    private readonly Guid studyId = existingStudyId ?? Guid.CreateVersion7();
    private readonly Guid cutId = Guid.CreateVersion7();
    private readonly List<StoredFile> files = [];

    /// <summary>A new study's name. Without one it is named after its first file.</summary>
    public string? Name { get; set; }

    public bool IsSynthetic { get; set; }

    /// <summary>Saved as the study's next plan. Without one, the current plan runs, or failing that the automatic one.</summary>
    public Plan? Plan { get; set; }

    public async Task AddFileAsync(string fileName, Stream content, CancellationToken token = default)
    {
        var name = string.Concat(fileName[(fileName.LastIndexOfAny(['/', '\\']) + 1)..].Where(letter => !char.IsControl(letter)))
            .Trim();
        if (name.Length is 0 or > LongestFileName)
            throw new InputException($"A file needs a name of 1 to {LongestFileName} characters, such as adlb.xpt.");
        if (files.Count == MostFiles)
            throw new InputException($"One upload takes at most {MostFiles} files. Send only the datasets that the tables need.");

        var file = await db.AddFileAsync(studyId, name, content, token);
        if (file.Length == 0)
            throw new InputException($"{name} is empty. Export it again and upload the new copy.");

        (file.CutId, file.Position) = (cutId, files.Count);
        files.Add(file);
    }

    /// <summary>Stores the cut and queues the run that reads and counts it.</summary>
    public async Task<QueuedRun> CommitAsync(CancellationToken token = default)
    {
        if (files is [])
            throw new InputException("No data file came with the upload. Send one or more, in the form field \"files\".");

        // Asked again, because a big upload takes long enough for a member to be removed.
        if (existingStudyId is not null)
            await access.RequireAsync(studyId, Permission.Review, token);

        var study = existingStudyId is null ? await AddStudyAsync() : await Study.LockAsync(db, studyId, token);
        var number = 1 + (await db.Cuts.Where(cut => cut.StudyId == studyId).MaxAsync(cut => (int?)cut.Number, token) ?? 0);
        var cut = db
            .Cuts.Add(
                new Cut
                {
                    Id = cutId,
                    StudyId = studyId,
                    Number = number,
                    UploadedAt = clock.GetUtcNow(),
                    UploadedBy = who,
                }
            )
            .Entity;
        var list = string.Join("; ", files.Select(file => $"{file.Name} (SHA-256 {file.Sha256})"));
        db.Record(study, who, clock, HistoryActions.CutUploaded, $"Cut {number}: {list}");

        var plan = Plan is null
            ? await PlanVersion.CurrentAsync(db, studyId, token)
            : await PlanVersion.AddAsync(db, study, Plan, isAutomatic: false, who, clock, token);
        var run = await Run.QueueAsync(db, study, cut, plan, who, clock, token);
        await db.SaveChangesAsync(token);
        await transaction.CommitAsync(token);
        return new QueuedRun(studyId, run.Id);
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await db.DisposeAsync();
    }

    private async Task<Study> AddStudyAsync()
    {
        var name = Study.CheckName(
            string.IsNullOrWhiteSpace(Name) ? files[0].Name[..Math.Min(files[0].Name.Length, Study.LongestName)] : Name
        );
        var study = db
            .Studies.Add(
                new Study
                {
                    Id = studyId,
                    Name = name,
                    IsSynthetic = IsSynthetic,
                    CreatedAt = clock.GetUtcNow(),
                    CreatedBy = who,
                }
            )
            .Entity;
        db.Record(study, who, clock, HistoryActions.StudyCreated, IsSynthetic ? "Synthetic data" : "");
        await access.GrantToCreatorAsync(db, study);
        return study;
    }
}
