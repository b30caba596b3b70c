using ShiftReview.Storage.Jobs;

namespace ShiftReview.Web.Jobs;

/// <summary>Does one kind of job. Register it in <see cref="JobsFeature"/> under that kind.</summary>
internal interface IJobHandler
{
    /// <summary>
    /// Ends with <see cref="JobAttempt.PublishAsync"/> or <see cref="JobAttempt.FailAsync"/>. An <see cref="Core.InputException"/> fails the job
    /// with its message; any other exception costs it one of its tries. There is no current user, and the work may be started over at any point.
    /// </summary>
    /// <param name="token">Cancelled when the job is, when another worker has taken it, and at shutdown.</param>
    Task RunAsync(JobAttempt attempt, CancellationToken token);
}
