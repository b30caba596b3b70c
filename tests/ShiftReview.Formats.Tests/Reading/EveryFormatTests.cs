using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Reading;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class EveryFormatTests
{
    private const string Tables = """
        "tables": [{"id": "visit", "type": "shift", "dataset": "adlb"}, {"id": "last", "type": "shift", "dataset": "adlb", "timepoint": "last"}]
        """;

    public static TheoryData<string> Formats => [.. StudyFiles.All.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_study_gives_the_same_records_from_a_stream_that_cannot_seek(string format)
    {
        var dataset = Assert.Single(Reader.All(StudyFiles.All[format](), seekable: false));

        Assert.Equal("adlb", dataset.Name);
        Assert.Equal(Table.Study.Names, dataset.ColumnNames, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Table.Study.Csv.Split('\n')[1..], dataset.Csv().Split('\n')[1..]);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_study_gives_the_same_cells_from_the_columns_that_the_plan_uses(string format)
    {
        var plan = PlanJson.Parse($"{{{Tables}}}", "plan.json");
        var expected = Count(plan, Reader.One(Table.Study.Csv));
        var options = new ReadOptions { WantsColumn = name => !name.Equals("AVISITN", StringComparison.OrdinalIgnoreCase) };

        var dataset = Reader.One(StudyFiles.All[format](), options);

        Assert.Contains("visit,,,NA,Week 2,Placebo,Normal,", expected, StringComparison.Ordinal);
        Assert.Equal(["AVISITN"], dataset.SkippedColumns, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(expected, Count(plan, dataset));
    }

    [Fact]
    public void An_ambiguous_date_stops_a_run_until_the_plan_chooses_and_the_choice_decides_the_count()
    {
        var dataset = Reader.One(
            """
            USUBJID,TRTA,PARAMCD,AVISIT,ADT,ABLFL,AVAL,ANRLO,ANRHI
            1,A,ALT,Baseline,01/01/2025,Y,20,5,40
            1,A,ALT,Unscheduled,03/04/2025,,90,5,40
            1,A,ALT,Unscheduled,04/03/2025,,20,5,40
            """
        );

        var refusal = Assert.Throws<InputException>(() => Count(PlanJson.Parse($"{{{Tables}}}", "plan.json"), dataset));

        Assert.Contains("\"ADT\" of adlb.dat is ambiguous: \"03/04/2025\"", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("last,,,ALT,,A,Normal,High,1,", CountAs("day-month"), StringComparison.Ordinal);
        Assert.Contains("last,,,ALT,,A,Normal,High,0,", CountAs("month-day"), StringComparison.Ordinal);

        string CountAs(string order) =>
            Count(PlanJson.Parse($$"""{"dateOrder": "{{order}}", {{Tables}}}""", "plan.json"), dataset);
    }

    private static string Count(Plan plan, Dataset dataset)
    {
        var analysis = new Analysis(plan, new DataCut([dataset]));
        var tables = analysis.Run(cancellation: TestContext.Current.CancellationToken).Tables;
        return Reader.Written(stream => CellsCsv.Write(stream, tables, plan))
            + Reader.Written(stream => CellIndexCsv.Write(stream, tables, analysis));
    }
}
