namespace ShiftReview.Web.Hosting;

/// <summary>The host's log events. They carry ids and never names, file contents or the message of an unexpected error, which may quote data.</summary>
internal static partial class Log
{
    [LoggerMessage(200, LogLevel.Error, "The private PostgreSQL stopped and did not start again: {Reason}")]
    public static partial void ClusterNotRevived(ILogger logger, string reason);

    [LoggerMessage(201, LogLevel.Error, "{Method} {Route} failed with {ErrorType} {StackTrace}")]
    public static partial void RequestFailed(ILogger logger, string method, string? route, Type errorType, string? stackTrace);

    [LoggerMessage(210, LogLevel.Information, "Job {JobId} ({Kind}) started, attempt {Attempt}")]
    public static partial void JobStarted(ILogger logger, Guid jobId, string kind, int attempt);

    [LoggerMessage(211, LogLevel.Information, "Job {JobId} ({Kind}) attempt {Attempt} ended after {Seconds:F1} s: {Outcome}")]
    public static partial void JobEnded(ILogger logger, Guid jobId, string kind, int attempt, double seconds, string outcome);

    [LoggerMessage(212, LogLevel.Error, "Job {JobId} attempt {Attempt} broke off with {ErrorType} {StackTrace}")]
    public static partial void JobCrashed(ILogger logger, Guid jobId, int attempt, Type errorType, string? stackTrace);

    [LoggerMessage(213, LogLevel.Warning, "The queue could not be reached and will be tried again: {Reason}")]
    public static partial void QueueUnreachable(ILogger logger, string reason);
}
