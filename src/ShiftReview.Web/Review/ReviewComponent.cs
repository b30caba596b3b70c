using Microsoft.AspNetCore.Components;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Notifications;
using ShiftReview.Storage.Review;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Review;

/// <summary>Shows marks or comments. It reads again when anyone adds a note, and not merely because its parent was drawn again.</summary>
public abstract class ReviewComponent : LoadingComponent, IDisposable
{
    private IDisposable? subscription;
    private object? read;

    [Parameter, EditorRequired]
    public StudyContext Current { get; set; } = null!;

    /// <summary>A subgroup's tables take no marks.</summary>
    protected bool HasMarks => Current.Run is { ParentRunId: null };

    protected bool MayMark => HasMarks && Current.Allows(Permission.Review);

    /// <summary>What is on show within the run; it is read when this changes.</summary>
    protected abstract object? Shown { get; }

    [Inject]
    private protected ReviewService Reviews { get; set; } = null!;

    [Inject]
    private ChangeFeed Feed { get; set; } = null!;

    public void Dispose()
    {
        subscription?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task ReadAsync();

    protected override void OnInitialized() =>
        subscription = Feed.Subscribe(ReviewService.Topic(Current.Study.Id), ReadAgainAsync);

    protected Task ReadAgainAsync() =>
        InvokeAsync(() =>
        {
            read = null;
            return RefreshAsync();
        });

    protected sealed override async Task LoadAsync()
    {
        var wanted = (Current.Run?.Id, Shown);
        if (!HasMarks || wanted.Equals(read))
            return;

        read = wanted;
        await ReadAsync();
    }
}
