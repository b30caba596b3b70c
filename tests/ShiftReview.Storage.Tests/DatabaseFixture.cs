using ShiftReview.Storage.Studies;
using ShiftReview.Testing;

namespace ShiftReview.Storage.Tests;

public sealed class DatabaseFixture : IAsyncLifetime
{
    internal Database Database { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Database = await TestPostgres.OpenAsync();

    public ValueTask DisposeAsync() => Database.DisposeAsync();

    internal async Task<Study> AddStudyAsync()
    {
        await using var db = Database.CreateDbContext();
        var study = db
            .Studies.Add(
                new Study
                {
                    Id = Guid.NewGuid(),
                    Name = "A study",
                    CreatedAt = DateTimeOffset.UtcNow,
                    CreatedBy = "ann",
                }
            )
            .Entity;
        await db.SaveChangesAsync();
        return study;
    }

    internal Task<List<T>> QueryAsync<T>(string sql, params object[] parameters) =>
        TestPostgres.QueryAsync<T>(Database.ConnectionString, sql, parameters);
}
