using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Plots;

namespace ShiftReview.Web.Tests.Pages;

[Collection(nameof(PagesApp))]
public sealed class PlotTests(PagesApp shared)
{
    private PlotReader Plots => shared.App.Get<PlotReader>();

    [Fact]
    public async Task The_subjects_plotted_for_a_cell_are_those_counted_in_it()
    {
        var run = await shared.Reader.ContentsAsync(shared.Demo.RunId, PagesApp.Token);
        var compared = 0;
        foreach (var table in run.Tables.Where(table => table.Plan is ShiftTablePlan))
        {
            foreach (var entry in table.Sections)
            {
                var section = await shared.Reader.SectionAsync(run.RunId, table.Outline.Id, entry.Index, PagesApp.Token);
                var inner = section.Cells.Where(cell =>
                    cell.Kind == CellKind.Count
                    && !new[] { cell.Address.Arm, cell.Address.Baseline, cell.Address.Category }.Contains("Total")
                );
                foreach (var visit in inner.GroupBy(cell => cell.Address.Visit))
                {
                    var plot = await Plots.ScatterAsync(run.RunId, table, section, visit.Key);
                    var counted = visit
                        .SelectMany(section.MembersOf, (cell, member) => (section.IdOf(cell), member.Subject))
                        .Order()
                        .ToList();
                    Assert.Equal(
                        counted,
                        plot.Marks.SelectMany(mark => mark.Subjects, (mark, subject) => (mark.CellId, subject)).Order()
                    );
                    compared += counted.Count;
                }
            }
        }

        Assert.True(compared > 50_000);
    }

    [Fact]
    public async Task A_result_in_another_unit_is_reported_and_not_plotted_on_the_wrong_scale()
    {
        var (table, _, section, _) = await shared.FindAsync(shared.Small, SmallStudy.Week2("Drug", "Normal", "High"));

        var plot = await Plots.ScatterAsync(shared.Small.RunId, table, section, "Week 2");

        Assert.Equal(
            ["S1, Drug: 20 to 90 U/L", "S2, Drug: 30 to 500 U/L", "S3, Drug: 55 to 100 U/L", "S5, Placebo: 20 to 5 U/L"],
            plot.Marks.Select(mark => mark.Title).Order(StringComparer.Ordinal)
        );
        Assert.Equal(["Placebo"], plot.Unplotted);
        Assert.Equal(["LLN", "ULN"], plot.Y.Limits.Select(limit => limit.Text));
    }

    [Fact]
    public async Task Each_band_opens_the_subjects_who_made_that_move()
    {
        var (table, _, section, _) = await shared.FindAsync(shared.Small, SmallStudy.Week2("Drug", "Normal", "High"));
        var flow = await Plots.FlowAsync(shared.Small.RunId, (ShiftTablePlan)table.Plan, section, "Drug");

        List<string> opened = [];
        foreach (var band in flow.Bands)
        {
            var open = await shared
                .App.Get<CellReader>()
                .OpenAsync(shared.Small with { Address = Frame.StudyAddress.Parse(shared.Small.Address.Href + band.Opens)! });
            opened.Add($"{band.Title}: {string.Join(' ', open!.Lines.Select(line => line.Entry.Subject.Id))}");
        }

        Assert.Equal(
            [
                "High at Baseline to High at Week 2: 1 subject: S3",
                "Normal at Baseline to High at Week 2: 2 subjects: S1 S2",
                "High at Week 2 to High at Week 4: 1 subject: S2",
                "High at Week 2 to Normal at Week 4: 1 subject: S1",
            ],
            opened
        );
    }

    [Fact]
    public async Task A_visit_that_hardly_anyone_had_does_not_cut_the_flow()
    {
        var rows = Enumerable
            .Range(1, 12)
            .Select(i => $"S{i},ALT,Baseline,0,20,10,40,Y\nS{i},ALT,Week 2,2,20,10,40,\nS{i},ALT,Week 4,4,50,10,40,");
        var csv = $"USUBJID,PARAMCD,AVISIT,AVISITN,AVAL,ANRLO,ANRHI,ABLFL\nS1,ALT,Extra,3,20,10,40,\n{string.Join('\n', rows)}";
        var study = await shared.UploadAsync(null, new Testing.TestFile("adlb.csv", csv));
        var (table, _, section, _) = await shared.FindAsync(study, SmallStudy.Week2("Total", "Total", "Total"));

        var flow = await Plots.FlowAsync(study.RunId, (ShiftTablePlan)table.Plan, section, CellAddress.Total);

        Assert.Equal(["Extra"], flow.Skipped);
        Assert.Equal("Normal at Week 2 to High at Week 4: 12 subjects", flow.Bands[^1].Title);
    }

    [Fact]
    public async Task The_liver_plot_agrees_with_the_Hys_law_table()
    {
        var (table, _, section, both) = await shared.FindAsync(
            shared.Demo,
            new CellAddress("hys-law", Arm: CellAddress.Total, Category: "Both raised")
        );

        var either = await Plots.LiverAsync(shared.Demo.RunId, table, section, eitherEnzyme: true);
        var alt = await Plots.LiverAsync(shared.Demo.RunId, table, section, eitherEnzyme: false);

        Assert.NotEqual(0, both.N);
        Assert.Equal(Subjects(both), either.InQuadrant(3, CellAddress.Total).Order());
        Assert.Equal(Subjects(section.DenominatorOf(both)!), alt.Points.Marks.SelectMany(mark => mark.Subjects).Order());
        Assert.NotEqual(either.Points.Marks.Select(mark => mark.Shape), alt.Points.Marks.Select(mark => mark.Shape));

        IEnumerable<int> Subjects(Cell cell) => section.MembersOf(cell).Select(member => member.Subject).Order();
    }

    [Fact]
    public void A_hundred_thousand_subjects_make_no_more_marks_than_the_plot_has_room_for()
    {
        var dice = new Random(1);
        var outline = new TableOutline(
            "t",
            "",
            ["A"],
            [.. Enumerable.Range(0, 100_000).Select(i => new Subject($"S{i}", "A"))],
            []
        );
        var scale = new Scale(0, 1, 0, 300);

        var marks = PointPlot.Gather(
            outline,
            [.. outline.Subjects.Select((_, i) => new Plotted(i, 1, dice.NextDouble(), dice.NextDouble()))],
            scale,
            scale,
            _ => ""
        );

        Assert.InRange(marks.Count, 100, 700);
        Assert.Equal(100_000, marks.Sum(mark => mark.Subjects.Count));
    }
}
