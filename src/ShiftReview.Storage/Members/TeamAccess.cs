using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Members;

/// <summary>Team mode's answers: membership alone opens a study, for an administrator too.</summary>
internal sealed class TeamAccess(Database database, TeamUser user) : StudyAccess(database)
{
    public override async ValueTask<IQueryable<Study>> VisibleAsync(ShiftReviewDb db)
    {
        _ = await user.StandingAsync() ?? throw new ForbiddenException(TeamUser.SignedOut);
        var me = user.Id;
        return db.Studies.Where(study =>
            db.Set<Membership>().Any(member => member.StudyId == study.Id && member.AccountId == me)
        );
    }

    /// <summary>Only leave to read is taken from memory. A change is checked as of now, and so is a refusal, since the role may be new.</summary>
    public override async Task<bool> AllowsAsync(Guid studyId, Permission permission, CancellationToken token = default) =>
        (permission == Permission.View && (await user.StandingAsync(token))?.Allows(studyId, permission) == true)
        || (await user.ReadAsync(token))?.Allows(studyId, permission) == true;

    public override async Task<bool> IsAdministratorAsync() => await user.StandingAsync() is { IsAdministrator: true };

    public override async Task GrantToCreatorAsync(ShiftReviewDb db, Study study)
    {
        _ = await user.ReadAsync() ?? throw new ForbiddenException(TeamUser.SignedOut);
        db.Add(
            new Membership
            {
                StudyId = study.Id,
                AccountId = user.Id,
                Role = Permission.Lead,
            }
        );
        await db.NotifyAsync(Account.Topic(user.Id));
    }
}
