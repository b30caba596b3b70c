using System.Data.Common;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using MudBlazor;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Editor;

/// <summary>Edits the study's current plan against its newest cut, whichever run is on show and whatever became of it.</summary>
public sealed partial class PlanPage
{
    private PlanDraft? draft;
    private (Guid Id, DataCut Data)? cut;
    private (Guid Cut, Mapping Mapping)? prepared;
    private (PlanInfo Info, Plan Plan)? newer;
    private Plan? refused;
    private string? refusal;
    private bool isSaving;

    [Inject]
    private PlanService Plans { get; set; } = null!;

    [Inject]
    private StudyService Studies { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private IDialogService Dialogs { get; set; } = null!;

    private bool CanEdit => Current.Allows(Permission.Review);

    private bool IsDataStale =>
        draft is not null && (prepared?.Cut != cut?.Id || !PlanMerge.Same(prepared?.Mapping, Mapping.Of(draft.Plan)));

    private string Advice =>
        !CanEdit ? "You can read it. Reviewers and leads can change it."
        : Current.Run?.PlanNumber is { } shown && shown < draft?.Number
            ? $"This is the current plan. Run {Current.Run.Number} used plan {shown}."
        : "Saving makes a new version and a new run. Earlier runs stay as they are.";

    protected override async Task LoadAsync()
    {
        if (isSaving || Current.Study.CurrentCut is not { } newest)
            return;

        if (cut?.Id != newest.Id)
            cut = (newest.Id, await Studies.CutAsync(newest.Id));
        if (draft is null)
        {
            await StartAsync();
        }
        else if (
            Current.Study.CurrentPlan is { } info
            && info.Number > (newer?.Info.Number ?? draft.Number)
            && await Plans.GetAsync(StudyId, info.Number) is { } saved
        )
        {
            newer = (info, saved);
            if (!draft.IsChanged)
                ContinueFromNewer(saved);
        }

        if (IsDataStale)
            draft!.Data = await PrepareAsync(draft.Plan);
    }

    private async Task StartAsync()
    {
        var number = Current.Study.CurrentPlan?.Number ?? 0;
        var saved = await Plans.GetAsync(StudyId, number);
        var data = await PrepareAsync(saved);
        draft = new PlanDraft(saved ?? data.Automatic ?? new Plan { Tables = [] }, number, data, OnDraftChanged);
        draft.Open(PlanPart.Table, draft.Plan.Tables.ToList().FindIndex(table => table.Id == Current.Address.Table));
    }

    private Task<EditorData> PrepareAsync(Plan? plan)
    {
        var (id, data) = cut!.Value;
        prepared = (id, plan is null ? new Mapping { Datasets = [] } : Mapping.Of(plan));
        return Task.Run(() => new EditorData(data, plan));
    }

    private void OnDraftChanged()
    {
        // A refusal stays while the user looks for the table that it names, and goes with the next edit.
        if (!ReferenceEquals(refused, draft?.Plan))
            refusal = null;
        StateHasChanged();

        // An uploaded or restored plan may read the files in another way.
        if (IsDataStale)
            _ = RefreshAsync();
    }

    private void ContinueFromNewer(Plan plan)
    {
        if (newer is not { } other)
            return;

        (newer, refusal) = (null, null);
        draft!.Rebase(other.Plan, other.Info.Number, plan);
    }

    private async Task SaveAsync()
    {
        if (draft is null || isSaving)
            return;

        refused = draft.Plan;
        if (!draft.IsChanged && draft.Number > 0)
        {
            refusal = "Nothing has changed.";
            return;
        }

        (isSaving, refusal) = (true, null);
        try
        {
            var plan = draft.Plan;
            var run = await Plans.SaveAsync(StudyId, plan, draft.Number);
            draft.Rebase(plan, draft.Number + 1, draft.Plan);
            Navigation.NavigateTo(
                new StudyAddress(StudyId, StudyTabs.Tables)
                {
                    Run = run.RunId,
                    Table = draft.Table?.Id,
                    Parameter = draft.Parameter,
                }.Href
            );
        }
        catch (Exception error) when (Problems.IsRefusal(error) || error is DbException or { InnerException: DbException })
        {
            // The page must stay, since it holds the only copy of the edits.
            refusal = draft.Explain(Problems.Describe(error).Advice);
        }
        finally
        {
            isSaving = false;
        }

        if (refusal is not null)
            await ReloadAsync();
    }

    private async Task ConfirmLeavingAsync(LocationChangingContext leaving)
    {
        var target = Navigation.ToAbsoluteUri(leaving.TargetLocation).ToString();
        var stays =
            target.StartsWith(Navigation.BaseUri, StringComparison.Ordinal)
            && StudyAddress.Parse(Navigation.ToBaseRelativePath(target)) is { Path: StudyTabs.Plan } address
            && address.StudyId == StudyId;
        if (stays || draft?.IsChanged != true)
            return;

        var leave = await Dialogs.ShowMessageBoxAsync(
            "Leave without saving?",
            "Your changes to the plan have not been saved, and will be lost.",
            "Leave",
            cancelText: "Keep editing"
        );
        if (leave != true)
            leaving.PreventNavigation();
    }
}
