using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Safety.SafetyStudy;

namespace ShiftReview.Core.Tests.Safety;

public class HysLawTests
{
    private const string Header = "USUBJID,PARAMCD,AVISIT,ADT,ADY,ABLFL,AVAL,ANRHI\n";

    [Theory]
    [InlineData("ALT,,2025-03-01,,,120", "BILI,,2025-03-01,,,2.4", true)]
    [InlineData("AST,,2025-03-01,,,120", "BILI,,2025-03-31,,,2.4", true)]
    [InlineData("ALT,,2025-03-01,,,120", "BILI,,2025-04-01,,,2.4", false)]
    [InlineData("ALT,,2025-03-02,,,120", "BILI,,2025-03-01,,,2.4", false)]
    [InlineData("ALT,,2025-03-01,,,119.9", "BILI,,2025-03-01,,,2.4", false)]
    [InlineData("ALT,,2025-03-01,,,120", "BILI,,2025-03-01,,,2.39", false)]
    [InlineData("ALT,,2025-03-01,,,>500", "BILI,,2025-03-01,,,2.4", true)]
    [InlineData("ALT,,2025-03-01,,Y,120", "BILI,,2025-03-01,,,2.4", false)]
    [InlineData("ALT,,,10,,120", "BILI,,,40,,2.4", true)]
    [InlineData("ALT,,,10,,120", "BILI,,,41,,2.4", false)]
    [InlineData("ALT,Week 4,,,,120", "BILI,Week 4,,,,2.4", true)]
    public void A_case_is_three_times_ULN_followed_within_thirty_days_by_bilirubin_at_twice(
        string enzyme,
        string bilirubin,
        bool isCase
    ) => Assert.Equal(isCase, Screen($"S1,{enzyme},40\nS1,{bilirubin},1.2").Occupied().Contains("Potential case: S1"));

    [Fact]
    public void Cases_are_split_by_ALP_and_near_misses_are_shown()
    {
        var table = Screen(
            """
            Case,ALT,,2025-01-01,,,130,40
            Case,ALP,,2025-01-01,,,500,100
            Case,ALT,,2025-03-01,,,400,40
            Case,BILI,,2025-03-08,,,3,1
            Case,ALP,,2025-03-08,,,199,100
            Chole,AST,,2025-03-01,,,400,40
            Chole,BILI,,2025-03-01,,,3,1
            Chole,ALP,,2025-03-20,,,200,100
            NoAlp,ALT,,2025-03-01,,,400,40
            NoAlp,BILI,,2025-03-01,,,3,1
            Undated,ALT,Week 2,2025-03,,,400,40
            Undated,BILI,Week 4,2025-03-20,,,3,1
            Temple,ALT,,2025-03-01,,,400,40
            Temple,BILI,,2025-03-01,,,1,1
            Temple,BILDIR,,2025-03-01,,,0.9,0.3
            NoBili,ALT,,2025-03-01,,,400,40
            """
        );

        Assert.Equal(
            [
                "With a result: Case Chole NoAlp Temple Undated",
                "No result: NoBili",
                "ALT or AST raised: Case Chole NoAlp Temple Undated",
                "Bilirubin raised: Case Chole NoAlp Undated",
                "Both raised: Case Chole NoAlp Undated",
                "Timing unknown: Undated",
                "Potential case: Case Chole NoAlp",
                "Case, ALP not raised: Case",
                "Case, ALP raised: Chole",
                "Case, no ALP: NoAlp",
            ],
            table.Occupied()
        );
        Assert.Equal(
            "A potential case in All subjects: ALT 10.00 × ULN, then BILI 3.00 × ULN 7 days later, with ALP 1.99 × ULN.",
            table.Analysis.Explain(new CellAddress("t"), "Case").Verdict
        );
        Assert.Contains("1 subject with ALT or AST of 3 × ULN or more had no bilirubin", table.Warnings);

        var (section, cell) = table.At("", "", "Case, ALP raised");
        Assert.Equal(
            "ALP 200",
            table.Analysis.Describe(table.Result.Outline, cell, section.MembersOf(cell).Single()).Record?.Result
        );
    }

    [Fact]
    public void The_window_is_a_setting() =>
        Assert.Contains("Potential case: S1", Screen("S1,ALT,,,10,,120,40\nS1,BILI,,,55,,2,1", "'windowDays': 45").Occupied());

    [Fact]
    public void A_negative_window_is_refused() =>
        Assert.Contains("windowDays", TestStudy.Refusal(() => Screen("S1,ALT,,,10,,120,40", "'windowDays': -1")));

    [Fact]
    public void A_file_without_total_bilirubin_is_refused_and_not_reported_as_free_of_cases() =>
        Assert.Matches(
            "no total bilirubin.*ALT, BILDIR",
            TestStudy.Refusal(() => Screen("S1,ALT,,,10,,120,40\nS1,BILDIR,,,10,,2,1"))
        );

    private static CountedTable Screen(string rows, string settings = "") => Table("hys-law", Header + rows, settings);
}
