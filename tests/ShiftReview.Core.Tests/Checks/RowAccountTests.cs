using CsCheck;
using ShiftReview.Core.Checks;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Preparation;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Checks;

public class RowAccountTests
{
    [Fact]
    public void Every_row_of_every_file_has_its_one_fate()
    {
        (string Row, RowFate Fate)[] rows =
        [
            ("S1,ALT,Screening,1,,Y,20", RowFate.BeforeBaseline),
            ("S1,ALT,Baseline,2,Y,Y,21", RowFate.SpareBaseline),
            ("S1,ALT,Baseline,2,Y,Y,22", RowFate.Baseline),
            ("S1,ALT,Week 4,3,,Y,50", RowFate.NotChosen),
            ("S1,ALT,Week 4,3,,Y,51", RowFate.Counted),
            ("S1,ALT,Unscheduled,4,,Y,52", RowFate.OutsidePeriods),
            ("S1,ALT,Week 8,5,,Y,", RowFate.Unclassifiable),
            ("S1,ALT,Week 9,6,,N,30", RowFate.FilteredOut),
            ("S1,AST,Baseline,2,Y,Y,30", RowFate.BaselineAlone),
            ("S1,GGT,Week 4,3,,Y,30", RowFate.NoBaseline),
            ("S1,,Week 4,3,,Y,30", RowFate.NoTest),
            (",ALT,Week 4,3,,Y,30", RowFate.NoSubject),
            ("S2,ALT,Week 4,3,,Y,30", RowFate.OutsidePopulation),
            ("S9,ALT,Week 4,3,,Y,30", RowFate.NotListed),
        ];
        var table = Shift(
            $"ANRHI,USUBJID,PARAMCD,AVISIT,AVISITN,ABLFL,KEEP,AVAL\n{string.Join('\n', rows.Select(row => $"40,{row.Row}"))}",
            "'where': [{'column': 'KEEP', 'in': ['Y']}]",
            "'population': {'dataset': 'adsl', 'where': [{'column': 'SAFFL', 'in': ['Y']}]},",
            Dataset("adsl", "USUBJID,SAFFL\nS1,Y\nS2,N"),
            Dataset("notes", "Note\nHello")
        );

        var accounts = RowAccount.Of(table.Analysis, [table.Result]);
        Assert.Equal(rows.Select(row => row.Fate), accounts[0].Fates);
        Assert.Equal([RowFate.Population, RowFate.OutsidePopulation], accounts[1].Fates);
        Assert.Equal([RowFate.FileNotUsed], accounts[2].Fates);
    }

    [Fact]
    public void A_row_of_a_wide_sheet_is_used_if_any_of_its_results_is()
    {
        var sheet = Dataset("wide", "Patient,Visit,ALT (<40),AST (<40)\n1,Baseline,20,\n1,Week 2,,\n1,Week 4,50,30");
        var analysis = new Analysis(Shaped.Automatic(sheet), new DataCut([sheet]));
        var byVisit = analysis.Count("by-visit", TestContext.Current.CancellationToken);
        Assert.Equal(
            [RowFate.Baseline, RowFate.NoResultColumns, RowFate.Counted],
            Assert.Single(RowAccount.Of(analysis, [byVisit])).Fates
        );
    }

    [Fact]
    public void The_rows_called_used_are_exactly_those_in_the_cell_index()
    {
        var record = Gen.Select(
            Gen.Int[1, 3],
            OneOf("ALT", "AST"),
            OneOf("Screening", "Baseline", "Week 2", "Week 4", "Unscheduled"),
            OneOf("", "20", "50", "<90")
        );
        var studies = record.Select((subject, test, visit, value) => $"S{subject},{test},{visit},{value},40").Array[1, 40];
        var random = new PCG(1, 2026);
        for (var trial = 0; trial < 100; trial++)
        {
            var rows = studies.Generate(random, null, out _);
            var table = Shift($"USUBJID,PARAMCD,AVISIT,AVAL,ANRHI\nS1,ALT,Baseline,20,40\n{string.Join('\n', rows)}");
            var indexed = table
                .Cells.Where(each => each.Cell.Kind == CellKind.Count)
                .SelectMany(each => each.Section.MembersOf(each.Cell))
                .SelectMany(member => new[] { member.Row, member.BaselineRow })
                .Distinct()
                .Order();
            var account = Assert.Single(RowAccount.Of(table.Analysis, [table.Result]));

            Assert.Equal(indexed, Enumerable.Range(0, rows.Length + 1).Where(row => account.Fates[row].IsUsed()));
            Assert.Equal(rows.Length + 1, account.Totals.Where(total => total.Fate > RowFate.NoTest).Sum(total => total.Rows));
        }

        static Gen<string> OneOf(params string[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);
    }
}
