using ShiftReview.Core.Checks;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Checks;

public class DataReportTests
{
    private const string Clean = """
        USUBJID,TRTA,PARAMCD,AVISIT,ADT,ABLFL,AVAL,AVALU,ANRLO,ANRHI,ANRIND,DTYPE
        S1,Drug,K,Baseline,2025-01-01,Y,3.5,mmol/L,3.5,5,NORMAL
        S1,Drug,K,Week 4,2025-02-01,,5.1,MMOL/L,3.5,5.0,H
        S1,Drug,K,Week 4,2025-02-03,,9,mmol/L,3.5,5,HIGH HIGH
        S1,Drug,K,Week 4,2025-02-03,,9,mmol/L,3.5,5,HIGH HIGH,MAXIMUM
        S1,Drug,COLOR,Baseline,2025-01-01,Y,Yellow,,,,NORMAL
        S3,Drug,K,Baseline,2025-01-01,Y,4,mmol/L,3.5,5,NORMAL
        """;

    [Fact]
    public void Clean_data_has_no_findings() =>
        Assert.Empty(DataReport.Of(Counted("").Analysis, TestContext.Current.CancellationToken).Findings);

    [Theory]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,5.5,mmol/L,3.5,5,NORMAL", "flag-disagrees 7")]
    [InlineData("S1,Drug,K,Week 4,2025-02-01,,4,mmol/L,3.5,5,N", "duplicate 2 7")]
    [InlineData("S2,Placebo,K,Week 4,2025-02-01,,4,mmol/L,3.5,5,N", "no-baseline 7")]
    [InlineData("S1,Drug,K,Screening,2024-12-20,Y,4,mmol/L,3.5,5,N", "several-baselines 1 7")]
    [InlineData("S9,Drug,K,Baseline,2025-01-01,Y,4,mmol/L,3.5,5,N", "not-in-population 7")]
    [InlineData("S1,Placebo,K,Week 8,2025-03-01,,4,mmol/L,3.5,5,N", "two-arms 1 2 3 4 5 7")]
    [InlineData("S2,Drug,K,Baseline,2025-01-01,Y,4,mmol/L,3.5,5,N", "two-arms 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,Haemolysed,mmol/L,3.5,5,", "not-a-number 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,<2,mmol/L,3.5,5,L", "bound 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,4,mmol/L,,,N", "missing-limits 7")]
    [InlineData("S2,Placebo,K,Baseline,2025-01-01,Y,4,mmol/L,5,3.5,N", "reversed-limits 7")]
    [InlineData("S2,Placebo,K,Baseline,2025-01-01,Y,16,mg/dL,14,20,N", "mixed-units 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,4,mmol/L,3.5,5.3,N", "range-changes 1 2 3 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,4,mmol/L,3.5,5,PENDING", "no-category 7")]
    [InlineData("S1,Drug,K,Week 8,2025-03-01,,9.1,mmol/L,3.5,5,H", "implausible 7")]
    [InlineData("S1,Drug,ZINC,Baseline,2025-01-01,Y,-1,umol/L,9,18,L", "implausible 7")]
    [InlineData("S1,Drug,BASEEX,Baseline,2025-01-01,Y,-1,mmol/L,-2,2,N", "")]
    [InlineData("S1,Drug,K,Week 8,soon,,4,mmol/L,3.5,5,N", "unreadable-date 7")]
    public void Each_fault_gives_its_own_finding_with_its_rows(string row, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                DataReport
                    .Of(Counted(row).Analysis, TestContext.Current.CancellationToken)
                    .Findings.Select(found => $"{found.Check.Id} {string.Join(' ', found.Rows.Select(each => each + 1))}")
            )
        );

    [Fact]
    public void A_value_outside_a_scale_of_the_plan_fits_no_category()
    {
        var table = Shift(
            "USUBJID,PARAMCD,AVISIT,AVALC\n1,ECG,Baseline,Good\n1,ECG,Week 4,Unsure",
            "'scale': {'levels': ['Good', 'Bad']}"
        );
        var finding = Assert.Single(DataReport.Of(table.Analysis, TestContext.Current.CancellationToken).Findings);
        Assert.Equal((DataCheck.NoCategory, "1 record of 1 subject (ECG)"), (finding.Check, finding.Extent));
    }

    [Fact]
    public void A_finding_that_a_table_already_warns_of_is_not_printed_again()
    {
        var analysis = Counted(
            "S9,Drug,K,Baseline,2025-01-01,Y,4,mmol/L,3.5,5,N\nS1,Drug,K,Week 8,2025-03-01,,5.5,mmol/L,3.5,5,NORMAL"
        ).Analysis;
        var report = DataReport.Of(analysis, TestContext.Current.CancellationToken);
        var run = analysis.Run(cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(2, report.Findings.Count);
        Assert.Contains(run.Warnings, warning => warning.Contains("S9", StringComparison.Ordinal));
        Assert.StartsWith(
            "adlb.csv: Supplied flags that disagree with the result and its limits: 1 record of 1 subject (K), the first in row 8",
            Assert.Single(report.WarningsBeside(run))
        );
    }

    [Theory]
    [InlineData("CREAT", "umol/L", 0, 7072)]
    [InlineData("BILI", "µmol/L", 0, 3420)]
    [InlineData("HGB", "g/L", 6, 300)]
    [InlineData("PLAT", "10^9/L", 0, 5000)]
    [InlineData("ALP", "IU/L", 3, 5000)]
    [InlineData("ALP", "µkat/L", 0.05, 83.33)]
    [InlineData("HCT", "L/L", 0.02, 0.9)]
    public void Extreme_values_are_converted_to_the_unit_of_the_record(string code, string unit, double low, double high)
    {
        var limits = Assert.NotNull(
            ExtremeValues.For(new RecordKind(TestNames.Recognise(code, code, unit), unit, IsFasting: false), code)
        );
        Assert.Equal((low, high), (Math.Round((double)limits.Low, 2), Math.Round((double)limits.High, 2)));
    }

    private static CountedTable Counted(string rows) =>
        Shift(
            $"{Clean}\n{rows}",
            planSettings: "'population': {'dataset': 'adsl', 'where': [{'column': 'SAFFL', 'in': ['Y']}]},",
            others: Dataset("adsl", "USUBJID,TRT01A,SAFFL\nS1,Drug,Y\nS2,Placebo,Y\nS3,Drug,N")
        );
}
