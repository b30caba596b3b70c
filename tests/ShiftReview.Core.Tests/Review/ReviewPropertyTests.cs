using ShiftReview.Core.Comparison.Runs;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Core.Tests.Comparison;

namespace ShiftReview.Core.Tests.Review;

public class ReviewPropertyTests
{
    [Fact]
    public void The_counted_and_the_left_out_are_exactly_the_subjects_of_the_header_N()
    {
        var withLeftOut = 0;
        RandomStudy.ForAll(
            (study, _) =>
            {
                foreach (var section in new Analysis(study.Plan, study.Cut).Run().Tables[0].Sections)
                {
                    foreach (var (header, counted, leftOut) in Reconciliation.All(section))
                    {
                        Assert.Equal(
                            Places(section, header),
                            leftOut.Append(counted).SelectMany(cell => Places(section, cell)).Order()
                        );
                        withLeftOut += Math.Sign(leftOut.Count);
                    }

                    Assert.All(section.Cells.Where(cell => cell.Kind is CellKind.Count or CellKind.LeftOut).Take(40), cell =>
                        Assert.NotNull(Reconciliation.Of(section, cell))
                    );
                }
            }
        );
        Assert.True(withLeftOut > 500);
    }

    [Fact]
    public void Every_subject_of_a_section_is_somewhere_in_each_of_its_blocks() =>
        RandomStudy.ForAll(
            (study, _) =>
            {
                var table = new Analysis(study.Plan, study.Cut).Run().Tables[0];
                foreach (var section in table.Sections)
                {
                    var everyone = Places(section, section.Cells.Last(cell => cell.Kind == CellKind.Header));
                    Assert.All(everyone.SelectMany(subject => Whereabouts.Of(table.Outline, section, subject)), place =>
                        Assert.NotEmpty(place.Cells)
                    );
                }
            },
            cases: 60
        );

    [Fact]
    public void Earlier_members_plus_entered_minus_left_are_the_later_members()
    {
        HashSet<Cause> causes = [];
        RandomStudy.ForAll(
            (study, random) =>
            {
                var next = study.Next(random);
                var runs = new TwoRuns(study.Plan, study.Cut, next.Plan, next.Cut);
                var members = Members(runs.Before);
                foreach (var (address, change) in runs.Moves)
                {
                    Assert.True(
                        change.Movement == Movement.Entered
                            ? members.Add((address, change.Subject))
                            : members.Remove((address, change.Subject))
                    );
                    Assert.True(change.Cause != Cause.ChangedPlan || next.Table != study.Table);
                    Assert.False(
                        change.Detail.Contains("order in the file", StringComparison.Ordinal),
                        $"No cause was found for {change} in {address} of {next.Table}"
                    );
                    causes.Add(change.Cause);
                }

                Assert.True(members.SetEquals(Members(runs.After)));
            }
        );
        Assert.Equal(Enum.GetValues<Cause>(), causes.Order());
    }

    [Fact]
    public void A_cell_keeps_its_fingerprint_exactly_when_its_subjects_records_and_denominator_are_the_same() =>
        RandomStudy.ForAll(
            (study, random) =>
            {
                var next = study.Next(random) with { Table = study.Table };
                var (before, after) = (new Analysis(study.Plan, study.Cut), new Analysis(next.Plan, next.Cut));
                var runs = new TwoRuns(study.Plan, study.Cut, next.Plan, next.Cut);
                foreach (var section in runs.Sections)
                {
                    foreach (var change in section.Changes.Where(change => change is { Before: not null, After: not null }))
                    {
                        var isSame =
                            Contents(before, runs.Before, section.Before!, change.Before!)
                            == Contents(after, runs.After, section.After!, change.After!);
                        Assert.Equal(isSame, change.Kind == CellChangeKind.None);
                    }
                }
            },
            cases: 80
        );

    [Fact]
    public void A_shuffled_copy_has_no_changes_and_so_keeps_every_mark() =>
        RandomStudy.ForAll(
            (study, random) =>
            {
                var runs = new TwoRuns(study.Plan, study.Cut, study.Plan, study.Shuffled(random).Cut);

                Assert.Empty(runs.Moves);
                Assert.True(!runs.Changed.Any(), $"{study.Table}: {runs.Changed.FirstOrDefault()?.Key}");
            }
        );

    private static List<int> Places(Section section, Cell cell) =>
        [.. section.MembersOf(cell).Select(member => member.Subject).Order()];

    private static HashSet<(CellAddress, string)> Members(TableResult table) =>
        [
            .. table.Sections.SelectMany(section =>
                section
                    .Cells.Where(cell => cell.IsOutput)
                    .SelectMany(cell =>
                        section.MembersOf(cell).Select(member => (cell.Address, table.Outline.Subjects[member.Subject].Id))
                    )
            ),
        ];

    /// <summary>What a reviewer sees of a cell, without the row numbers.</summary>
    private static string Contents(Analysis analysis, TableResult table, Section section, Cell cell)
    {
        var lines = section
            .MembersOf(cell)
            .Select(member => analysis.Describe(table.Outline, cell, member))
            .Select(entry => $"{entry.Subject.Id} {Shown(entry.Record)} {Shown(entry.Baseline)}")
            .Order(StringComparer.Ordinal);
        var denominator = section.DenominatorOf(cell) is { } of
            ? Places(section, of).Select(subject => table.Outline.Subjects[subject].Id)
            : [];
        return FormattableString.Invariant(
            $"{string.Join(';', lines)} of {string.Join(' ', denominator)} = {cell.Value:G10} {cell.IsBlank}"
        );

        static RecordDetail? Shown(RecordDetail? record) => record is null ? null : record with { Source = default };
    }
}
