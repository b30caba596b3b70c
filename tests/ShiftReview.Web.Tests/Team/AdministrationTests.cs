using System.Net;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Members;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Team;

[Collection(nameof(TeamFixture))]
public sealed class AdministrationTests(TeamFixture shared)
{
    private TeamApp Team => shared.Team;

    private AccountService Accounts => Team.As<AccountService>(Team.Administrator);

    [Fact]
    public async Task Only_an_administrator_manages_accounts()
    {
        var person = await Team.AddPersonAsync("Plain");
        var (accounts, members) = (Team.As<AccountService>(person), Team.As<MemberService>(person));
        Func<Task>[] actions =
        [
            accounts.ListAsync,
            members.LeadlessAsync,
            () => accounts.AddAsync("friend@example.com", "Friend"),
            () => accounts.SetAdministratorAsync(person.Id, true),
            () => accounts.SetDisabledAsync(Team.Administrator.Id, true),
            () => accounts.ResetAsync(Team.Administrator.Id),
            () => members.AssignLeadAsync(Guid.NewGuid(), person.Id),
        ];

        foreach (var action in actions)
            await Assert.ThrowsAsync<ForbiddenException>(action);
        Assert.All(await shared.HistoryAsync(person), entry => Assert.StartsWith(person.Email, entry));
    }

    [Theory]
    [InlineData("")]
    [InlineData("no address")]
    [InlineData("Ann <ann@example.com>")]
    [InlineData("\u212Aim@example.com")]
    public async Task An_account_needs_a_plain_address(string email) =>
        await Assert.ThrowsAsync<InputException>(() => Accounts.AddAsync(email, "Name"));

    [Fact]
    public async Task An_address_has_one_account() =>
        await Assert.ThrowsAsync<ConflictException>(() => Accounts.AddAsync("Admin@Example.com", "Twin"));

    [Fact]
    public async Task The_last_administrator_stays()
    {
        await Assert.ThrowsAsync<ConflictException>(() => Accounts.SetAdministratorAsync(Team.Administrator.Id, false));
        await Assert.ThrowsAsync<ConflictException>(() => Accounts.SetDisabledAsync(Team.Administrator.Id, true));

        var second = await Team.AddPersonAsync("Second");
        await Accounts.SetAdministratorAsync(second.Id, true);
        await Team.As<AccountService>(second).SetAdministratorAsync(second.Id, false);

        Assert.Equal(
            [Team.Administrator.Id],
            (await Accounts.ListAsync()).Where(each => each.IsAdministrator && !each.IsDisabled).Select(each => each.Id)
        );
    }

    [Fact]
    public async Task Disabling_shuts_out_cookie_token_and_password_and_enabling_brings_back_no_session()
    {
        var person = await Team.AddPersonAsync("Gone");
        var script = Team.NewClient(await person.Client.MakeTokenAsync());

        await Accounts.SetDisabledAsync(person.Id, true);
        Assert.Equal((false, false), (await person.Client.IsSignedInAsync(), await script.IsSignedInAsync()));
        Assert.Null((await Team.NewClient().SignInAsync(person.Email)).Location);

        await Accounts.SetDisabledAsync(person.Id, false);
        Assert.Equal((false, true), (await person.Client.IsSignedInAsync(), await script.IsSignedInAsync()));
        Assert.Contains($"admin@example.com account.disabled {person.Email}", await shared.HistoryAsync(Team.Administrator));
    }

    [Fact]
    public async Task A_reset_takes_away_every_way_in_but_the_newest_link_and_keeps_the_studies()
    {
        var (person, client) = (await Team.AddPersonAsync("Forgetful"), Team.NewClient());
        var run = await TeamApp.AddStudyAsync(person);
        var script = Team.NewClient(await person.Client.MakeTokenAsync());

        var (older, newer) = (await Accounts.ResetAsync(person.Id), await Accounts.ResetAsync(person.Id));

        Assert.Equal((false, false), (await person.Client.IsSignedInAsync(), await script.IsSignedInAsync()));
        Assert.Null((await client.SignInAsync(person.Email)).Location);
        Assert.Null((await client.AcceptAsync($"welcome?code={older}")).Location);
        await client.AcceptAsync($"welcome?code={newer}", "another long password");
        Assert.Equal(run.Id, (await client.RunAsync(run.Id)).Id);
    }

    [Fact]
    public async Task A_lead_manages_members_and_a_removed_one_loses_even_their_own_history()
    {
        var lead = await Team.AddPersonAsync("Lead");
        var study = (await TeamApp.AddStudyAsync(lead)).StudyId;
        var member = await Team.AddMemberAsync("Member", lead, study, Permission.Review);
        await member.Client.SucceededAsync((await member.Client.AddCutAsync(study, [TeamApp.Adlb])).RunId);
        var members = Team.As<MemberService>(lead);

        await Assert.ThrowsAsync<ForbiddenException>(() =>
            Team.As<MemberService>(member).SetAsync(study, member.Id, Permission.Lead)
        );
        await Assert.ThrowsAsync<NotFoundException>(() =>
            Team.As<MemberService>(Team.Administrator).SetAsync(study, Team.Administrator.Id, Permission.View)
        );
        await Assert.ThrowsAsync<ConflictException>(() => members.SetAsync(study, lead.Id, Permission.View));
        await members.SetAsync(study, member.Id, Permission.View);
        await members.SetAsync(study, member.Id, null);

        Assert.Equal(HttpStatusCode.NotFound, (await member.Client.OpenAsync($"api/studies/{study}")).Status);
        Assert.DoesNotContain("Unblinded", await member.Client.TextAsync("api/history.csv"));
        Assert.Equal(
            [
                $"{lead.Email} member.removed {member.Email}",
                $"{lead.Email} member.changed {member.Email} from Reviewer to Viewer",
                $"{lead.Email} member.added {member.Email} as Reviewer",
            ],
            await shared.HistoryAsync(lead, new(study, "member"))
        );
    }

    [Fact]
    public async Task An_administrator_learns_of_a_study_only_when_it_has_no_lead()
    {
        var (lead, heir) = (await Team.AddPersonAsync("Lead"), await Team.AddPersonAsync("Heir"));
        var study = (await TeamApp.AddStudyAsync(lead, "Orphan")).StudyId;
        var members = Team.As<MemberService>(Team.Administrator);

        Assert.DoesNotContain(await members.LeadlessAsync(), each => each.Id == study);
        Assert.DoesNotContain("Orphan", await Team.Administrator.Client.TextAsync("api/history.csv"));
        await Assert.ThrowsAsync<NotFoundException>(() => members.AssignLeadAsync(study, heir.Id));

        await Accounts.SetDisabledAsync(lead.Id, true);
        Assert.Contains(await members.LeadlessAsync(), each => each.Id == study);
        await members.AssignLeadAsync(study, heir.Id);

        Assert.Equal(
            $"admin@example.com member.added {heir.Email} as Lead, by an administrator because the study had no lead",
            (await shared.HistoryAsync(heir, new(study)))[0]
        );
    }
}
