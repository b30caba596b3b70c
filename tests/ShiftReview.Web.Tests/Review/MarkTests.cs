using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Web.Tests.Review;

[Collection(nameof(ReviewApp))]
public sealed class MarkTests(ReviewApp shared)
{
    // Three arms with Total, each with a header N and a matrix of four by four.
    private const int Figures = 3 * 17;

    private static readonly ReviewTarget Table = ReviewTarget.OfTable("t");

    private static readonly ReviewTarget High = Table with
    {
        Group = "",
        Parameter = "ALT",
        Cell = new CellKey(
            CellKind.Count,
            new CellAddress("t", Parameter: "ALT", Visit: "Week 2", Arm: "Drug", Baseline: "Normal", Category: "High")
        ),
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private ReviewService Ann => shared.As<ReviewService>("Ann");

    private ReviewService Bob => shared.As<ReviewService>("Bob");

    [Fact]
    public async Task A_shuffled_copy_of_the_file_changes_nothing_and_keeps_every_mark()
    {
        var first = await shared.NewStudyAsync();
        await Ann.AddAsync(first.Id, Table, ReviewAction.Checked, token: Token);
        await Bob.AddAsync(first.Id, High, ReviewAction.Queried, "Haemolysed?", Token);
        var lines = ReviewApp.Adlb.Split('\n');

        var second = await shared.NextCutAsync(first, string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0])));

        Assert.Equal(new ReviewProgress(Figures, Figures - 1, 1, 0), (await Ann.TableAsync(second.Id, "t", Token)).Progress);
        Assert.Equal(
            "table,block,group,parameter,visit,arm,baseline,category,subject,change,cause\n",
            await shared.App.Api.TextAsync($"api/runs/{second.Id}/changes.csv?since={first.Id}")
        );
    }

    [Fact]
    public async Task A_corrected_result_reopens_its_cells_until_they_are_checked_again_and_leaves_the_earlier_run_checked()
    {
        var first = await shared.NewStudyAsync();
        await Ann.AddAsync(first.Id, Table, ReviewAction.Checked, token: Token);
        var second = await shared.NextCutAsync(first, ReviewApp.Adlb.Replace(",62,", ",26,", StringComparison.Ordinal));
        Assert.Equal(new ReviewProgress(Figures, Figures - 12, 0, 12), (await Ann.TableAsync(second.Id, "t", Token)).Progress);

        await Bob.AddAsync(second.Id, High, ReviewAction.Checked, token: Token);

        Assert.Equal(new ReviewProgress(Figures, Figures - 11, 0, 11), (await Ann.TableAsync(second.Id, "t", Token)).Progress);
        Assert.Equal(new ReviewProgress(Figures, Figures, 0, 0), (await Ann.TableAsync(first.Id, "t", Token)).Progress);
    }

    [Fact]
    public async Task A_new_plan_keeps_the_marks_of_the_cells_whose_denominator_it_leaves_alone()
    {
        var first = await shared.NewStudyAsync();
        await Ann.AddAsync(first.Id, Table, ReviewAction.Checked, token: Token);
        var byBaseline = PlanJson.Parse(
            ReviewApp.Plan.Replace("\"type\"", "\"denominator\": \"baseline\", \"type\"", StringComparison.Ordinal),
            "plan"
        );

        var second = await shared.App.SucceededAsync(
            (await shared.App.Get<PlanService>().SaveAsync(first.StudyId, byBaseline, token: Token)).RunId
        );

        // Everyone is Normal at baseline, so only the empty Low and High rows have another denominator.
        var changed = (await Ann.TableAsync(second.Id, "t", Token)).Marked.Where(cell => cell.Mark.State == MarkState.Changed);
        Assert.Equal(
            [("Low", 12), ("High", 12)],
            changed.CountBy(cell => cell.Key.Address.Baseline).Select(row => (row.Key, row.Value))
        );
    }

    [Fact]
    public async Task Two_people_writing_at_once_lose_nothing_and_a_query_is_resolved_once()
    {
        var run = await shared.NewStudyAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 10)
                .Select(i => (i % 2 == 0 ? Ann : Bob).AddAsync(run.Id, High, ReviewAction.Commented, $"Note {i}", Token))
        );
        await Task.WhenAll(
            Ann.AddAsync(run.Id, High, ReviewAction.Queried, "Why?", Token),
            Bob.AddAsync(run.Id, High, ReviewAction.Checked, token: Token)
        );
        Assert.Equal(1, (await Bob.TableAsync(run.Id, "t", Token)).Progress.Queried);
        var query = ReviewNote.OpenQueries(await Bob.ThreadAsync(run.StudyId, High, Token)).Single();

        var outcomes = await Task.WhenAll(
            new[] { Ann, Bob }.Select(async person =>
                await Record.ExceptionAsync(() => person.ResolveAsync(run.Id, query.Id, token: Token))
            )
        );

        Assert.IsType<ConflictException>(Assert.Single(outcomes, outcome => outcome is not null));
        var thread = await Ann.ThreadAsync(run.StudyId, High, Token);
        Assert.Equal((13, 0), (thread.Count, ReviewNote.OpenQueries(thread).Count));
    }

    [Fact]
    public async Task Viewers_read_marks_but_cannot_add_them_and_outsiders_see_nothing()
    {
        var run = await shared.NewStudyAsync();
        await Ann.AddAsync(run.Id, High, ReviewAction.Checked, token: Token);
        var (viewer, outsider) = (shared.As<ReviewService>("Vic", Permission.View), shared.As<ReviewService>("Oz", role: null));

        Assert.Equal(1, (await viewer.TableAsync(run.Id, "t", Token)).Progress.Checked);
        await Assert.ThrowsAsync<ForbiddenException>(() => viewer.AddAsync(run.Id, High, ReviewAction.Commented, "Hello", Token));
        await Assert.ThrowsAsync<NotFoundException>(() => outsider.NotesAsync(run.StudyId, Token));
        await Assert.ThrowsAsync<NotFoundException>(() => outsider.TableAsync(run.Id, "t", Token));
        await Assert.ThrowsAsync<InputException>(() => Ann.AddAsync(run.Id, High, ReviewAction.Queried, " ", Token));
        Assert.Equal(0, (await shared.As<HistoryService>("Oz", role: null).PageAsync(new(), 1, Token)).Total);
    }

    [Fact]
    public async Task The_history_is_filtered_and_exported_and_outlives_the_study_without_its_comments()
    {
        var run = await shared.NewStudyAsync();
        await shared
            .As<ReviewService>("=Eve")
            .AddAsync(run.Id, ReviewTarget.OfSubject("S1"), ReviewAction.Commented, "Pregnant", Token);
        await Ann.AddAsync(run.Id, High, ReviewAction.Checked, token: Token);
        var history = shared.App.Get<HistoryService>();
        var ofStudy = new HistoryFilter(run.StudyId);

        Assert.Equal(
            ["mark.checked"],
            (await history.PageAsync(ofStudy with { Who = "Ann", Search = "week 2" }, 1, Token)).Entries.Select(entry =>
                entry.Action
            )
        );
        Assert.Equal(0, (await history.PageAsync(ofStudy with { Search = "%" }, 1, Token)).Total);
        Assert.Equal(0, (await history.PageAsync(ofStudy with { To = new DateOnly(2000, 1, 1) }, 1, Token)).Total);
        var exported = await shared.App.Api.TextAsync($"api/history.csv?studyId={run.StudyId}&kind=comment");
        Assert.EndsWith(
            $"\"'=Eve\",\"Reviewed\",\"{run.StudyId}\",\"comment.added\",\"Run 1: a subject\"\r\n",
            exported,
            StringComparison.Ordinal
        );

        await shared.App.Get<StudyService>().DeleteAsync(run.StudyId, Token);
        var left = (await history.PageAsync(new(), 1, Token)).Entries.Where(entry => entry.StudyId == run.StudyId);
        Assert.Equal(["study.deleted", "export.downloaded"], left.Take(2).Select(entry => entry.Action));
    }

    [Fact]
    public async Task A_run_keeps_the_criteria_that_it_graded_with_even_for_tables_that_it_shares()
    {
        var first = await shared.NewStudyAsync(
            """{"tables": [{"id": "g", "type": "shift", "dataset": "adlb", "scale": "grade-high"}]}"""
        );
        var again = await shared.App.SucceededAsync(
            (await shared.App.Get<Storage.Runs.RunService>().RetryAsync(first.Id, Token)).RunId
        );

        Assert.Equal(["CTCAE 5.0 (National Cancer Institute, 27 November 2017)"], again.Criteria);
    }
}
