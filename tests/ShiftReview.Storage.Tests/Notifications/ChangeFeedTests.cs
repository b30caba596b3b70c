using System.Threading.Channels;
using Microsoft.Extensions.Logging.Abstractions;
using ShiftReview.Storage.Notifications;
using ShiftReview.Testing;

namespace ShiftReview.Storage.Tests.Notifications;

public sealed class ChangeFeedTests(DatabaseFixture fixture) : IClassFixture<DatabaseFixture>
{
    [Fact]
    public async Task A_subscriber_hears_of_its_topic_and_of_a_lost_connection()
    {
        using var stop = new CancellationTokenSource(Patience.Limit);
        var feed = new ChangeFeed(fixture.Database, NullLogger<ChangeFeed>.Instance);
        var heard = Channel.CreateUnbounded<string>();
        async Task<string[]> HearAsync(int count) =>
            [.. (await heard.Reader.ReadAllAsync(stop.Token).Take(count).ToListAsync(stop.Token)).Order()];
        async Task NotifyAsync(string topic)
        {
            await using var db = fixture.Database.CreateDbContext();
            await db.NotifyAsync(topic, stop.Token);
        }

        using var a = feed.Subscribe("a", () => heard.Writer.WriteAsync("a").AsTask());
        using var b = feed.Subscribe("b", () => heard.Writer.WriteAsync("b").AsTask());
        var listening = feed.ListenAsync(stop.Token);
        Assert.Equal(["a", "b"], await HearAsync(2));

        await NotifyAsync("b");
        Assert.Equal(["b"], await HearAsync(1));

        await fixture.QueryAsync<bool>(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'"
        );
        Assert.Equal(["a", "b"], await HearAsync(2));

        b.Dispose();
        await NotifyAsync("b");
        await NotifyAsync("a");
        Assert.Equal(["a"], await HearAsync(1));

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
    }

    [Fact]
    public async Task Subscribers_share_a_read_until_the_next_change_but_never_a_failure()
    {
        using var stop = new CancellationTokenSource(Patience.Limit);
        var feed = new ChangeFeed(fixture.Database, NullLogger<ChangeFeed>.Instance);
        var heard = Channel.CreateUnbounded<bool>();
        var reads = 0;
        Task<int> ReadAsync() => feed.ReadOnceAsync("shared", () => Task.FromResult(++reads));

        var subscription = feed.Subscribe("shared", () => heard.Writer.WriteAsync(true).AsTask());
        var listening = feed.ListenAsync(stop.Token);
        await heard.Reader.ReadAsync(stop.Token);
        await Assert.ThrowsAsync<IOException>(() =>
            feed.ReadOnceAsync("shared", () => Task.FromException<int>(new IOException()))
        );
        Assert.Equal((1, 1), (await ReadAsync(), await ReadAsync()));

        await using (var db = fixture.Database.CreateDbContext())
            await db.NotifyAsync("shared", stop.Token);
        await heard.Reader.ReadAsync(stop.Token);
        Assert.Equal((2, 2), (await ReadAsync(), await ReadAsync()));

        subscription.Dispose();
        Assert.Equal((3, 4), (await ReadAsync(), await ReadAsync()));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
    }
}
