using CsCheck;

namespace ShiftReview.Core.Tests.Support;

internal static class SeededCases
{
    /// <summary>The same cases in every run. The seed of CsCheck's own Sample fixes only the first.</summary>
    public static List<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2026);
        return [.. Enumerable.Range(0, count).Select(each => generator.Generate(random, null, out _))];
    }
}
