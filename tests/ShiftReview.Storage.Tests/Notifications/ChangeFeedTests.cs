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
}
