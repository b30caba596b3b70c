using ShiftReview.Core.Results;
using ShiftReview.Formats.Demo;
using ShiftReview.Web.Overview;

namespace ShiftReview.Web.Tests.Pages;

[Collection(nameof(PagesApp))]
public sealed class OverviewTests(PagesApp shared)
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_liver_signal_tops_the_chance_findings_of_other_draws_of_the_demo(int seed)
    {
        var found = await ReadAsync((await shared.App.AddDemoStudyAsync(new DemoStudy { Seed = seed, Subjects = 150 })).Id);

        var ranked = Ranking.Rank(found.Parameters, Ranking.DefaultReference(found.Arms));

        Assert.Equal(["ALT", "AST"], ranked.Take(2).Select(row => row.Parameter.Heading.Parameter).Order(StringComparer.Ordinal));
        Assert.Equal(("High Dose", "Placebo"), (ranked[0].Excess!.Share.Arm, ranked[0].Excess!.Reference.Arm));
    }

    [Fact]
    public void A_large_difference_among_a_few_ranks_below_a_smaller_one_among_many()
    {
        var ranked = Ranking.Rank([Shares("none", 0, 0, 200), Shares("few", 0, 2, 3), Shares("many", 10, 50, 200)], "Placebo");

        Assert.Equal(["many", "few", "none"], ranked.Select(row => row.Parameter.Heading.Parameter));
        Assert.Equal(0.2, ranked[0].Excess!.Difference.Value, 12);

        static ParameterShares Shares(string name, int placebo, int drug, int atRisk) =>
            new(
                new SectionHeading("", name, name),
                "",
                "",
                [
                    new Share("Placebo", ShiftDirection.Up, placebo, atRisk, "", null),
                    new Share("Drug", ShiftDirection.Up, drug, atRisk, "", null),
                ]
            );
    }

    [Fact]
    public async Task Without_an_emergent_table_the_shifts_to_highest_and_lowest_are_used()
    {
        var found = await ReadAsync(shared.Small.RunId);

        // S3 was high at baseline, so is at risk of low only.
        Assert.Equal(
            ["Up Drug 2/2", "Up Placebo 0/2", "Down Drug 0/3", "Down Placebo 1/2"],
            Assert.Single(found.Parameters).Shares.Select(share => $"{share.Direction} {share.Arm} {share.N}/{share.AtRisk}")
        );
        Assert.Equal("Placebo", Ranking.DefaultReference(found.Arms));
    }

    private async Task<NewAbnormalities> ReadAsync(Guid runId) =>
        await NewAbnormalities.ReadAsync(shared.Reader, await shared.Reader.ContentsAsync(runId));
}
