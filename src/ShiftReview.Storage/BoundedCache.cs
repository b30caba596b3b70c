namespace ShiftReview.Storage;

/// <summary>
/// Keeps the most recently used values up to a size, and loads each only once however many ask at the same time.
/// Unlike <c>MemoryCache</c> it makes room for a new value, even one over the limit, and never turns it away.
/// </summary>
internal sealed class BoundedCache(long limit)
{
    private readonly Dictionary<object, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> byUse = [];
    private long size;

    /// <param name="load">Shared by all who wait, so it takes no caller's token.</param>
    public async Task<T> GetAsync<T>(object key, Func<Task<T>> load, Func<T, long> weigh, CancellationToken token)
        where T : class
    {
        Task<object> value;
        lock (entries)
        {
            if (entries.TryGetValue(key, out var node))
                byUse.Remove(node);
            else
                entries[key] = node = Start(new Entry(key), load, weigh);

            byUse.AddFirst(node);
            value = node.Value.Value!;
        }

        return (T)await value.WaitAsync(token);
    }

    private LinkedListNode<Entry> Start<T>(Entry entry, Func<Task<T>> load, Func<T, long> weigh)
        where T : class
    {
        var node = new LinkedListNode<Entry>(entry);
        entry.Value = Task.Run<object>(async () =>
        {
            try
            {
                var value = await load();
                Admit(node, weigh(value));
                return value;
            }
            catch
            {
                lock (entries)
                    Remove(node);
                throw;
            }
        });
        return node;
    }

    private void Admit(LinkedListNode<Entry> node, long weight)
    {
        lock (entries)
        {
            if (node.List is null)
                return;

            size += node.Value.Weight = weight;
            for (var oldest = byUse.Last; oldest is not null && size > limit;)
            {
                var next = oldest.Previous;
                if (oldest != node && oldest.Value.Weight > 0)
                    Remove(oldest);
                oldest = next;
            }
        }
    }

    private void Remove(LinkedListNode<Entry> node)
    {
        if (node.List is null)
            return;

        byUse.Remove(node);
        entries.Remove(node.Value.Key);
        size -= node.Value.Weight;
    }

    private sealed record Entry(object Key)
    {
        public Task<object>? Value { get; set; }

        public long Weight { get; set; }
    }
}
