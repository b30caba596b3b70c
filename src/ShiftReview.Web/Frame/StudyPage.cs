using Microsoft.AspNetCore.Components;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Frame;

/// <summary>
/// A page inside the study frame. Give it a route that starts <c>/studies/{StudyId:guid}/</c> and a line in <see cref="StudyTabs"/>.
/// A refusal thrown while it loads is shown in its place.
/// </summary>
[Layout(typeof(StudyLayout))]
public abstract class StudyPage : LoadingComponent
{
    [Parameter]
    public Guid StudyId { get; set; }

    [CascadingParameter]
    protected StudyContext Current { get; set; } = null!;
}
