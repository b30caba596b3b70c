using System.Runtime.ExceptionServices;

namespace ShiftReview.Core.Tables;

internal static class Work
{
    /// <summary>Uses every core, and lets a refusal through as itself and not wrapped in an aggregate.</summary>
    public static void InParallel(int count, Action<int> body, CancellationToken cancellation = default)
    {
        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                body
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
