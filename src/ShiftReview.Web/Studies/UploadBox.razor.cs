using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Studies;

public sealed record ChosenFile(string Name, long Size, bool IsPlan);

/// <summary>Chooses files and sends them to the API. The browser holds and streams them, so no byte passes through the circuit.</summary>
public sealed partial class UploadBox : IAsyncDisposable
{
    private ElementReference box;
    private DotNetObjectReference<UploadBox>? self;
    private IJSObjectReference? uploader;
    private ChosenFile[] files = [];
    private string name = "";
    private string? refusal;
    private bool isSending;

    /// <summary>The study that gets a new cut; null makes a new study.</summary>
    [Parameter]
    public Guid? StudyId { get; set; }

    [Parameter]
    public EventCallback Uploaded { get; set; }

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    private bool IsLocked => uploader is null || isSending;

    [JSInvokable]
    public void FilesChanged(ChosenFile[] chosen)
    {
        (files, refusal) = (chosen, null);
        StateHasChanged();
    }

    [JSInvokable]
    public async Task Accepted(Guid studyId, Guid runId)
    {
        Navigation.NavigateTo(new StudyAddress(studyId) { Run = runId }.Href);
        await Uploaded.InvokeAsync();
    }

    /// <param name="message">Null when the user cancelled.</param>
    [JSInvokable]
    public void Stopped(string? message)
    {
        (isSending, refusal) = (false, message);
        StateHasChanged();
    }

    public async ValueTask DisposeAsync()
    {
        await DetachAsync(uploader);
        self?.Dispose();
    }

    internal static async Task DetachAsync(IJSObjectReference? uploader)
    {
        try
        {
            if (uploader is not null)
            {
                await uploader.InvokeVoidAsync("detach");
                await uploader.DisposeAsync();
            }
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException)
        {
            // The page has gone, and the upload with it.
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
            return;

        self = DotNetObjectReference.Create(this);
        uploader = await Browser.InvokeAsync<IJSObjectReference>("shiftReview.uploader", box, self);
        StateHasChanged();
    }

    private async Task SendAsync()
    {
        (isSending, refusal) = (true, null);
        await uploader!.InvokeVoidAsync("send", StudyId is { } id ? $"api/studies/{id}/cuts" : "api/studies", name);
    }

    private async Task RemoveAsync(int index) => await uploader!.InvokeVoidAsync("remove", index);

    private async Task CancelAsync() => await uploader!.InvokeVoidAsync("cancel");
}
