using Microsoft.AspNetCore.Components;

namespace ShiftReview.Web.Shell;

/// <summary>Loads whenever its parameters are set. Loads never overlap, and what is on screen stays until the last of them is done.</summary>
public abstract class LoadingComponent : ComponentBase
{
    private bool isLoading;
    private bool isStale;

    /// <summary>False in the first render, which comes before the first load has ended.</summary>
    protected bool IsLoaded { get; private set; }

    protected abstract Task LoadAsync();

    protected override Task OnParametersSetAsync() => ReloadAsync();

    protected override bool ShouldRender() => !isLoading;

    protected async Task ReloadAsync()
    {
        isStale = true;
        if (isLoading)
            return;

        isLoading = true;
        try
        {
            while (isStale)
            {
                isStale = false;
                await LoadAsync();
            }

            IsLoaded = true;
        }
        finally
        {
            isLoading = false;
        }
    }

    /// <summary>For a subscription to the change feed, which calls from another thread.</summary>
    protected Task RefreshAsync() =>
        InvokeAsync(async () =>
        {
            try
            {
                await ReloadAsync();
                StateHasChanged();
            }
            catch (Exception error)
            {
                await DispatchExceptionAsync(error);
            }
        });
}
