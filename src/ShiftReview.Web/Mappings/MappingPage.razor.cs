using Microsoft.AspNetCore.Components;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Studies;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Mappings;

/// <summary>Lets the user confirm or correct how the newest cut is read, and saves that as the next plan.</summary>
public sealed partial class MappingPage
{
    private const string StackedOn = "on:";
    private const string ByVisit = "by-visit";

    private static readonly (DatasetKind Kind, string Words)[] Kinds =
    [
        (DatasetKind.Results, "Results: a row for each result"),
        (DatasetKind.WideResults, "Results: a column for each test"),
        (DatasetKind.Subjects, "Subjects: a row for each, with the arm"),
        (DatasetKind.Ranges, "Normal ranges"),
        (DatasetKind.Other, "Something else, or not used"),
    ];

    private MappingForm? form;
    private Guid? loadedCut;
    private int basedOn;
    private bool keepTables;
    private bool isSaving;
    private string? refusal;
    private Task previews = Task.CompletedTask;

    [Inject]
    private StudyService Studies { get; set; } = null!;

    [Inject]
    private PlanService Plans { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    /// <summary>Why the plan did not fit this cut. An unsure guess and an ambiguous spelling are asked about in their own places.</summary>
    private string? Trouble =>
        Current.Study.LatestRun is { Error: { } error } run
        && MappingPrompt.Applies(Current, run)
        && !MappingTrouble.IsQuestion(error)
            ? error
            : null;

    protected override async Task LoadAsync()
    {
        // What the user has chosen so far outlives any other change to the study.
        if (Current.Study.CurrentCut is not { } cut || cut.Id == loadedCut)
            return;

        var version = Current.Study.CurrentPlan;
        var (data, plan) = (
            await Studies.CutAsync(cut.Id),
            version is null ? null : await Plans.GetAsync(StudyId, version.Number)
        );
        var opened = await Task.Run(() => new MappingForm(data, plan));
        keepTables = version is { IsAutomatic: false } && await Task.Run(opened.HasOwnTables);
        (form, loadedCut, basedOn) = (opened, cut.Id, version?.Number ?? 0);
        await RefreshAsync([.. opened.Files]);
    }

    private bool? IsFirstChosen(bool isDate) =>
        isDate
            ? form?.DateOrder is { } order
                ? order == DateOrder.DayMonth
                : null
            : form?.DecimalMark is { } mark
                ? mark == DecimalMark.Point
                : null;

    private Task ChooseSpellingAsync(bool isDate, bool isFirst)
    {
        if (isDate)
            form!.DateOrder = isFirst ? DateOrder.DayMonth : DateOrder.MonthDay;
        else
            form!.DecimalMark = isFirst ? DecimalMark.Point : DecimalMark.Comma;
        return RefreshAsync([.. form.Files]);
    }

    private Task ChooseKindAsync(Dataset dataset, string? choice)
    {
        if (choice == ByVisit)
            form!.SetKind(dataset, DatasetKind.Results, hasVisitColumns: true);
        else if (Kinds.Where(each => each.Kind.ToString() == choice).ToList() is [var chosen])
            form!.SetKind(dataset, chosen.Kind);
        else if (form!.Datasets.FirstOrDefault(other => other != dataset && StackedOn + other.Name == choice) is { } onto)
            form.Stack(dataset, onto);
        return RefreshAsync([.. form.Files.Where(file => file.Preview is null)]);
    }

    /// <summary>One after another, so that a slow preview cannot replace that of a later choice.</summary>
    private Task RefreshAsync(params FileForm[] files)
    {
        refusal = null;
        var (dateOrder, decimalMark) = (form!.DateOrder, form.DecimalMark);
        return previews = previews.ContinueWith(
            _ =>
                Array.ForEach(Array.FindAll(files, file => file.Kind != DatasetKind.Other), file =>
                    file.Refresh(dateOrder, decimalMark)
                ),
            TaskScheduler.Default
        );
    }

    private async Task SaveAsync()
    {
        (isSaving, refusal) = (true, null);
        try
        {
            var queued = await Plans.SaveAsync(StudyId, await Task.Run(() => form!.ToPlan(keepTables)), basedOn);
            Navigation.NavigateTo(new StudyAddress(StudyId) { Run = queued.RunId }.Href);
        }
        catch (Exception error) when (Problems.IsRefusal(error))
        {
            refusal = error.Message;
        }
        finally
        {
            isSaving = false;
        }
    }
}
