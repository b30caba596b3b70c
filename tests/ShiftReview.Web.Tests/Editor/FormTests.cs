using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Web.Editor;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Tests.Editor;

public sealed class FormTests
{
    [Fact]
    public void Two_edits_from_one_drawing_of_the_form_both_hold()
    {
        var form = Form.Of("bands");
        var (title, decimals) = (form.Find<TextControl>("Title"), form.Find<TextControl>("Decimals"));

        title.Enter("Bands");
        decimals.Enter("3");

        Assert.Equal(("Bands", 3), (form.Draft.Table!.Title, form.Draft.Table.Decimals));
    }

    [Theory]
    [InlineData("2,5")]
    [InlineData("2.5")]
    [InlineData("7")]
    [InlineData("99999999999")]
    [InlineData("two")]
    public void A_number_that_does_not_fit_is_refused_and_changes_nothing(string typed)
    {
        var form = Form.Of("bands");

        Assert.Contains("was not taken", form.Enter("Decimals", typed), StringComparison.Ordinal);
        Assert.False(form.Draft.IsChanged);
    }

    [Theory]
    [InlineData("Range shift by visit", null)]
    [InlineData("Range shift by visit (copy)", null)]
    [InlineData("Table 14.3.4", "Table 14.3.4")]
    public void A_presets_title_goes_when_it_stops_being_true_and_the_users_own_stays(string title, string? after)
    {
        var form = Form.Of("listed");
        form.Enter("Title", title);

        form.Choose("Timepoint", "Worst case");

        Assert.Equal(after, form.Draft.Table!.Title);
    }

    [Fact]
    public void A_bands_label_follows_its_limits_and_measure_until_the_user_writes_one()
    {
        var form = Form.Of("listed");
        form.Choose("Scale", "Bands");

        form.Enter("To value", "0.5");
        Assert.Equal("≤0.5 × ULN", Labels()[0]);

        form.Enter("Label", "Unremarkable");
        form.Choose("Bands measure", "Multiples of baseline");
        Assert.Equal(["Unremarkable", ">1 to <3 × baseline", "3 to <5 × baseline", "≥5 × baseline"], Labels());

        List<string> Labels() => [.. ((ShiftTablePlan)form.Draft.Table!).Scale.Levels.Select(level => level.Label)];
    }

    [Fact]
    public void Levels_that_get_one_label_are_merged()
    {
        var form = Form.Of("bands");
        form.Choose("Scale", "Toxicity grade, high");

        form.Enter("Show Grade 3 as", "Severe");
        form.Enter("Show Grade 4 as", "Severe");

        var levels = ((ShiftTablePlan)form.Draft.Table!).Scale.Levels;
        Assert.Equal(["Grade 0", "Grade 1", "Grade 2", "Severe"], levels.Select(level => level.Label));
        Assert.Equal(["Grade 3", "Grade 4"], levels[3].Matches);
    }

    [Fact]
    public void A_relabelled_level_counts_the_value_that_it_did()
    {
        var form = Form.Of("listed");

        form.Enter("Label", "Within range");

        Assert.Equal(["NORMAL"], ((ShiftTablePlan)form.Draft.Table!).Scale.Levels[0].Matches);
    }

    [Fact]
    public void Listed_levels_start_from_the_values_found_lowest_first()
    {
        var form = Form.Of("shift");

        form.Choose("Scale", "Values in the data");

        var table = (ShiftTablePlan)form.Draft.Table!;
        Assert.Equal(["LOW", "NORMAL", "HIGH"], table.Scale.Levels.Select(level => level.Label));
        Assert.Equal(FlagSource.Supplied, table.Flags);
    }

    [Fact]
    public void A_condition_with_several_tests_keeps_the_others_when_one_is_edited()
    {
        var form = Form.Of("shift");

        form.Enter("Limit", "65");

        Assert.Equal(
            "AGE ≥ 65 and AGE > 1 and AGE ≤ 199 and AGE < 200 and AGE not blank and DTYPE not MAXIMUM",
            FilterForm.Summary(form.Draft.Table!.Where)
        );
    }

    [Fact]
    public void A_name_that_the_cut_lacks_is_shown_as_not_found()
    {
        var form = new Form(EveryPlan.Plan with { Tables = [new ShiftTablePlan { Id = "t", Dataset = "lb" }] });

        var dataset = form.Find<ChoiceControl>("Dataset");

        Assert.Equal("lb (not found)", dataset.Options.Single(option => option.Key == dataset.Key).Label);
    }

    [Fact]
    public void Another_type_keeps_the_settings_that_both_have()
    {
        var form = Form.Of("shift");

        form.Choose("Type", "Treatment-emergent");

        var table = Assert.IsType<EmergentTablePlan>(form.Draft.Table);
        Assert.Equal(
            ("shift", "Every shift setting", "LAST", 2),
            (table.Id, table.Title, table.Baseline?.Type, table.Where.Count)
        );
    }

    [Fact]
    public void A_block_is_named_after_the_column_that_is_chosen_for_it()
    {
        var form = new Form(EveryPlan.Plan with { Tables = [TableForm.Types[^1].Value with { Id = "t", Dataset = "adsl" }] });

        form.Choose("Column", "SEX");
        form.Choose("Add a block", "p-value");

        Assert.Equal(["SEX", "SEX-2"], ((SummaryTablePlan)form.Draft.Plan.Tables[0]).Blocks.Select(block => block.Name));
    }

    [Fact]
    public void A_laboratory_block_in_a_table_of_subjects_reads_the_laboratory_results()
    {
        var form = Form.Of("summary");

        form.Choose("Add a block", "Shifts as rows");

        var (block, model) = ((LabBlock)((SummaryTablePlan)form.Draft.Table!).Blocks[^1], form.Draft.Plan.Tables[0]);
        Assert.Equal(("adlb", model.Where), (block.Dataset, block.Where));
    }

    [Fact]
    public void Every_type_of_block_can_be_counted_as_soon_as_it_is_added()
    {
        var form = Form.Of("labs");

        foreach (var type in BlockWording.Types)
            form.Choose("Add a block", type.Label);

        Assert.Equal(2 + BlockWording.Types.Length, ((SummaryTablePlan)form.Draft.Table!).Blocks.Count);
        Assert.NotEmpty(
            Form.Data.Preview.Count(form.Draft.Plan, form.Draft.Table, null, TestContext.Current.CancellationToken).Table.Sections
        );
    }

    [Theory]
    [InlineData("Luo", "ArmsAcross Exclude Evaluable Range")]
    [InlineData("Figure 1", "ArmsDown Show Population Range")]
    [InlineData("Figure 2", "ArmsAcross Show Population Range")]
    [InlineData("Yeh", "PagePerArm Exclude Evaluable Concern")]
    public void Each_paper_is_a_preset(string paper, string settings)
    {
        var preset = Form.Data.Presets.Single(each => each.Name.Contains(paper, StringComparison.Ordinal));

        var table = (ShiftTablePlan)preset.Table;
        Assert.Equal(settings, $"{table.Layout.Arrangement} {table.Missing} {table.Denominator} {table.Scale.From}");
        Assert.Equal(preset.Name, PaperLayout.Of(table)?.Name);
    }

    [Fact]
    public void A_preview_has_the_cells_of_the_run_for_every_table_and_preset()
    {
        var draft = new Form(EveryPlan.Plan).Draft;
        foreach (var preset in Form.Data.Presets)
            draft.Insert(preset.Table, 0);
        var run = new Analysis(draft.Plan, EveryPlan.Cut).Run(cancellation: TestContext.Current.CancellationToken);

        foreach (var (table, whole) in draft.Plan.Tables.Zip(run.Tables))
        {
            var preview = Form.Data.Preview.Count(draft.Plan, table, null, TestContext.Current.CancellationToken);
            var expected = Figures(
                whole.Sections.Where(section => section.Heading.Parameter == "" || section.Heading.Parameter == preview.Parameter)
            );
            Assert.NotEmpty(expected);
            Assert.Equal(expected, Figures(preview.Table.Sections));
        }

        static List<(CellAddress, int, double?)> Figures(IEnumerable<Section> sections) =>
            [.. sections.SelectMany(section => section.Cells, (_, cell) => (cell.Address, cell.N, cell.Value))];
    }

    [Fact]
    public void A_preview_follows_a_change_of_population()
    {
        var (plan, preview) = (EveryPlan.Plan, new TablePreview(EveryPlan.Cut));
        var women = plan with { Population = plan.Population! with { Where = [new() { Column = "SEX", In = ["F"] }] } };

        Assert.InRange(Subjects(women), 1, Subjects(plan) - 1);

        int Subjects(Plan each) =>
            preview.Count(each, each.Table("bands"), "ALT", TestContext.Current.CancellationToken).Table.Outline.Subjects.Count;
    }

    [Fact]
    public void Changes_to_different_tables_merge_and_those_to_the_same_are_named()
    {
        var (mine, theirs) = (Form.Of("bands"), Form.Of("listed"));
        mine.Enter("Title", "Mine");
        theirs.Enter("Title", "Theirs");
        theirs.Draft.Tables.RemoveAt(0);

        var merge = new PlanMerge(EveryPlan.Plan, mine.Draft.Plan, theirs.Draft.Plan);

        Assert.Empty(merge.Clashes);
        Assert.Equal(["Mine", "Theirs"], merge.Plan.Tables.Take(2).Select(table => table.Title));

        theirs.Draft.Tables.RemoveAt(0);
        Assert.Equal(["\"Mine\""], new PlanMerge(EveryPlan.Plan, mine.Draft.Plan, theirs.Draft.Plan).Clashes);
    }
}
