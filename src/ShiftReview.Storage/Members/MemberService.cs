using ShiftReview.Core;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Members;

public sealed record Person(Guid Id, string FullName, string Email, bool IsDisabled);

internal sealed record MemberInfo(Person Person, Permission Role);

/// <summary>All that an administrator learns of a study that they are not in.</summary>
internal sealed record LeadlessStudy(Guid Id, string Name, DateTimeOffset CreatedAt, string CreatedBy);

/// <summary>Who is in a study. Its leads decide that; an administrator steps in only where there is no lead.</summary>
internal sealed class MemberService(Database database, StudyAccess access, TeamUser user, TimeProvider clock)
{
    public async Task<List<MemberInfo>> ListAsync(Guid studyId)
    {
        await access.RequireAsync(studyId, Permission.View);
        await using var db = database.CreateDbContext();
        return await db.Set<Membership>()
            .Where(member => member.StudyId == studyId)
            .OrderBy(member => member.Account.FullName)
            .Select(member => new MemberInfo(
                new Person(member.AccountId, member.Account.FullName, member.Account.Email!, member.Account.IsDisabled),
                member.Role
            ))
            .ToListAsync();
    }

    /// <summary>Those who could be added.</summary>
    public async Task<List<Person>> OthersAsync(Guid studyId)
    {
        await access.RequireAsync(studyId, Permission.Lead);
        await using var db = database.CreateDbContext();
        return await db.Set<Account>()
            .Where(account =>
                !account.IsDisabled
                && !db.Set<Membership>().Any(member => member.StudyId == studyId && member.AccountId == account.Id)
            )
            .OrderBy(account => account.FullName)
            .Select(account => new Person(account.Id, account.FullName, account.Email!, false))
            .ToListAsync();
    }

    /// <param name="role">Null removes them.</param>
    public async Task SetAsync(Guid studyId, Guid accountId, Permission? role)
    {
        await access.RequireAsync(studyId, Permission.Lead);
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await ChangeAsync(db, await Study.LockAsync(db, studyId, default), accountId, role, remark: "");
        if (await Leadless(db).AnyAsync(study => study.Id == studyId))
            throw new ConflictException("A study needs a lead. Make someone else a lead first.");

        await transaction.CommitAsync();
    }

    /// <summary>Studies made in Local mode, and those whose every lead is disabled.</summary>
    public async Task<List<LeadlessStudy>> LeadlessAsync()
    {
        await user.RequireAdministratorAsync();
        await using var db = database.CreateDbContext();
        return await Leadless(db)
            .Where(study => db.Cuts.Any(cut => cut.StudyId == study.Id))
            .OrderByDescending(study => study.CreatedAt)
            .Select(study => new LeadlessStudy(study.Id, study.Name, study.CreatedAt, study.CreatedBy))
            .ToListAsync();
    }

    public async Task AssignLeadAsync(Guid studyId, Guid accountId)
    {
        await user.RequireAdministratorAsync();
        await using var db = database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var locked = await Study.LockAsync(db, studyId, default);
        if (!await Leadless(db).AnyAsync(study => study.Id == studyId))
            throw new NotFoundException(StudyAccess.NoSuchStudy);

        await ChangeAsync(db, locked, accountId, Permission.Lead, ", by an administrator because the study had no lead");
        await transaction.CommitAsync();
    }

    private static IQueryable<Study> Leadless(ShiftReviewDb db) =>
        db.Studies.Where(study =>
            !db.Set<Membership>()
                .Any(member => member.StudyId == study.Id && member.Role == Permission.Lead && !member.Account.IsDisabled)
        );

    private async Task ChangeAsync(ShiftReviewDb db, Study study, Guid accountId, Permission? role, string remark)
    {
        var account = await db.Set<Account>().FindAsync(accountId) ?? throw new InputException("Choose a person from the list.");
        var member = await db.Set<Membership>().FindAsync(study.Id, accountId);
        if (member?.Role == role)
            return;

        if (role is not { } given)
        {
            db.Remove(member!);
            db.Record(study, user.Name, clock, "member.removed", account.Email!);
        }
        else if (member is null)
        {
            db.Add(
                new Membership
                {
                    StudyId = study.Id,
                    AccountId = accountId,
                    Role = given,
                }
            );
            db.Record(study, user.Name, clock, "member.added", $"{account.Email} as {Membership.RoleName(given)}{remark}");
        }
        else
        {
            var change = $"from {Membership.RoleName(member.Role)} to {Membership.RoleName(given)}";
            db.Record(study, user.Name, clock, "member.changed", $"{account.Email} {change}{remark}");
            member.Role = given;
        }

        await db.SaveChangesAsync();
        await db.NotifyAsync(Account.Topic(accountId));
        await db.NotifyStudyAsync(study.Id);
    }
}
