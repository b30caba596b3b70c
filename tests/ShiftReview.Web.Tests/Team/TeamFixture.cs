using ShiftReview.Storage.History;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Team;

/// <summary>One app in Team mode. Each test adds its own people and studies.</summary>
[CollectionDefinition(nameof(TeamFixture))]
public sealed class TeamFixture : IAsyncLifetime, ICollectionFixture<TeamFixture>
{
    internal TeamApp Team { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Team = await TeamApp.StartAsync();

    public ValueTask DisposeAsync() => Team.DisposeAsync();

    /// <summary>The newest page of what this person sees, each as "who action detail".</summary>
    internal async Task<List<string>> HistoryAsync(TestPerson reader, HistoryFilter? filter = null) =>
        [
            .. (await Team.As<HistoryService>(reader).PageAsync(filter ?? new(), 1)).Entries.Select(entry =>
                $"{entry.Who} {entry.Action} {entry.Detail}".Trim()
            ),
        ];

    internal Task<List<T>> QueryAsync<T>(string sql, params object[] parameters) =>
        TestPostgres.QueryAsync<T>(Team.App.ConnectionString, sql, parameters);
}
