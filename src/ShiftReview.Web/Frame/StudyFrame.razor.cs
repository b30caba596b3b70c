using Microsoft.AspNetCore.Components;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Frame;

/// <summary>The study's name, runs and tabs around a page. It reads the study and run from the URL and follows their changes.</summary>
public sealed partial class StudyFrame : IDisposable
{
    private StudyContext? current;
    private RunInfo? chosen;
    private IDisposable? subscription;
    private (Guid Study, Guid? Run) loaded;
    private volatile bool studyChanged;

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private StudyService Studies { get; set; } = null!;

    [Inject]
    private RunService Runs { get; set; } = null!;

    [Inject]
    private StudyAccess Access { get; set; } = null!;

    [Inject]
    private ChangeFeed Feed { get; set; } = null!;

    public void Dispose() => subscription?.Dispose();

    protected override async Task LoadAsync()
    {
        if (StudyAddress.Parse(Navigation.ToBaseRelativePath(Navigation.Uri)) is not { } address)
            return;

        if (address.StudyId != loaded.Study)
            Follow(address.StudyId);

        // A click within a run asks the database nothing here; the page's own reads check access.
        var sameRun = loaded == (address.StudyId, address.Run) ? current : null;
        if (sameRun is not null && !studyChanged)
        {
            current = sameRun with { Address = address with { Run = sameRun.Address.Run } };
            return;
        }

        (studyChanged, loaded) = (false, (address.StudyId, address.Run));

        // A move to another run can follow the user's own change, which the feed may not have heard of yet.
        var (study, role) = sameRun is not null
            ? await Studies.FollowAsync(address.StudyId)
            : (await Studies.GetAsync(address.StudyId), await Access.RoleAsync(address.StudyId));
        chosen = address.Run is { } id ? await FindRunAsync(study, id) : study.ShownRun;
        var shown = chosen?.Status == JobStatus.Succeeded ? chosen : null;
        current = new StudyContext(study, shown, address with { Run = chosen?.Id }, role);
    }

    private void Follow(Guid studyId)
    {
        subscription?.Dispose();
        subscription = Feed.Subscribe(Topics.Study(studyId), () =>
        {
            studyChanged = true;
            return RefreshAsync();
        });
    }

    private async Task<RunInfo> FindRunAsync(StudyInfo study, Guid runId)
    {
        var run = study.Runs.FirstOrDefault(own => own.Id == runId) ?? await Runs.GetAsync(runId);
        return run.StudyId == study.Id ? run : throw new NotFoundException("This study has no such run.");
    }
}
