namespace ShiftReview.Storage.Tests;

public sealed class BoundedCacheTests
{
    private readonly BoundedCache cache = new(limit: 10);
    private readonly List<string> loads = [];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_least_recently_used_value_makes_room()
    {
        foreach (var key in (string[])["aaaa", "bbbb", "aaaa", "cccc", "aaaa", "bbbb"])
            await GetAsync(key);
        Assert.Equal(["aaaa", "bbbb", "cccc", "bbbb"], loads);
    }

    [Fact]
    public async Task A_value_over_the_limit_is_kept_until_the_next_comes()
    {
        foreach (var key in (string[])["much too long", "much too long", "a", "much too long"])
            await GetAsync(key);
        Assert.Equal(["much too long", "a", "much too long"], loads);
    }

    [Fact]
    public async Task Those_who_ask_together_share_one_load_and_one_may_give_up()
    {
        var loading = new TaskCompletionSource<string>();
        using var impatient = new CancellationTokenSource();
        var first = cache.GetAsync("key", () => loading.Task, _ => 1, impatient.Token);
        var second = GetAsync("key");
        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        loading.SetResult("shared");

        Assert.Equal("shared", await second);
    }

    [Fact]
    public async Task A_failure_is_not_kept()
    {
        await Assert.ThrowsAsync<IOException>(() => cache.GetAsync<string>("key", () => throw new IOException(), _ => 1, Token));
        Assert.Equal("key", await GetAsync("key"));
    }

    private Task<string> GetAsync(string key) =>
        cache.GetAsync(
            key,
            () =>
            {
                loads.Add(key);
                return Task.FromResult(key);
            },
            value => value.Length,
            Token
        );
}
