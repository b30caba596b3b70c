using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Formats.Reading;
using ShiftReview.Web.Mappings;

namespace ShiftReview.Web.Tests.Mappings;

public sealed class MappingFormTests
{
    private const string Export = "Patient,Visit,Test,Result,Ref Range\n1,Baseline,ALT,20,7-40\n1,Week 4,ALT,50,7-40";
    private const string Adlb = "USUBJID,PARAMCD,AVISIT,AVAL,ANRHI\n1,ALT,Baseline,20,40\n1,ALT,Week 4,50,40";

    [Fact]
    public void A_sheet_with_a_column_for_each_visit_is_previewed_as_records()
    {
        var cut = Cut(("lab", "Patient,Test,Ref Range,Week 4,Baseline\n1,ALT,7-40,50,20"));
        var form = new MappingForm(cut, null);
        var file = Assert.Single(form.Files);
        file.Refresh(null, null);

        Assert.Equal(["Baseline", "Week 4"], file.Visits());
        Assert.Equal("2 records, 1 subject, 1 test, 2 visits", file.Preview?.Summary);
        Assert.Equal(["Week 4", "Baseline"], Assert.Single(form.ToPlan(keepTables: false).Datasets).VisitColumns);
    }

    [Fact]
    public void A_visit_that_the_next_cut_adds_can_be_ticked()
    {
        var plan = AutomaticPlan.For(Cut(("lab", "Patient,Test,Ref Range,Baseline,Week 4\n1,ALT,7-40,20,30")));
        var cut = Cut(("lab", "Final,Patient,Test,Ref Range,Baseline,Week 4\n50,1,ALT,7-40,20,30"));
        var form = new MappingForm(cut, plan);
        var file = Assert.Single(form.Files);
        Assert.Equal(["Final", "Baseline", "Week 4"], file.PossibleVisits().Select(column => column.Name));

        file.SetVisit("Final", true);
        Assert.Equal(["Baseline", "Week 4", "Final"], file.Visits());

        file.SetVisit("Week 4", false);
        Assert.Equal(1, Count(form.ToPlan(keepTables: true), cut).Subjects);
    }

    [Fact]
    public void Columns_with_any_names_can_be_declared_visits()
    {
        var cut = Cut(("lab", "Patient,Test,Ref Range,Before,After\n1,ALT,7-40,20,50\n2,ALT,7-40,21,30"));
        var form = new MappingForm(cut, null);
        form.SetKind(cut.Datasets[0], DatasetKind.Results, hasVisitColumns: true);

        Assert.Equal(["Before", "After"], form.Files[0].Visits());
        Assert.Equal(1, Count(form.ToPlan(keepTables: false), cut).Subjects);

        form.Files[0].SetVisit("Before", false);
        form.Files[0].SetVisit("After", false);
        Assert.Equal("lab.csv: Choose the columns that are visits.", form.Lacking());
    }

    [Theory]
    [InlineData(Export, "lab", "Patient,Visit,Analyte,Result,Ref Range\n1,Baseline,ALT,20,7-40\n1,Week 4,ALT,50,7-40")]
    [InlineData(Export, "other", Adlb)]
    [InlineData(Adlb, "other", Adlb)]
    [InlineData(Adlb, "lab", Export)]
    public void A_cut_that_no_longer_fits_is_mapped_again_under_the_tables_that_the_user_made(
        string first,
        string name,
        string next
    )
    {
        var automatic = AutomaticPlan.For(Cut(("lab", first)));
        var own = automatic with { Tables = [automatic.Table("by-visit") with { Id = "mine" }] };
        var cut = Cut((name, next));
        Assert.True(MappingTrouble.IsBehind(Assert.Throws<InputException>(() => Count(own, cut)).Message));

        var form = new MappingForm(cut, own);
        Assert.True(form.HasOwnTables());
        Assert.Equal(("mine", 1), Count(form.ToPlan(keepTables: true), cut));
    }

    [Theory]
    [InlineData(
        "Patient,Visit,Test,Result,Ref Range\n1,Baseline,PLT,\"200,000\",\"150,000-400,000\"\n1,Week 4,PLT,\"450,000\",\"150,000-400,000\""
    )]
    [InlineData("Patient,Visit,\"PLT (150,000-400,000)\"\n1,Baseline,200000\n1,Week 4,450000")]
    public void An_ambiguous_decimal_mark_must_be_answered(string file)
    {
        var cut = Cut(("lab", file));
        Assert.True(MappingTrouble.IsQuestion(Assert.Throws<InputException>(() => Count(AutomaticPlan.For(cut), cut)).Message));

        var form = new MappingForm(cut, null);
        Assert.Contains(",000", form.Lacking());
        form.DecimalMark = DecimalMark.Point;
        Assert.Equal(("by-visit", 1), Count(form.ToPlan(keepTables: false), cut));
    }

    [Fact]
    public void Sheets_can_be_stacked_or_left_out_and_stay_so_when_the_page_is_opened_again()
    {
        var cut = Cut(
            ("site a", Export),
            ("site b", Export + "\n2,Baseline,ALT,20,7-40\n2,Week 4,ALT,60,7-40"),
            ("draft", Export)
        );
        var form = new MappingForm(cut, null);
        form.Stack(cut.Datasets[1], cut.Datasets[0]);
        form.SetKind(cut.Datasets[2], DatasetKind.Other);
        var plan = form.ToPlan(keepTables: false);
        var again = new MappingForm(cut, plan);

        Assert.Equal(("by-visit", 2), Count(plan, cut));
        Assert.Equal(PlanJson.Write(plan), PlanJson.Write(again.ToPlan(keepTables: false)));
        Assert.False(again.HasOwnTables());
    }

    [Fact]
    public void A_recognised_file_that_is_saved_unchanged_gets_no_mapping()
    {
        var cut = Cut(("adlb", Adlb), ("adsl", "USUBJID,TRT01A\n1,Drug"));
        var plan = AutomaticPlan.For(cut);
        Assert.Equal(PlanJson.Write(plan), PlanJson.Write(new MappingForm(cut, plan).ToPlan(keepTables: false)));
    }

    [Fact]
    public void Moving_a_visit_changes_the_order_of_the_tables()
    {
        var cut = Cut(("lab", Export + "\n1,Week 8,ALT,30,7-40"));
        var form = new MappingForm(cut, null);
        form.Files[0].Move("Week 8", -1);

        var cells = new Analysis(form.ToPlan(keepTables: false), cut)
            .Count("by-visit", TestContext.Current.CancellationToken)
            .Sections[0]
            .Cells;
        Assert.Equal(["", "Week 8", "Week 4"], cells.Select(cell => cell.Address.Visit).Distinct());
    }

    private static DataCut Cut(params (string Name, string Text)[] files) =>
        new(
            files.SelectMany(file =>
            {
                using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(file.Text));
                return DatasetReader.Read(bytes, $"{file.Name}.csv", ReadOptions.Default, CancellationToken.None);
            })
        );

    /// <summary>The first table, and how many of its subjects went from normal to high.</summary>
    private static (string Table, int Subjects) Count(Plan plan, DataCut cut)
    {
        var table = new Analysis(plan, cut).Run().Tables[0];
        return (
            table.Outline.Id,
            table.Sections[0].Cells.Single(cell => cell.Address is { Arm: "Total", Baseline: "Normal", Category: "High" }).N
        );
    }
}
