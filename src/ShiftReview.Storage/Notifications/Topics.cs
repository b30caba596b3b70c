namespace ShiftReview.Storage.Notifications;

/// <summary>What <see cref="ChangeFeed"/> can be asked about. Any other short string serves as a topic too.</summary>
internal static class Topics
{
    public const string Channel = "shiftreview";

    /// <summary>Any study, or the status of any job, changed.</summary>
    public const string Studies = "studies";

    /// <summary>A job is waiting for a worker.</summary>
    public const string Queue = "queue";

    /// <summary>The study, its cuts or plans, or the status of one of its jobs changed.</summary>
    public static string Study(Guid id) => $"study/{id}";

    /// <summary>A job's status or progress changed. A run's id is its job's.</summary>
    public static string Job(Guid id) => $"job/{id}";

    /// <summary>Tells subscribers in every process. Inside a transaction they hear of it if and when that commits.</summary>
    public static Task NotifyAsync(this ShiftReviewDb db, string topic, CancellationToken token = default) =>
        db.Database.ExecuteSqlAsync($"SELECT pg_notify({Channel}, {topic})", token);

    public static async Task NotifyStudyAsync(this ShiftReviewDb db, Guid studyId, CancellationToken token = default)
    {
        await db.NotifyAsync(Study(studyId), token);
        await db.NotifyAsync(Studies, token);
    }
}
