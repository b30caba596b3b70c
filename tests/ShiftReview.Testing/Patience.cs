using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ShiftReview.Testing;

internal static class Patience
{
    /// <summary>Long enough for a loaded machine; only a failing test waits this long.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static async Task UntilAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(100))
        {
            if (waited.Elapsed > Limit)
                throw new TimeoutException($"It never came true: {what}");
        }
    }
}
