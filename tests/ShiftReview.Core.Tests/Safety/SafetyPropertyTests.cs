using System.Globalization;
using CsCheck;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Safety;

public class SafetyPropertyTests
{
    private const string Header = "USUBJID,PARAMCD,AVISITN,ADTM,ABLFL,AVAL,AVALU,ANRLO,ANRHI,KEEP";
    private const string Adsl = "USUBJID,TRT01A,SEX\nS0,I,F\nS1,I,M\nS2,II,F\nS3,II,\nS4,II,F\nS5,III,M";

    // S6 is outside the population, and S5 may have no records.
    private static readonly Gen<Record> Records = Gen.Select(
        Gen.Int[0, 6],
        OneOf("ALT", "AST", "BILI", "ALP", "HGB", "CREAT", "TSH"),
        Gen.Int[0, 5],
        OneOf("1", "4.5", "9", "10.5", "12.5", "13.5", "46", "<2", "<11", ">9", ">50", "", "ND"),
        OneOf("g/dL", "g/dL", "g/dL", "mmol/L", "stone"),
        OneOf("4.5", "4.5", "4.5", ""),
        OneOf("Y", "Y", "Y", ""),
        (subject, test, visit, result, unit, high, keep) =>
            new Record($"S{subject}", test, visit, $"{result},{unit},1.5,{high},{keep}")
    );

    public static TheoryData<string> Types => ["emergent", "outliers", "hys-law"];

    [Theory]
    [MemberData(nameof(Types))]
    public void Each_n_is_its_distinct_subjects_and_lies_within_its_denominator(string type) => ForAll(type, table =>
        {
            foreach (var (section, cell) in table.Cells)
            {
                var subjects = Subjects(section, cell);
                Assert.Equal(cell.N, subjects.Distinct().Count());
                if (cell.Kind == CellKind.Count)
                    Assert.Empty(subjects.Except(Subjects(section, section.DenominatorOf(cell)!)));
            }
        });

    [Theory]
    [MemberData(nameof(Types))]
    public void A_denominator_and_those_left_out_make_up_N(string type) => ForAll(type, table =>
        {
            foreach (var (section, denominator) in table.Cells.Where(each => each.Cell.Kind == CellKind.Denominator))
            {
                var header = section.Cells.Single(cell =>
                    cell.Kind == CellKind.Header && cell.Address.Arm == denominator.Address.Arm
                );
                var leftOut = section
                    .Cells.Where(cell => cell.Kind == CellKind.LeftOut)
                    .Where(cell => cell.Address == denominator.Address with { Category = cell.Address.Category });
                Assert.Equal(
                    Subjects(section, header),
                    leftOut.Append(denominator).SelectMany(cell => Subjects(section, cell)).Order()
                );
            }
        });

    [Theory]
    [MemberData(nameof(Types))]
    public void Arms_add_up_to_the_Total_arm(string type) => ForAll(type, table =>
        {
            foreach (
                var line in table.Cells.Select(each => each.Cell).GroupBy(cell => cell.Address with { Arm = CellAddress.Total })
            )
                Assert.Equal(
                    line.Single(cell => cell.Address == line.Key).N,
                    line.Where(cell => cell.Address != line.Key).Sum(cell => cell.N)
                );
        });

    [Fact]
    public void A_subject_at_an_outlier_level_is_at_every_lower_one() => ForAll("outliers", table =>
        {
            var levels = table.Cells.Where(each => each.Cell is { Kind: CellKind.Count, IsBlank: false });
            foreach (
                var block in levels.GroupBy(
                    each => each.Cell.Address with { Category = "" },
                    each => Subjects(each.Section, each.Cell)
                )
            )
                Assert.All(block.Zip(block.Skip(1)), pair => Assert.Empty(pair.Second.Except(pair.First)));
        });

    [Theory]
    [MemberData(nameof(Types))]
    public void The_explanation_shows_the_record_that_was_counted(string type) => ForAll(type, table =>
        {
            foreach (
                var (section, cell) in table.Cells.Where(each =>
                    each.Cell is { Kind: not CellKind.Header, Address.Arm: CellAddress.Total }
                )
            )
            {
                foreach (var member in section.MembersOf(cell))
                {
                    var explanation = table.Analysis.Explain(cell.Address, table.Result.Outline.Subjects[member.Subject].Id);
                    if (cell.Kind == CellKind.LeftOut)
                        Assert.Matches("not counted|not at risk", explanation.Verdict);
                    else
                        Assert.Contains(explanation.Records, record =>
                            record.Use == RecordUse.Counted && record.Record.Source.Row == member.Row + 1
                        );
                }
            }
        });

    [Theory]
    [InlineData("emergent", "")]
    [InlineData("outliers", "")]
    [InlineData("hys-law", "")]
    [InlineData("shift", "'scale': 'grade-high', 'timepoint': 'highest',")]
    [InlineData("shift", "'scale': 'grade-low', 'criteria': 'ctcae-4.03',")]
    public void Neither_the_order_of_dated_rows_nor_the_servers_culture_changes_anything(string type, string settings)
    {
        foreach (var (index, rows) in Studies().Index())
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var expected = Print(Table(type, rows, settings));
            new Random(index).Shuffle(rows);
            CultureInfo.CurrentCulture = new CultureInfo(index % 2 == 0 ? "tr-TR" : "ar-SA");
            Assert.Equal(expected, Print(Table(type, rows, settings)));
        }
    }

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static IEnumerable<string[]> Studies()
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < 30; i++)
            yield return [.. Records.Array[90, 240].Generate(random, null, out _).Select((record, place) => record.Line(place))];
    }

    private static void ForAll(string type, Action<CountedTable> property)
    {
        var tables = Studies().Select(rows => Table(type, rows, "")).ToList();
        Assert.Contains(tables.SelectMany(table => table.Cells), each =>
            each.Cell is { N: > 0, Address.Category: "High" or "Level 3" or "Potential case" }
        );
        tables.ForEach(property);
    }

    private static CountedTable Table(string type, string[] rows, string settings) =>
        SafetyStudy.Table(
            type,
            string.Join('\n', rows.Prepend(Header)),
            settings + "'where': [{'column': 'KEEP', 'in': ['Y']}]",
            TestStudy.Dataset("adsl", Adsl)
        );

    private static List<int> Subjects(Section section, Cell cell) =>
        [.. section.MembersOf(cell).Select(member => member.Subject).Order()];

    private static string Print(CountedTable table) =>
        string.Join(
            '\n',
            [
                table.Footnotes,
                .. table.Lines(),
                .. table
                    .Cells.SelectMany(
                        each => each.Section.MembersOf(each.Cell),
                        (each, member) =>
                            (each.Cell.Address, Entry: table.Analysis.Describe(table.Result.Outline, each.Cell, member))
                    )
                    .Select(each =>
                        $"{each.Address} {each.Entry.Subject.Id} {each.Entry.Baseline?.Date} {each.Entry.Record?.Date}"
                    ),
            ]
        );

    private sealed record Record(string Subject, string Test, int Visit, string Rest)
    {
        public string Line(int place) =>
            FormattableString.Invariant(
                $"{Subject},{Test},{Visit},{new DateTime(2025, 1, 1).AddDays(20 * Visit).AddMinutes(place):s},{(Visit == 1 ? "Y" : "")},{Rest}"
            );
    }
}
