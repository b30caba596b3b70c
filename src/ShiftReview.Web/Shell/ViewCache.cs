using ShiftReview.Storage;

namespace ShiftReview.Web.Shell;

/// <summary>
/// Plots and overviews, made once for all who look at a run. It checks no access: read the run through the reader first,
/// and put the run's id in the key.
/// </summary>
internal sealed class ViewCache
{
    private const long MostBytes = 64 << 20;

    private readonly BoundedCache views = new(MostBytes);

    /// <param name="bytes">Roughly what it takes in memory.</param>
    public Task<T> GetAsync<T>(object key, long bytes, Func<T> make)
        where T : class => LoadAsync(key, bytes, () => Task.FromResult(make()));

    /// <inheritdoc cref="GetAsync"/>
    public Task<T> LoadAsync<T>(object key, long bytes, Func<Task<T>> load)
        where T : class => views.GetAsync((typeof(T), key), load, _ => bytes, CancellationToken.None);
}
