using System.Globalization;
using CsCheck;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Shifts;

public class ShiftPropertyTests
{
    private const string Header = "USUBJID,PARAMCD,AVISIT,AVISITN,ADTM,ABLFL,AVAL,ANRLO,ANRHI,ANL01FL,KEEP";
    private const string Adsl = "USUBJID,TRT01A,SEX\nS0,I,F\nS1,I,M\nS2,II,F\nS3,II,M\nS4,II,F\nS5,III,M";

    private static readonly string[] Visits = ["Screening", "Baseline", "Week 1", "Week 2", "Week 3", "Unscheduled"];

    // S6 is outside the population, and S5 may have no records.
    private static readonly Gen<Record> Records = Gen.Select(
        Gen.Int[0, 6],
        OneOf("ALT", "BILI"),
        Gen.Int[0, 5],
        OneOf("0.5", "1.5", "2.5", "4.5", "4.6", "9", "<1", "<2", ">9", "", "ND"),
        Gen.Bool,
        Gen.Int[0, 4],
        (subject, test, visit, result, flagged, keep) => new Record($"S{subject}", test, visit, result, flagged, keep > 0)
    );

    private static readonly Gen<string> Settings = Gen.Select(
        OneOf("each-visit", "last", "highest", "lowest", "worst"),
        OneOf("exclude", "show"),
        OneOf("evaluable", "population", "baseline", "post"),
        OneOf("range", "concern", "change"),
        OneOf(
            "",
            "'by': ['SEX'],",
            "'by': ['ANL01FL'],",
            "'carryForward': true,",
            "'unscheduled': true,",
            "'where': [{'column': 'KEEP', 'in': ['Y']}],"
        ),
        (timepoint, missing, denominator, scale, more) =>
            $"{more} 'timepoint': '{timepoint}', 'missing': '{missing}', 'denominator': '{denominator}', 'scale': '{scale}'"
    );

    [Fact]
    public void Each_n_is_its_distinct_subjects_and_lies_within_its_denominator() =>
        ForAll(
            (rows, settings) =>
            {
                foreach (var (section, cell) in Table(rows, settings).Cells)
                {
                    var subjects = Subjects(section, cell);
                    Assert.Equal(cell.N, subjects.Distinct().Count());
                    if (section.DenominatorOf(cell) is { } denominator)
                        Assert.Empty(subjects.Except(Subjects(section, denominator)));
                }
            }
        );

    [Fact]
    public void A_subject_is_in_one_inner_cell_or_left_out_for_one_reason_and_these_make_up_N() =>
        ForAll(
            (rows, settings) =>
            {
                foreach (var section in Table(rows, settings).Result.Sections)
                {
                    foreach (
                        var matrix in section
                            .Cells.Where(cell => cell.Kind != CellKind.Header)
                            .GroupBy(cell => (cell.Address.Visit, cell.Address.Arm))
                    )
                    {
                        var header = section.Cells.Single(cell =>
                            cell.Kind == CellKind.Header && cell.Address.Arm == matrix.Key.Arm
                        );
                        var parts = matrix.Where(cell =>
                            cell.Address is { Baseline: not CellAddress.Total, Category: not CellAddress.Total }
                        );
                        Assert.Equal(Subjects(section, header), parts.SelectMany(cell => Subjects(section, cell)).Order());
                    }
                }
            }
        );

    [Fact]
    public void Cells_add_up_to_the_margins_and_arms_to_the_Total_arm() =>
        ForAll(
            (rows, settings) =>
            {
                Func<CellAddress, CellAddress>[] margins =
                [
                    at => at with { Baseline = "Total" },
                    at => at with { Category = "Total" },
                    at => at with { Arm = "Total" },
                ];
                var counts = Table(rows, settings)
                    .Cells.Select(each => each.Cell)
                    .Where(cell => cell.Kind == CellKind.Count)
                    .ToList();
                foreach (var margin in margins)
                {
                    foreach (var line in counts.GroupBy(cell => margin(cell.Address)))
                    {
                        Assert.Equal(
                            line.Single(cell => cell.Address == line.Key).N,
                            line.Where(cell => cell.Address != line.Key).Sum(cell => cell.N)
                        );
                    }
                }
            }
        );

    [Fact]
    public void Shuffling_rows_with_distinct_dates_changes_nothing() =>
        ForAll(
            (rows, settings) =>
            {
                var shuffled = rows.ToArray();
                new Random(rows.Length).Shuffle(shuffled);
                Assert.Equal(Print(Table(rows, settings)), Print(Table(shuffled, settings)));
            }
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_servers_culture_changes_nothing(string culture) =>
        ForAll(
            (rows, settings) =>
            {
                CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                var expected = Print(Table(rows, settings));
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                Assert.NotEqual("1.5", 1.5.ToString(CultureInfo.CurrentCulture));
                Assert.Equal(expected, Print(Table(rows, settings)));
            },
            cases: 30
        );

    [Fact]
    public void The_explanation_names_the_records_and_the_cell_that_were_counted() =>
        ForAll(
            (rows, settings) =>
            {
                var table = Table(rows, settings);
                foreach (
                    var (section, cell) in table.Cells.Where(each =>
                        each.Cell
                            is { Kind: CellKind.Count, Address: { Arm: "Total", Baseline: not "Total", Category: not "Total" } }
                    )
                )
                {
                    foreach (var member in section.MembersOf(cell))
                    {
                        var explanation = table.Analysis.Explain(cell.Address, table.Result.Outline.Subjects[member.Subject].Id);
                        Assert.Matches(
                            $"as {cell.Address.Baseline} at baseline .* and {cell.Address.Category} ",
                            explanation.Verdict
                        );
                        if (cell.Address.Category == CellAddress.Missing)
                            continue;
                        var counted = explanation.Records.Single(record => record.Use == RecordUse.Counted);
                        Assert.Equal((member.Row + 1, cell.Address.Category), (counted.Record.Source.Row, counted.Category));
                    }
                }
            }
        );

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void ForAll(Action<string[], string> property, int cases = 120)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < cases; i++)
        {
            var records = Records.Array[20, 90].Generate(random, null, out _);
            property([.. records.Select((record, place) => record.Line(place))], Settings.Generate(random, null, out _));
        }
    }

    private static CountedTable Table(string[] rows, string settings) =>
        Shift(
            string.Join('\n', rows.Prepend(Header)),
            settings,
            "'population': {'dataset': 'adsl'}, 'concernLimits': [{'parameter': 'ALT', 'low': 1, 'highTimesUln': 1.5, 'increasePercent': 50, 'decrease': 1.5}],",
            Dataset("adsl", Adsl)
        );

    private static List<int> Subjects(Section section, Cell cell) =>
        [.. section.MembersOf(cell).Select(member => member.Subject).Order()];

    private static string Print(CountedTable table) =>
        string.Join(
            '\n',
            [
                table.Footnotes,
                .. table.Result.Sections.Count == 0
                    ? []
                    : table
                        .Pages()
                        .SelectMany(page => page.Blocks)
                        .SelectMany(block => block.Rows)
                        .Select(row => string.Join('|', row.Cells)),
                .. table.Cells.Select(each =>
                    $"{each.Cell.Address} {string.Join(' ', each.Section.MembersOf(each.Cell).Select(member => Entry(table, each.Cell, member)))}"
                ),
            ]
        );

    private static string Entry(CountedTable table, Cell cell, Member member)
    {
        var entry = table.Analysis.Describe(table.Result.Outline, cell, member);
        return $"{entry.Subject.Id}/{entry.Baseline?.Date}/{entry.Record?.Date}/{entry.Record?.Result}";
    }

    private sealed record Record(string Subject, string Test, int Visit, string Result, bool Flagged, bool Keep)
    {
        public string Line(int place) =>
            FormattableString.Invariant(
                $"{Subject},{Test},{Visits[Visit]},{Visit},{new DateTime(2025, 1, 1).AddDays(7 * Visit).AddMinutes(place):s},{(Visit == 1 ? "Y" : "")},{Result},1.5,4.5,{(Flagged ? "Y" : "")},{(Keep ? "Y" : "")}"
            );
    }
}
