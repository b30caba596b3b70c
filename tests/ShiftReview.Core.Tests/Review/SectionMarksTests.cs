using ShiftReview.Core.Review;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Review;

public class SectionMarksTests
{
    private const string Adlb =
        "USUBJID,PARAMCD,AVISIT,ABLFL,AVAL,ANRLO,ANRHI\nS1,ALT,Baseline,Y,20,5,40\nS1,ALT,Week 2,,62,5,40";

    private static readonly CountedTable Table = Shift(Adlb);

    // Each note is "who action target run". The cell is seen in run 2; it is different in runs 1 and 3, and run 0 does not have it.
    [Theory]
    [InlineData("", MarkState.None)]
    [InlineData("Ann Checked cell 2", MarkState.Checked)]
    [InlineData("Ann Checked table 2", MarkState.Checked)]
    [InlineData("Ann Checked cell 1", MarkState.Changed)]
    [InlineData("Ann Checked table 1", MarkState.Changed)]
    [InlineData("Ann Checked table 0", MarkState.None)]
    [InlineData("Ann Checked cell 3", MarkState.None)]
    [InlineData("Ann Checked table 1; Bob Checked cell 2", MarkState.Checked)]
    [InlineData("Ann Checked cell 2; Bob Checked table 1", MarkState.Checked)]
    [InlineData("Ann Checked table 2; Ann Unchecked cell 2", MarkState.None)]
    [InlineData("Ann Checked cell 2; Bob Unchecked table 2", MarkState.Checked)]
    [InlineData("Ann Queried cell 2; Bob Checked table 2", MarkState.Queried)]
    [InlineData("Ann Queried cell 1", MarkState.Changed)]
    [InlineData("Ann Queried cell 1; Bob Checked cell 2", MarkState.Queried)]
    [InlineData("Ann Checked cell 2; Bob Queried cell 2; Ann Resolved cell 2", MarkState.None)]
    [InlineData("Bob Queried cell 2; Ann Resolved cell 2; Ann Checked cell 2", MarkState.Checked)]
    [InlineData("Ann Checked cell 2; Bob Commented cell 2", MarkState.Checked)]
    public void A_cells_state_follows_from_the_notes_of_every_run(string script, MarkState expected)
    {
        var (section, cell) = Table.At("Week 2", "Normal", "High");
        var notes = script
            .Split("; ", StringSplitOptions.RemoveEmptyEntries)
            .Select(note => note.Split(' '))
            .Select(
                (words, id) =>
                {
                    var (action, run) = (Enum.Parse<ReviewAction>(words[1]), words[3][0] - '0');
                    var target = words[2] == "cell" ? ReviewTarget.OfCell(section.Heading, cell) : ReviewTarget.OfTable("t");
                    return new ReviewNote(
                        id,
                        RunId(run),
                        run,
                        target,
                        action,
                        "",
                        action == ReviewAction.Resolved ? id - 1 : null,
                        words[0],
                        default
                    );
                }
            );

        var marks = new SectionMarks(section, [cell], 2, [.. notes], (run, _) => run == RunId(0) ? null : run == RunId(2));

        Assert.Equal(expected, marks[cell].State);
        Assert.Equal((1, expected == MarkState.Checked ? 1 : 0), (marks.Progress.Figures, marks.Progress.Checked));
    }

    [Fact]
    public void A_fingerprint_is_the_same_in_every_release_of_its_version()
    {
        var (section, cell) = Table.At("Week 2", "Normal", "High");

        var print = Fingerprints.Of(Table.Analysis.CounterOf("t"), Table.Result.Outline, section)[CellKey.Of(cell)];

        Assert.Equal("1 05ce23dbb4db1904af09953b0a88b75e", FormattableString.Invariant($"{Fingerprints.Version} {print:x32}"));
    }

    [Theory]
    [InlineData(
        "'scale': 'grade-high', 'flags': 'derived', 'criteria': 'ctcae-4.03'",
        "CTCAE 4.03 (National Cancer Institute, 14 June 2010)"
    )]
    [InlineData("'scale': 'grade-high'", "")]
    public void Criteria_are_named_only_where_they_did_the_grading(string settings, string expected)
    {
        var graded =
            "USUBJID,PARAMCD,AVISIT,ABLFL,AVAL,ANRLO,ANRHI,ATOXGRH\nS1,ALT,Baseline,Y,20,5,40,0\nS1,ALT,Week 2,,62,5,40,1";

        Assert.Equal(expected, string.Concat(CriteriaUsed.By(Shift(graded, settings).Result)));
    }

    private static Guid RunId(int number) => new(number, 0, 0, new byte[8]);
}
