using Microsoft.EntityFrameworkCore;
using Npgsql;
using ShiftReview.Storage.History;
using ShiftReview.Testing;

namespace ShiftReview.Storage.Tests;

public sealed class SchemaTests(DatabaseFixture fixture) : IClassFixture<DatabaseFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_change_to_the_model_has_a_migration()
    {
        using var db = fixture.Database.CreateDbContext();
        Assert.False(db.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task Simultaneous_starts_migrate_once()
    {
        var connectionString = await TestPostgres.CreateDatabaseAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        await using var database = TestPostgres.Connect(connectionString);
                        await database.StartAsync(Token);
                    })
                )
        );

        Assert.Equal(
            Schema.Known,
            await TestPostgres.QueryAsync<string>(connectionString, "SELECT migration_id FROM migrations ORDER BY 1")
        );
    }

    [Fact]
    public async Task A_database_from_a_newer_release_is_refused()
    {
        await using var database = await TestPostgres.OpenAsync();
        await TestPostgres.QueryAsync<int>(
            database.ConnectionString,
            "INSERT INTO migrations VALUES ('29990101000000_Future', '99')"
        );

        var refusal = await Assert.ThrowsAsync<SetupException>(() => database.StartAsync(Token));
        Assert.Contains("newer release", refusal.Message);
        Assert.Contains("29990101000000_Future", refusal.Message);
    }

    [Fact]
    public void A_connection_string_that_cannot_be_read_is_not_quoted()
    {
        var refusal = Assert.Throws<SetupException>(() => TestPostgres.Connect("postgres://ann:hunter2@db/shiftreview"));
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory]
    [InlineData("UPDATE history SET who = 'someone else'")]
    [InlineData("DELETE FROM history")]
    [InlineData("TRUNCATE history")]
    public async Task The_database_refuses_to_change_the_history(string statement)
    {
        var study = await fixture.AddStudyAsync();
        await using var db = fixture.Database.CreateDbContext();
        db.Record(study, "ann", TimeProvider.System, HistoryActions.StudyCreated, "");
        await db.SaveChangesAsync(Token);

        var refusal = await Assert.ThrowsAsync<PostgresException>(() => fixture.QueryAsync<int>(statement));
        Assert.Equal(PostgresErrorCodes.RestrictViolation, refusal.SqlState);
        Assert.Equal(["ann"], await fixture.QueryAsync<string>("SELECT who FROM history WHERE study_id = $1", study.Id));
    }
}
