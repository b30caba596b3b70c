using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Frame;

/// <summary>What the frame gives to the page inside it. There is a new one after every navigation and every change to the study.</summary>
/// <param name="Run">The run on show. It has succeeded; null when there is none, which a tab that needs a run never sees.</param>
/// <param name="Address">The URL with the run filled in, to make links from.</param>
/// <param name="Permission">The most that the user may do here.</param>
public sealed record StudyContext(StudyInfo Study, RunInfo? Run, StudyAddress Address, Permission Permission)
{
    public Guid RunId => Run?.Id ?? throw new ConflictException("This study has no finished run yet.");

    public bool Allows(Permission permission) => Permission >= permission;
}
