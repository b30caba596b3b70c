namespace ShiftReview.Benchmarks;

internal static class Report
{
    public static void Line(string work, string figures) => Console.WriteLine($"  {work,-44}{figures}");

    public static double Median(IEnumerable<double> values) => Percentile(values, 50);

    /// <summary>By nearest rank.</summary>
    public static double Percentile(IEnumerable<double> values, int percent)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)Math.Ceiling(sorted.Count * percent / 100.0) - 1];
    }

    public static string Latency(IReadOnlyCollection<double> milliseconds) =>
        $"median {Median(milliseconds):F0} ms, 95% within {Percentile(milliseconds, 95):F0} ms ({milliseconds.Count} clicks)";
}
