using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Subjects;

namespace ShiftReview.Web.Tests.Pages;

[Collection(nameof(PagesApp))]
public sealed class SubjectTests(PagesApp shared)
{
    [Fact]
    public async Task Results_dosing_and_events_share_study_days_that_skip_zero()
    {
        var profile = new SubjectProfile(await shared.Reader.AnalysisAsync(shared.Small.RunId, PagesApp.Token), "S1");

        Assert.Equal([-1, 14, 28], Assert.Single(profile.Tests).Readings.Select(reading => reading.Day));
        Assert.Equal(
            [("Dosing", 1, 30, false), ("Rash", -2, 3, true), ("Cough", double.NaN, double.NaN, false)],
            profile.Episodes.All.Select(episode => (episode.Label, episode.Start, episode.End, episode.IsSerious))
        );
        Assert.Contains(("Age", "30"), profile.Facts);
    }

    [Fact]
    public async Task A_subject_with_no_results_has_a_page_and_an_unknown_one_has_none()
    {
        var analysis = await shared.Reader.AnalysisAsync(shared.Small.RunId, PagesApp.Token);

        var profile = new SubjectProfile(analysis, "S4");

        Assert.Empty(profile.Tests);
        Assert.InRange(new TimeAxis(profile).Place(1), 0, 100);
        Assert.Throws<NotFoundException>(() => new SubjectProfile(analysis, "S9"));
    }

    [Theory]
    [InlineData("SEX", new[] { "F" }, "S1 S3 S5")]
    [InlineData("DTHFL", new[] { "" }, "S1 S3 S4 S5 S6")]
    [InlineData("TRTEDT", new[] { "" }, "S4")]
    [InlineData("AGE", new[] { "30", "60" }, "S1 S4")]
    public async Task A_subgroup_is_recounted_for_the_values_ticked(string name, string[] ticked, string expected)
    {
        var data = (await shared.Reader.AnalysisAsync(shared.Small.RunId, PagesApp.Token)).DataOf("by-visit");
        var column = SubgroupColumn.Of(data).Single(each => each.Name == name);
        column.Ticked.UnionWith(ticked);

        var run = await shared.App.SucceededAsync(
            await shared.App.Get<RunService>().RequestSubgroupAsync(shared.Small.RunId, [column.Condition!], PagesApp.Token)
        );

        Assert.Equal(
            expected.Split(' '),
            (await shared.Reader.ContentsAsync(run.Id, PagesApp.Token)).Tables[0].Outline.Subjects.Select(subject => subject.Id)
        );
        var reopened = SubgroupColumn.Of(data).Single(each => each.Name == name);
        reopened.Restore(run.Subgroup[0]);
        Assert.Equal(ticked.ToHashSet(), reopened.Ticked);
    }
}
