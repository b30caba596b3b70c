using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Access;

/// <summary>Each includes the ones before it.</summary>
[SuppressMessage(
    "Naming",
    "CA1711",
    Justification = "The suffix is reserved for code access security, which .NET no longer has."
)]
public enum Permission
{
    /// <summary>Browse tables and subjects.</summary>
    View,

    /// <summary>Upload, edit plans, run and mark.</summary>
    Review,

    /// <summary>Export packs, and manage the study and its members.</summary>
    Lead,
}

/// <summary>The one place that decides who may do what with a study, for pages, API routes and downloads alike.</summary>
internal class StudyAccess(Database database)
{
    public const string NoSuchStudy = "There is no such study. It may have been deleted.";

    private static readonly TimeSpan Trust = TimeSpan.FromSeconds(1);

    private Sighting? seen;

    /// <summary>The studies that the user may see.</summary>
    public virtual ValueTask<IQueryable<Study>> VisibleAsync(ShiftReviewDb db) => new(db.Studies);

    /// <summary>Whether the user may do this; for showing or hiding a control.</summary>
    public virtual async Task<bool> AllowsAsync(Guid studyId, Permission permission, CancellationToken token = default)
    {
        // One click reads a run a dozen times. A change always asks again, so this user's own deletion shows at once.
        if (
            permission == Permission.View
            && seen is { } last
            && last.StudyId == studyId
            && Stopwatch.GetElapsedTime(last.At) < Trust
        )
            return true;

        await using var db = database.CreateDbContext();
        var exists = await db.Studies.AnyAsync(study => study.Id == studyId, token);
        seen = exists && permission == Permission.View ? new Sighting(studyId, Stopwatch.GetTimestamp()) : null;
        return exists;
    }

    /// <summary>The most that the user may do.</summary>
    /// <exception cref="NotFoundException">There is no such study, or the user may not know of it.</exception>
    public async Task<Permission> RoleAsync(Guid studyId)
    {
        foreach (var permission in Enum.GetValues<Permission>().Reverse())
        {
            if (await AllowsAsync(studyId, permission))
                return permission;
        }

        throw new NotFoundException(NoSuchStudy);
    }

    /// <summary>Whether the user may see what was done to accounts. It opens no study.</summary>
    public virtual Task<bool> IsAdministratorAsync() => Task.FromResult(true);

    /// <summary>Called in the transaction that adds a study, before it is saved.</summary>
    public virtual Task GrantToCreatorAsync(ShiftReviewDb db, Study study) => Task.CompletedTask;

    /// <param name="notFound">What to say to someone who may not see the study: the same as if the thing asked for did not exist.</param>
    /// <exception cref="NotFoundException">There is no such study, or the user may not know of it.</exception>
    /// <exception cref="ForbiddenException">The user can see the study but may not do this.</exception>
    public async Task RequireAsync(Guid studyId, Permission permission, string notFound, CancellationToken token = default)
    {
        if (await AllowsAsync(studyId, permission, token))
            return;
        if (permission == Permission.View || !await AllowsAsync(studyId, Permission.View, token))
            throw new NotFoundException(notFound);

        throw new ForbiddenException(
            $"Only {(permission == Permission.Lead ? "a lead" : "a reviewer or lead")} of this study can do that. Ask its lead."
        );
    }

    public Task RequireAsync(Guid studyId, Permission permission, CancellationToken token = default) =>
        RequireAsync(studyId, permission, NoSuchStudy, token);

    private sealed record Sighting(Guid StudyId, long At);
}
