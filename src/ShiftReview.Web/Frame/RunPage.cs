using Microsoft.AspNetCore.Components;

namespace ShiftReview.Web.Frame;

/// <summary>A page that shows one run and nothing else of the study, so a new cut, plan or run leaves it as it is.</summary>
public abstract class RunPage : StudyPage
{
    public override Task SetParametersAsync(ParameterView parameters) =>
        IsLoaded && parameters.TryGetValue<StudyContext>(nameof(Current), out var next) && ViewOf(next) == ViewOf(Current)
            ? Task.CompletedTask
            : base.SetParametersAsync(parameters);

    private static (Guid? Run, string Href, Storage.Access.Permission Role) ViewOf(StudyContext context) =>
        (context.Run?.Id, context.Address.Href, context.Permission);
}
