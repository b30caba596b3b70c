using ShiftReview.Core.Results;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Pages;

/// <summary>Six subjects whose figures can be checked by eye. The normal range is 10 to 40.</summary>
internal static class SmallStudy
{
    public const string Plan = """
        {"version": 1, "population": {"dataset": "adsl"}, "tables": [
          {"id": "by-visit", "type": "shift", "dataset": "adlb", "test": "cmh"},
          {"id": "highest", "type": "shift", "dataset": "adlb", "timepoint": "highest"},
          {"id": "lowest", "type": "shift", "dataset": "adlb", "timepoint": "lowest"},
          {"id": "ages", "type": "summary", "dataset": "adsl", "blocks": [{"type": "continuous", "variable": "AGE"}]}]}
        """;

    public static TestFile[] Files { get; } =
    [
        new(
            "adsl.csv",
            """
            USUBJID,TRT01A,AGE,SEX,DTHFL,TRTSDT,TRTEDT
            S1,Drug,30,F,,2025-01-10,2025-02-08
            S2,Drug,41,M,Y,2025-01-10,2025-02-08
            S3,Drug,52,F,,2025-01-10,2025-02-08
            S4,Drug,60,M,,2025-01-10,
            S5,Placebo,35,F,,2025-01-10,2025-02-08
            S6,Placebo,45,M,,2025-01-10,2025-02-08
            """
        ),
        new(
            "adlb.csv",
            """
            USUBJID,PARAMCD,AVISIT,ADT,AVAL,AVALC,AVALU,ANRLO,ANRHI,ABLFL
            S1,ALT,Baseline,2025-01-09,20,,U/L,10,40,Y
            S1,ALT,Week 2,2025-01-23,90,,U/L,10,40,
            S1,ALT,Week 4,2025-02-06,30,,U/L,10,40,
            S2,ALT,Baseline,2025-01-09,30,,U/L,10,40,Y
            S2,ALT,Week 2,2025-01-24,,>500,U/L,10,40,
            S2,ALT,Week 4,2025-02-06,100,,U/L,10,40,
            S3,ALT,Baseline,2025-01-09,55,,U/L,10,40,Y
            S3,ALT,Week 2,2025-01-22,100,,U/L,10,40,
            S5,ALT,Baseline,2025-01-09,20,,U/L,10,40,Y
            S5,ALT,Week 2,2025-01-23,5,,U/L,10,40,
            S6,ALT,Baseline,2025-01-09,20,,U/L,10,40,Y
            S6,ALT,Week 2,2025-01-23,0.4,,ukat/L,0.2,0.7,
            """
        ),
        new(
            "ae.csv",
            """
            USUBJID,AETERM,AESTDTC,AEENDTC,AESER
            S1,Rash,2025-01-08,2025-01-12,Y
            S1,Cough,2025-02,,N
            """
        ),
    ];

    public static CellAddress Week2(string arm, string baseline, string category) =>
        new("by-visit", Parameter: "ALT", Visit: "Week 2", Arm: arm, Baseline: baseline, Category: category);
}
