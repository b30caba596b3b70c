using System.CommandLine;
using ShiftReview.Testing;
using ShiftReview.Web.Commands;
using ShiftReview.Web.Tests.Review;

namespace ShiftReview.Web.Tests.Commands;

public sealed class CompareCommandTests : IDisposable
{
    private const string Counts =
        "TEST,TRT,FROM,TO,n,ids\nAlanine aminotransferase,Drug,N,H,1 (50.0),S1\nALT,Drug,N,N,1 (50.0),S2\nALT,Placebo,N,N,1 (100),S3";

    private readonly TempFolder folder = new();

    public CompareCommandTests()
    {
        File.WriteAllText(folder["adlb.csv"], ReviewApp.Adlb);
        File.WriteAllText(folder["plan.json"], ReviewApp.Plan);
        Assert.Equal(
            0,
            Run(new ComputeCommand(), "--plan", folder["plan.json"], "--data", folder["adlb.csv"], "--out", folder["out"]).Code
        );
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("S3", "S3", 0, "All 3 cells compared agree.")]
    [InlineData(
        "1 (100)",
        "2 (100)",
        1,
        "different: t · ALT · Week 2 · Placebo · Normal → Normal (row 3): n is 1 here and 2 there"
    )]
    [InlineData("S3", "S9", 1, "only here: S3; only there: S9")]
    [InlineData("FROM", "WAS", 2, "no column of the file is mapped to baseline")]
    public void The_exit_code_says_whether_the_counts_agree(string was, string now, int code, string said)
    {
        var outcome = Compare(Counts.Replace(was, now, StringComparison.Ordinal));

        Assert.Equal(code, outcome.Code);
        Assert.Contains(said, outcome.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void A_guess_can_be_overridden() =>
        Assert.Equal(0, Compare(Counts.Replace("FROM", "WAS", StringComparison.Ordinal), "--map", "baseline=was").Code);

    [Fact]
    public void The_products_own_cells_agree_with_themselves_under_the_strictest_check()
    {
        var outcome = Compare(File.ReadAllText(folder["out/cells.csv"]), "--strict", "--out", folder["report.csv"]);

        Assert.Equal(0, outcome.Code);
        Assert.Equal(1 + 48, File.ReadAllLines(folder["report.csv"]).Length);
    }

    [Theory]
    [InlineData("--tabel")]
    [InlineData("--map=arm")]
    [InlineData("--table=other")]
    public void A_mistyped_command_is_refused_and_not_taken_for_a_difference(string argument) =>
        Assert.Equal(2, Compare(Counts, argument).Code);

    private static (int Code, string Said) Run(Command command, params string[] arguments)
    {
        using var said = new StringWriter();
        var code = Refusals.InvokeAsync(command.Parse(arguments), new() { Output = said, Error = said }).GetAwaiter().GetResult();
        return (code, said.ToString());
    }

    private (int Code, string Said) Compare(string counts, params string[] more)
    {
        File.WriteAllText(folder["theirs.csv"], counts);
        return Run(new CompareCommand(), [folder["out"], folder["theirs.csv"], .. more]);
    }
}
