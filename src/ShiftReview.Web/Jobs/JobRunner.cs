using System.Diagnostics;
using System.Diagnostics.Metrics;
using Quartz;
using ShiftReview.Core;
using ShiftReview.Storage;
using ShiftReview.Storage.Jobs;
using ShiftReview.Web.Hosting;

namespace ShiftReview.Web.Jobs;

/// <summary>One attempt at a job: claims it, runs its handler, passes on progress and cancellation, and settles what happens after a fault.</summary>
/// <remarks>Quartz stores this type's name with each waiting job.</remarks>
internal sealed class JobRunner(Database database, IServiceScopeFactory scopes, TimeProvider clock, ILogger<JobRunner> logger)
    : IJob
{
    public const string TelemetryName = "ShiftReview";

    private static readonly ActivitySource Activities = new(TelemetryName);

    private static readonly Histogram<double> Durations = new Meter(TelemetryName).CreateHistogram<double>(
        "shiftreview.job.duration",
        "s",
        "How long an attempt at a job took"
    );

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            var jobId = Guid.Parse(context.JobDetail.Key.Name);
            if (await JobAttempt.ClaimAsync(database, clock, jobId, CancellationToken.None) is not { } attempt)
                return;

            var job = attempt.Job;
            using var activity = Activities
                .StartActivity($"job {job.Kind}")
                ?.SetTag("job.id", job.Id)
                .SetTag("job.attempt", job.Attempt);
            var started = Stopwatch.GetTimestamp();
            Log.JobStarted(logger, job.Id, job.Kind, job.Attempt);

            var outcome = await AttemptAsync(attempt, cancellationToken);
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            activity?.SetTag("job.outcome", outcome);
            Durations.Record(seconds, new("job.kind", job.Kind), new("job.outcome", outcome));
            Log.JobEnded(logger, job.Id, job.Kind, job.Attempt, seconds, outcome);
        }
        catch (AttemptSupersededException)
        {
            // Someone else settled the job while this attempt was recording its failure.
        }
        catch (Exception error)
        {
            // The job is still unfinished, so the dispatcher brings it back once the database answers.
            Log.QueueUnreachable(logger, error.Message);
        }
    }

    private static string GaveUp(string cause) =>
        $"This stopped {Job.Tries} times before it could finish, and was given up. {cause} Nothing that was stored is lost. "
        + "Try again; if it stops again, ask whoever runs ShiftReview to look at its log.";

    private async Task<string> AttemptAsync(JobAttempt attempt, CancellationToken shutdown)
    {
        if (attempt.IsOutOfTries)
            return await FailAsync(attempt, GaveUp("The worker ended each time, perhaps for lack of memory."));

        try
        {
            await WatchedAsync(attempt, shutdown);
            return "finished";
        }
        catch (InputException refusal)
        {
            return await FailAsync(attempt, refusal.Message);
        }
        catch (Exception error)
        {
            if (!await attempt.SurvivesAsync(CancellationToken.None))
                return "superseded";

            if (!shutdown.IsCancellationRequested)
            {
                var cause = error is AggregateException { InnerException: { } inner } ? inner : error;
                if (cause is InputException)
                    return await FailAsync(attempt, cause.Message);

                Log.JobCrashed(logger, attempt.Job.Id, attempt.Job.Attempt, cause.GetType(), cause.StackTrace);
                if (attempt.Job.TriesLeft == 0)
                    return await FailAsync(attempt, GaveUp($"The last fault was {cause.GetType().Name}."));
            }

            await attempt.HandBackAsync(blameless: shutdown.IsCancellationRequested, CancellationToken.None);
            return "handed back";
        }
    }

    private static async Task<string> FailAsync(JobAttempt attempt, string error)
    {
        await attempt.FailAsync(error, tidy: null, CancellationToken.None);
        return "failed";
    }

    private async Task WatchedAsync(JobAttempt attempt, CancellationToken shutdown)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        await using var scope = scopes.CreateAsyncScope();
        var handler = scope.ServiceProvider.GetRequiredKeyedService<IJobHandler>(attempt.Job.Kind);
        var work = Task.Run(() => handler.RunAsync(attempt, stop.Token), CancellationToken.None);
        while (await Task.WhenAny(work, Task.Delay(200, CancellationToken.None)) != work)
        {
            try
            {
                // Once a job has published, it is no longer current either, and may still be tidying up.
                if (!await attempt.CheckInAsync(CancellationToken.None) && !attempt.IsEnding)
                    await stop.CancelAsync();
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // The database is away. The work goes on, since it may be back before there is anything to write.
            }
        }

        await work;
    }
}
