using Microsoft.EntityFrameworkCore;
using Npgsql;
using ShiftReview.Storage.Jobs;

namespace ShiftReview.Storage.Tests.Jobs;

public sealed class JobAttemptTests(DatabaseFixture fixture) : IClassFixture<DatabaseFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Only_the_latest_attempt_can_publish()
    {
        var job = await EnqueueAsync();
        var (first, second) = (await ClaimAsync(job), await ClaimAsync(job));

        Assert.False(await first!.CheckInAsync(Token));
        await Assert.ThrowsAsync<AttemptSupersededException>(() =>
            first.PublishAsync(db => RenameAsync(db, job, "first"), Token)
        );
        await second!.PublishAsync(db => RenameAsync(db, job, "second"), Token);

        Assert.Equal("second", await NameAsync(job));
        Assert.Null(await ClaimAsync(job));
        Assert.Equal(
            ["test.succeeded"],
            await fixture.QueryAsync<string>("SELECT action FROM history WHERE study_id = $1", job.StudyId)
        );
    }

    [Fact]
    public async Task An_attempt_that_loses_the_job_while_it_writes_leaves_nothing()
    {
        var job = await EnqueueAsync();
        var attempt = await ClaimAsync(job);

        await Assert.ThrowsAsync<AttemptSupersededException>(() =>
            attempt!.PublishAsync(
                async db =>
                {
                    await RenameAsync(db, job, "late");
                    await fixture.QueryAsync<int>("UPDATE jobs SET attempt = attempt + 1 WHERE id = $1", job.Id);
                },
                Token
            )
        );
        Assert.Equal("A study", await NameAsync(job));
    }

    [Fact]
    public async Task A_stalled_transaction_does_not_hold_up_the_next_attempt()
    {
        var job = await EnqueueAsync();
        var (holding, resumed) = (new TaskCompletionSource(), new TaskCompletionSource());
        var stalled = (await ClaimAsync(job))!.PublishAsync(
            async db =>
            {
                await RenameAsync(db, job, "stalled");
                holding.SetResult();
                await resumed.Task;
            },
            Token
        );
        await holding.Task;

        await (await ClaimAsync(job))!.PublishAsync(db => RenameAsync(db, job, "next"), Token);
        resumed.SetResult();

        await Assert.ThrowsAnyAsync<Exception>(() => stalled);
        Assert.Equal("next", await NameAsync(job));
    }

    [Fact]
    public async Task A_shutdown_costs_no_try_and_a_crash_costs_one()
    {
        var job = await EnqueueAsync();
        await (await ClaimAsync(job))!.HandBackAsync(blameless: true, Token);
        for (var crash = 0; crash < Job.Tries; crash++)
            Assert.False((await ClaimAsync(job))!.IsOutOfTries);

        Assert.True((await ClaimAsync(job))!.IsOutOfTries);
    }

    [Fact]
    public async Task The_database_refuses_an_illegal_move()
    {
        var job = await EnqueueAsync();
        await Assert.ThrowsAsync<PostgresException>(() =>
            fixture.QueryAsync<int>("UPDATE jobs SET status = 'succeeded' WHERE id = $1", job.Id)
        );

        await (await ClaimAsync(job))!.FailAsync("No.", tidy: null, Token);
        await Assert.ThrowsAsync<PostgresException>(() =>
            fixture.QueryAsync<int>("UPDATE jobs SET status = 'running' WHERE id = $1", job.Id)
        );
        await Assert.ThrowsAsync<PostgresException>(() =>
            fixture.QueryAsync<int>("UPDATE jobs SET error = NULL WHERE id = $1", job.Id)
        );
    }

    private static Task<int> RenameAsync(ShiftReviewDb db, Job job, string name) =>
        db
            .Studies.Where(study => study.Id == job.StudyId)
            .ExecuteUpdateAsync(set => set.SetProperty(study => study.Name, name), Token);

    private async Task<string> NameAsync(Job job) =>
        (await fixture.QueryAsync<string>("SELECT name FROM studies WHERE id = $1", job.StudyId))[0];

    private Task<JobAttempt?> ClaimAsync(Job job) => JobAttempt.ClaimAsync(fixture.Database, TimeProvider.System, job.Id, Token);

    private async Task<Job> EnqueueAsync()
    {
        var job = new Job
        {
            StudyId = (await fixture.AddStudyAsync()).Id,
            Kind = "test",
            Title = "A job",
            RequestedBy = "ann",
            RequestedAt = DateTimeOffset.UtcNow,
        };
        await using var db = fixture.Database.CreateDbContext();
        await db.EnqueueAsync(job, Token);
        await db.SaveChangesAsync(Token);
        return job;
    }
}
