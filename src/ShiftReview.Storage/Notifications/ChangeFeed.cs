using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace ShiftReview.Storage.Notifications;

/// <summary>Passes on what any process announces with <see cref="Topics.NotifyAsync"/>, over one LISTEN connection.</summary>
internal sealed partial class ChangeFeed(Database database, ILogger<ChangeFeed> logger)
{
    private readonly Dictionary<string, HashSet<Subscription>> subscriptions = [];
    private readonly Dictionary<string, Task> sharedReads = [];

    /// <summary>
    /// Calls <paramref name="changed"/> on a pool thread after each change, one call at a time; changes during a call become one more call.
    /// It is also called after a lost connection, when changes may have been missed. Subscribe first and read afterwards.
    /// </summary>
    public IDisposable Subscribe(string topic, Func<Task> changed)
    {
        var subscription = new Subscription(this, topic);
        lock (subscriptions)
        {
            if (!subscriptions.TryGetValue(topic, out var listeners))
                subscriptions[topic] = listeners = [];
            listeners.Add(subscription);
        }

        _ = Task.Run(() => DeliverAsync(subscription, changed));
        return subscription;
    }

    /// <summary>
    /// Lets a topic's subscribers, who all ask the same thing after each change, share one read until the next change is heard.
    /// It can therefore lack a change that the caller has only just made.
    /// </summary>
    public Task<T> ReadOnceAsync<T>(string topic, Func<Task<T>> read)
    {
        lock (subscriptions)
        {
            if (sharedReads.GetValueOrDefault(topic) is Task<T> { IsFaulted: false } shared)
                return shared;

            var reading = Task.Run(read);
            if (subscriptions.ContainsKey(topic))
                sharedReads[topic] = reading;
            return reading;
        }
    }

    /// <summary>Listens until cancelled, and reconnects when PostgreSQL comes back.</summary>
    public async Task ListenAsync(CancellationToken token)
    {
        var address = new NpgsqlConnectionStringBuilder(database.ConnectionString) { Pooling = false, KeepAlive = 20 }.ToString();
        for (var reported = false; ; await Task.Delay(500, token))
        {
            try
            {
                await using var connection = new NpgsqlConnection(address);
                connection.Notification += (_, notice) => Signal(notice.Payload);
                await connection.OpenAsync(token);
                await connection.ExecuteAsync($"LISTEN {Topics.Channel}", [], token);
                reported = false;
                Signal(topic: null);
                while (true)
                    await connection.WaitAsync(token);
            }
            catch (Exception error) when (!token.IsCancellationRequested)
            {
                // The pooled connections died with this one.
                database.Source.Clear();
                if (!reported)
                    LogLost(logger, error.Message);
                reported = true;
            }
        }
    }

    [LoggerMessage(120, LogLevel.Warning, "The connection to PostgreSQL was lost and will be tried again: {Reason}")]
    private static partial void LogLost(ILogger logger, string reason);

    [LoggerMessage(121, LogLevel.Warning, "A subscriber to {Topic} failed with {ErrorType}")]
    private static partial void LogSubscriberFailed(ILogger logger, string topic, Type errorType);

    private void Signal(string? topic)
    {
        lock (subscriptions)
        {
            foreach (var changed in topic is null ? [.. subscriptions.Keys] : new[] { topic })
            {
                sharedReads.Remove(changed);
                foreach (var subscription in subscriptions.GetValueOrDefault(changed) ?? [])
                    subscription.Signals.Writer.TryWrite(true);
            }
        }
    }

    private async Task DeliverAsync(Subscription subscription, Func<Task> changed)
    {
        await foreach (var _ in subscription.Signals.Reader.ReadAllAsync())
        {
            try
            {
                if (!subscription.IsDisposed)
                    await changed();
            }
            catch (Exception error)
            {
                if (!subscription.IsDisposed)
                    LogSubscriberFailed(logger, subscription.Topic, error.GetType());
            }
        }
    }

    private sealed class Subscription(ChangeFeed feed, string topic) : IDisposable
    {
        public string Topic => topic;

        public bool IsDisposed { get; private set; }

        public Channel<bool> Signals { get; } =
            Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

        public void Dispose()
        {
            IsDisposed = true;
            Signals.Writer.TryComplete();
            lock (feed.subscriptions)
            {
                if (feed.subscriptions.TryGetValue(topic, out var listeners) && listeners.Remove(this) && listeners.Count == 0)
                {
                    feed.subscriptions.Remove(topic);
                    feed.sharedReads.Remove(topic);
                }
            }
        }
    }
}
