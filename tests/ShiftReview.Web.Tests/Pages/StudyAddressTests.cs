using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Tests.Pages;

public sealed class StudyAddressTests
{
    private static readonly Guid Study = Guid.NewGuid();

    [Theory]
    [InlineData("Week 2")]
    [InlineData("a&b=c#d?")]
    [InlineData("100% + µg/L")]
    [InlineData("../../x")]
    public void Any_text_comes_back_from_the_URL_unchanged(string text)
    {
        var address = new StudyAddress(Study, StudyTabs.Subject)
        {
            Run = Guid.NewGuid(),
            Table = text,
            Parameter = text,
            Group = text,
            Visit = text,
            Arms = [text, "Placebo"],
            Reference = text,
            Cell = 7,
            Pick = text,
            Search = text,
            Sort = text,
            Page = 2,
            Subject = text,
            Focus = text,
            From = text,
        };

        var read = StudyAddress.Parse(address.Href)!;

        Assert.Equal(address.Arms, read.Arms);
        Assert.Equal(address, read with { Arms = address.Arms });
    }

    [Fact]
    public void An_address_is_relative_so_that_it_works_under_a_path_prefix() =>
        Assert.Equal($"studies/{Study}", new StudyAddress(Study).Href);

    [Fact]
    public void A_damaged_run_id_is_not_taken_for_the_newest_run() =>
        Assert.Equal(Guid.Empty, StudyAddress.Parse($"studies/{Study}/tables?run=01a2&cell=5")!.Run);

    [Fact]
    public void Another_run_keeps_the_filters_and_closes_the_cell()
    {
        var address = new StudyAddress(Study, StudyTabs.Tables)
        {
            Parameter = "ALT",
            Visit = "Week 2",
            Cell = 7,
            Page = 3,
        };

        Assert.Equal($"studies/{Study}/tables?run={Study}&parameter=ALT&visit=Week%202", address.InRun(Study).Href);
    }
}
