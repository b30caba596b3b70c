using System.Collections.Concurrent;

namespace ShiftReview.Core.Tables;

/// <summary>What the tables of a run work out once between them, such as the order of a dataset's records.</summary>
internal sealed class SharedWork
{
    private readonly ConcurrentDictionary<(Type, string), Lazy<object>> done = new();

    public T Once<T>(string key, Func<T> work)
        where T : class => (T)done.GetOrAdd((typeof(T), key), _ => new Lazy<object>(work)).Value;
}
