using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Demo;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Formats.Tests.Demo;

public class DemoStudyTests
{
    private static readonly DemoStudy Small = new() { Subjects = 12 };
    private static readonly Lazy<RunResult> UsualRun = new(() => Run(new DemoStudy()));

    [Fact]
    public void The_seed_decides_the_bytes()
    {
        Assert.Equal(Bytes(Small, "adlb", DemoFormat.Xpt), Bytes(Small, "adlb", DemoFormat.Xpt));
        Assert.NotEqual(Bytes(Small, "adlb", DemoFormat.Xpt), Bytes(Small with { Seed = 2 }, "adlb", DemoFormat.Xpt));
    }

    [Theory]
    [InlineData("adsl")]
    [InlineData("adlb")]
    [InlineData("adae")]
    public void Both_formats_hold_the_same_values(string dataset)
    {
        var (csv, xpt) = (Read(Small, dataset, DemoFormat.Csv), Read(Small, dataset, DemoFormat.Xpt));

        Assert.Equal(csv.ColumnNames, xpt.ColumnNames);
        Assert.Equal(csv.Columns.SelectMany(Values), xpt.Columns.SelectMany(Values));
        Assert.Equal(["", DemoStudy.StudyId], xpt.Find("STUDYID")!.Texts);

        static IEnumerable<string> Values(Column column) => Enumerable.Range(0, column.Codes.Length).Select(column.Text);
    }

    [Fact]
    public void A_number_of_rows_is_met_closely() =>
        Assert.InRange(Read(DemoStudy.WithLabRows(30_000), "adlb", DemoFormat.Csv).RowCount, 28_500, 31_500);

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void The_second_cut_differs_by_one_result_which_changes_its_category(int seed)
    {
        var (before, after) = (Lines(Small with { Seed = seed }), Lines(Small with { Seed = seed, Corrected = true }));

        Assert.Equal(before.Length, after.Length);
        var (first, second) = Assert.Single(before.Zip(after), pair => pair.First != pair.Second);
        Assert.Matches($"{DemoStudy.Correction.Subject},.*,Week 8,.*,ALT,.*,62,.*,HIGH,NORMAL,", first);
        Assert.Matches(",26,.*,NORMAL,NORMAL,", second);

        static string[] Lines(DemoStudy study) => Encoding.UTF8.GetString(Bytes(study, "adlb", DemoFormat.Csv)).Split('\n');
    }

    [Fact]
    public void The_liver_signal_ranks_top_and_rises_with_dose()
    {
        var risks = Table("emergent")
            .Sections.SelectMany(
                section => section.Cells.Where(cell => cell.Kind == CellKind.Count),
                (section, cell) => (cell.Address, Risk: (double)cell.N / section.DenominatorOf(cell)!.N)
            )
            .ToDictionary();
        var ranked = risks
            .Keys.Where(address => address.Arm == "High Dose")
            .OrderByDescending(address => risks[address] - risks[address with { Arm = "Placebo" }])
            .ToList();

        Assert.Equal(["ALT High", "AST High"], ranked.Take(2).Select(address => $"{address.Parameter} {address.Category}"));
        Assert.InRange(
            risks[ranked[0] with { Arm = "Low Dose" }],
            risks[ranked[0] with { Arm = "Placebo" }] + 0.1,
            risks[ranked[0]] - 0.1
        );
    }

    [Fact]
    public void There_are_three_Hys_law_cases_all_on_the_high_dose() =>
        Assert.Equal(
            [("Placebo", 0), ("Low Dose", 0), ("High Dose", 3), ("Total", 3)],
            Table("hys-law")
                .Sections[0]
                .Cells.Where(cell => cell.Address.Category == "Potential case")
                .Select(cell => (cell.Address.Arm, cell.N))
        );

    [Fact]
    public void Supplied_flags_agree_with_the_results()
    {
        var cut = Cut(new DemoStudy { Subjects = 60 });
        var plan = AutomaticPlan.For(cut);
        var supplied = (ShiftTablePlan)plan.Table("by-visit");
        var analysis = new Analysis(
            plan with
            {
                Tables = [supplied, supplied with { Id = "derived", Flags = FlagSource.Derived }],
            },
            cut
        );

        Assert.Equal(Counts("by-visit"), Counts("derived"));

        IEnumerable<int> Counts(string table) =>
            analysis.Count(table).Sections.SelectMany(section => section.Cells).Select(cell => cell.N);
    }

    private static TableResult Table(string id) => UsualRun.Value.Tables.Single(table => table.Outline.Id == id);

    private static RunResult Run(DemoStudy study)
    {
        var cut = Cut(study);
        return new Analysis(AutomaticPlan.For(cut), cut).Run();
    }

    private static DataCut Cut(DemoStudy study) =>
        new([.. DemoStudy.Datasets.Select(dataset => Read(study, dataset, DemoFormat.Xpt))]);

    private static Dataset Read(DemoStudy study, string dataset, DemoFormat format) =>
        DatasetReader
            .Read(
                new MemoryStream(Bytes(study, dataset, format)),
                DemoStudy.FileName(dataset, format),
                new ReadOptions(),
                CancellationToken.None
            )
            .Single();

    private static byte[] Bytes(DemoStudy study, string dataset, DemoFormat format)
    {
        using var stream = new MemoryStream();
        study.Write(dataset, format, stream);
        return stream.ToArray();
    }
}
