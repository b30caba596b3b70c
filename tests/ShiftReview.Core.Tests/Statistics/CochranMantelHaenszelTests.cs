using ShiftReview.Core.Statistics;

namespace ShiftReview.Core.Tests.Statistics;

public class CochranMantelHaenszelTests
{
    // R: mantelhaen.test(array(c(10,4,5,11, 8,3,2,7), c(2,2,2)), correct = FALSE)
    [Fact]
    public void Two_levels_give_the_Mantel_Haenszel_test_and_an_empty_arm_changes_nothing() =>
        Assert.Equal(
            0.002224134669,
            CochranMantelHaenszel
                .RowMeanScores(
                    new[, ,]
                    {
                        {
                            { 10, 5 },
                            { 0, 0 },
                            { 4, 11 },
                        },
                        {
                            { 8, 2 },
                            { 0, 0 },
                            { 3, 7 },
                        },
                    }
                )!
                .Value,
            9
        );

    // With one stratum the statistic is (n - 1) times the share of variance between arms, on two degrees of freedom.
    [Fact]
    public void Ordered_levels_compare_mean_scores() =>
        Assert.Equal(
            0.002559961249,
            CochranMantelHaenszel
                .RowMeanScores(
                    new[, ,]
                    {
                        {
                            { 10, 5, 1 },
                            { 6, 6, 4 },
                            { 2, 5, 9 },
                        },
                    }
                )!
                .Value,
            9
        );

    [Fact]
    public void It_is_undefined_when_everyone_has_one_outcome() =>
        Assert.Null(
            CochranMantelHaenszel.RowMeanScores(
                new[, ,]
                {
                    {
                        { 10, 0 },
                        { 4, 0 },
                    },
                }
            )
        );
}
