using System.CommandLine;
using ShiftReview.Web.Commands;

namespace ShiftReview.Web.Tests.Commands;

public sealed class ConvertCommandTests : IDisposable
{
    private const string Ambiguous = "Patient;Collected;Result\n007;03/04/2025;1,234\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Source => Path.Combine(folder.FullName, "labs.txt");

    private string Target => Path.Combine(folder.FullName, "out.csv");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_flags_settle_an_ambiguous_file()
    {
        var (exitCode, _) = Convert(Ambiguous, "--out", Target, "--date-order", "day-month", "--decimal-mark", "comma");

        Assert.Equal(0, exitCode);
        Assert.Equal("Patient,Collected,Result\n007,2025-04-03,1.234\n", File.ReadAllText(Target));
    }

    [Fact]
    public void An_ambiguous_text_file_is_refused_and_nothing_is_written()
    {
        var (exitCode, errors) = Convert(Ambiguous, "--out", Target);

        Assert.Equal(2, exitCode);
        Assert.Matches("\"Collected\" of labs.txt .*03/04/2025.*--date-order", errors);
        Assert.False(File.Exists(Target));
    }

    [Fact]
    public void Text_that_a_file_declares_as_text_is_written_as_stored_with_a_warning()
    {
        var (exitCode, errors) = Convert(
            """{"columns": [{"name": "LOT", "dataType": "string"}], "rows": [["03/04/25"]]}""",
            "--out",
            Target
        );

        Assert.Equal(0, exitCode);
        Assert.StartsWith("warning:", errors, StringComparison.Ordinal);
        Assert.Equal("LOT\n03/04/25\n", File.ReadAllText(Target));
    }

    [Fact]
    public void The_source_is_never_overwritten()
    {
        Assert.Equal(2, Convert("a;b\n1;2\n", "--out", Source).ExitCode);
        Assert.Equal("a;b\n1;2\n", File.ReadAllText(Source));
    }

    private (int ExitCode, string Errors) Convert(string content, params string[] flags)
    {
        File.WriteAllText(Source, content);
        using var errors = new StringWriter();
        var exitCode = new ConvertCommand().Parse([Source, .. flags]).Invoke(new InvocationConfiguration { Error = errors });
        return (exitCode, errors.ToString());
    }
}
