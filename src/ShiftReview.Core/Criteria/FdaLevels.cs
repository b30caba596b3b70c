using static ShiftReview.Core.Criteria.Analyte;
using static ShiftReview.Core.Criteria.Circumstance;
using static ShiftReview.Core.Criteria.Limit;
using static ShiftReview.Core.Criteria.Rule;
using static ShiftReview.Core.Criteria.RuleDirection;

namespace ShiftReview.Core.Criteria;

/// <summary>The FDA's abnormality levels for chemistry and haematology. Each ladder runs from Level 1 to Level 3.</summary>
internal static class FdaLevels
{
    public const int Highest = 3;

    public static RuleSet April2025 { get; } =
        new(
            "FDA 2025",
            "FDA Standard Safety Tables and Figures, Integrated Guide, April 2025, Tables 56 and 57",
            [
                new(Sodium, Low, "Sodium", Under(Mmol, 132, 130, 125)),
                new(Sodium, High, "Sodium", Over(Mmol, 150, 155, 160)),
                new(Potassium, Low, "Potassium", Under(Mmol, 3.6m, 3.4m, 3)),
                new(Potassium, High, "Potassium", Over(Mmol, 5.5m, 6, 6.5m)),
                new(Chloride, Low, "Chloride", Under(Mmol, 95, 88, 80)),
                new(Chloride, High, "Chloride", Over(Mmol, 108, 112, 115)),
                new(Bicarbonate, Low, "Bicarbonate", Under(Mmol, 20, 18, 15)),
                new(Bicarbonate, High, "Bicarbonate", [new(3, Above(Mmol(30)))]),
                new(UreaNitrogen, High, "Blood urea nitrogen", Over(MgDl, 23, 27, 31)),
                // Urea and its nitrogen are the same figure in mmol/L. In mg/dL "urea" can mean either, so it is not converted.
                new(Urea, High, "Blood urea nitrogen", Over(nitrogen => Mmol(nitrogen * 0.357m), 23, 27, 31)),
                new(Glucose, Low, "Glucose", Under(MgDl, 70, 54)),
                new(
                    Glucose,
                    High,
                    "Glucose",
                    [
                        .. Ladder(Fasting, AtOrAbove(MgDl(100)), AtOrAbove(MgDl(126))),
                        new(2, AtOrAbove(MgDl(200)), Circumstance.Random),
                    ]
                )
                {
                    Note = "Glucose that is not recorded as fasting is taken as random.",
                },
                new(Calcium, Low, "Calcium", Under(MgDl, 8.4m, 8, 7.5m)),
                new(Calcium, High, "Calcium", Over(MgDl, 10.5m, 11, 12)),
                new(Magnesium, Low, "Magnesium", Under(MgDl, 1.5m, 1.2m, 0.9m)),
                new(Magnesium, High, "Magnesium", Over(MgDl, 2.3m, 4, 7)),
                new(Phosphate, Low, "Phosphate", Under(MgDl, 2.5m, 2, 1.4m)),
                new(Protein, Low, "Protein (total)", Under(GDl, 6, 5.4m, 5)),
                new(Albumin, Low, "Albumin", Under(GDl, 3.1m, 2.5m, 2)),
                new(CreatineKinase, High, "CPK", TimesUln(3, 5, 10)),
                new(Amylase, High, "Amylase", TimesUln(1.1m, 1.5m, 3)),
                new(Lipase, High, "Lipase", TimesUln(1.1m, 1.5m, 3)),
                new(Creatinine, Increase, "Creatinine", Ladder(AtLeastBaseline(1.5m), AtLeastBaseline(2), AtLeastBaseline(3))),
                new(Egfr, Decrease, "eGFR", Ladder(FallenBy(25), FallenBy(50), FallenBy(75))),
                new(AlkalinePhosphatase, High, "Alkaline phosphatase", TimesUln(1.5m, 2, 3)),
                new(Alt, High, "Alanine aminotransferase", TimesUln(3, 5, 10)),
                new(Ast, High, "Aspartate aminotransferase", TimesUln(3, 5, 10)),
                new(Bilirubin, High, "Total bilirubin", TimesUln(1.5m, 2, 3)),
                new(Cholesterol, High, "Cholesterol (total)", Over(MgDl, 200, 240, 300)),
                new(
                    Hdl,
                    Low,
                    "HDL",
                    [
                        .. Ladder(Male, Below(MgDl(40)), Below(MgDl(30)), Below(MgDl(20))),
                        .. Ladder(Female, Below(MgDl(50)), Below(MgDl(40)), Below(MgDl(20))),
                    ]
                ),
                new(Ldl, High, "LDL", Over(MgDl, 130, 160, 190)),
                new(Triglycerides, High, "Triglycerides", Over(MgDl, 150, 300, 500)),
                new(Leukocytes, Low, "WBC", Under(Giga, 3.5m, 3, 1)),
                new(Leukocytes, High, "WBC", Over(Giga, 10.8m, 13, 15)),
                new(
                    Hemoglobin,
                    Low,
                    "Hemoglobin",
                    [
                        .. Ladder(Male, AtOrBelow(GDl(13.5m)), Below(GDl(12.5m)), Below(GDl(10.5m))),
                        .. Ladder(Female, AtOrBelow(GDl(12)), Below(GDl(11)), Below(GDl(9.5m))),
                    ]
                )
                {
                    Note = "The guide gives Level 1 of low hemoglobin as a band; it is read as at or below the top of that band.",
                },
                new(
                    Hemoglobin,
                    Decrease,
                    "Hemoglobin",
                    [new(2, BelowBaseline().Minus(GDl(1.5m))), new(3, BelowBaseline().Minus(GDl(2)))]
                ),
                new(
                    Hemoglobin,
                    Increase,
                    "Hemoglobin",
                    [new(2, AboveBaseline().Plus(GDl(2))), new(3, AboveBaseline().Plus(GDl(3)))]
                ),
                // Table 57 heads these "x 10^9 cells/µL", which cannot fit the figures; Table 53 of the same guide has cells/µL.
                new(Platelets, Low, "Platelets", Under(PerUl, 140_000, 125_000, 100_000)),
                new(Lymphocytes, Low, "Lymphocytes", Under(PerUl, 1000, 750, 500)),
                new(Lymphocytes, High, "Lymphocytes", Over(PerUl, 4000, 10_000, 20_000)),
                new(Neutrophils, Low, "Neutrophils", Under(PerUl, 2000, 1000, 500)),
                new(Eosinophils, High, "Eosinophils", Over(PerUl, 650, 1500, 5000)),
                // Table 57 calls these two an increase, though it measures them against ULN and not the baseline.
                new(ProthrombinTime, Increase, "PT", TimesUln(1.1m, 1.3m, 1.5m)),
                new(Aptt, Increase, "PTT", TimesUln(1, 1.21m, 1.41m)),
            ]
        );

    private static Step[] Under(Func<decimal, Quantity> unit, params decimal[] limits) =>
        Ladder([.. limits.Select(limit => Below(unit(limit)))]);

    private static Step[] Over(Func<decimal, Quantity> unit, params decimal[] limits) =>
        Ladder([.. limits.Select(limit => Above(unit(limit)))]);
}
