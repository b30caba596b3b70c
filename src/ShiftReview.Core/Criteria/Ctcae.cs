using ShiftReview.Core.Plans;
using static ShiftReview.Core.Criteria.Analyte;
using static ShiftReview.Core.Criteria.Circumstance;
using static ShiftReview.Core.Criteria.Limit;
using static ShiftReview.Core.Criteria.Rule;
using static ShiftReview.Core.Criteria.RuleDirection;

namespace ShiftReview.Core.Criteria;

/// <summary>The laboratory terms of the Common Terminology Criteria for Adverse Events. Each ladder runs from Grade 1 up.</summary>
internal static class Ctcae
{
    private const string Worse =
        "Where grades differ only by symptoms, which laboratory data does not show, the worse grade is given: ";
    private const string NoConsequences =
        "Grade 3 needs physiologic consequences, which laboratory data does not show, so it is not given.";
    private const string AsReported = "CTCAE grades calcium corrected for albumin; the result is graded as reported.";
    private const string NoAnticoagulation = "Subjects are taken not to be on anticoagulants.";

    private static readonly Rule[] InBothVersions =
    [
        new(Albumin, Low, "Hypoalbuminemia", Ladder(BelowLln(), Below(GDl(3)), Below(GDl(2)))),
        new(Aptt, High, "Activated partial thromboplastin time prolonged", TimesUln(1, 1.5m, 2.5m)),
        new(
            Calcium,
            Low,
            "Hypocalcemia",
            Ladder(BelowLln(), Below(MgDl(8), Mmol(2)), Below(MgDl(7), Mmol(1.75m)), Below(MgDl(6), Mmol(1.5m)))
        )
        {
            Note = AsReported,
        },
        new(
            Calcium,
            High,
            "Hypercalcemia",
            Ladder(AboveUln(), Above(MgDl(11.5m), Mmol(2.9m)), Above(MgDl(12.5m), Mmol(3.1m)), Above(MgDl(13.5m), Mmol(3.4m)))
        )
        {
            Note = AsReported,
        },
        new(
            Cd4Lymphocytes,
            Low,
            "CD4 lymphocytes decreased",
            Ladder(BelowLln(), Below(Giga(0.5m)), Below(Giga(0.2m)), Below(Giga(0.05m)))
        ),
        new(
            Cholesterol,
            High,
            "Cholesterol high",
            Ladder(AboveUln(), Above(MgDl(300), Mmol(7.75m)), Above(MgDl(400), Mmol(10.34m)), Above(MgDl(500), Mmol(12.92m)))
        ),
        new(CreatineKinase, High, "CPK increased", TimesUln(1, 2.5m, 5, 10)),
        new(
            Glucose,
            Low,
            "Hypoglycemia",
            Ladder(BelowLln(), Below(MgDl(55), Mmol(3)), Below(MgDl(40), Mmol(2.2m)), Below(MgDl(30), Mmol(1.7m)))
        ),
        new(Haptoglobin, Low, "Haptoglobin decreased", Ladder(BelowLln())),
        new(Hemoglobin, Low, "Anemia", Ladder(BelowLln(), Below(GDl(10), Mmol(6.2m)), Below(GDl(8), Mmol(4.9m)))),
        new(IonizedCalcium, Low, "Hypocalcemia", Ladder(BelowLln(), Below(Mmol(1)), Below(Mmol(0.9m)), Below(Mmol(0.8m)))),
        new(IonizedCalcium, High, "Hypercalcemia", Ladder(AboveUln(), Above(Mmol(1.5m)), Above(Mmol(1.6m)), Above(Mmol(1.8m)))),
        new(Leukocytes, Low, "White blood cell decreased", Ladder(BelowLln(), Below(Giga(3)), Below(Giga(2)), Below(Giga(1)))),
        new(Leukocytes, High, "Leukocytosis", [new(3, Above(PerUl(100_000)))]),
        new(
            Lymphocytes,
            Low,
            "Lymphocyte count decreased",
            Ladder(BelowLln(), Below(Giga(0.8m)), Below(Giga(0.5m)), Below(Giga(0.2m)))
        ),
        new(Lymphocytes, High, "Lymphocyte count increased", [new(2, Above(PerUl(4000))), new(3, Above(PerUl(20_000)))]),
        new(
            Magnesium,
            Low,
            "Hypomagnesemia",
            Ladder(BelowLln(), Below(MgDl(1.2m), Mmol(0.5m)), Below(MgDl(0.9m), Mmol(0.4m)), Below(MgDl(0.7m), Mmol(0.3m)))
        ),
        new(
            Magnesium,
            High,
            "Hypermagnesemia",
            Ladder(AboveUln(), null, Above(MgDl(3), Mmol(1.23m)), Above(MgDl(8), Mmol(3.3m)))
        ),
        new(
            Neutrophils,
            Low,
            "Neutrophil count decreased",
            Ladder(BelowLln(), Below(Giga(1.5m)), Below(Giga(1)), Below(Giga(0.5m)))
        ),
        new(Platelets, Low, "Platelet count decreased", Ladder(BelowLln(), Below(Giga(75)), Below(Giga(50)), Below(Giga(25)))),
        new(Potassium, Low, "Hypokalemia", [new(2, BelowLln()), new(3, Below(Mmol(3))), new(4, Below(Mmol(2.5m)))])
        {
            Note = Worse + "from below LLN to 3.0 mmol/L is Grade 2, not 1.",
        },
        new(Potassium, High, "Hyperkalemia", Ladder(AboveUln(), Above(Mmol(5.5m)), Above(Mmol(6)), Above(Mmol(7)))),
        new(Sodium, High, "Hypernatremia", Ladder(AboveUln(), Above(Mmol(150)), Above(Mmol(155)), Above(Mmol(160)))),
        new(
            Triglycerides,
            High,
            "Hypertriglyceridemia",
            Ladder(
                AtOrAbove(MgDl(150), Mmol(1.71m)),
                Above(MgDl(300), Mmol(3.42m)),
                Above(MgDl(500), Mmol(5.7m)),
                Above(MgDl(1000), Mmol(11.4m))
            )
        ),
    ];

    public static RuleSet Version403 { get; } =
        new(
            "CTCAE 4.03",
            "National Cancer Institute, 14 June 2010",
            [
                .. InBothVersions,
                new(AlkalinePhosphatase, High, "Alkaline phosphatase increased", TimesUln(1, 2.5m, 5, 20)),
                new(Alt, High, "Alanine aminotransferase increased", TimesUln(1, 3, 5, 20)),
                new(Amylase, High, "Serum amylase increased", TimesUln(1, 1.5m, 2, 5)),
                new(Ast, High, "Aspartate aminotransferase increased", TimesUln(1, 3, 5, 20)),
                new(Bilirubin, High, "Blood bilirubin increased", TimesUln(1, 1.5m, 3, 10)),
                new(
                    Creatinine,
                    High,
                    "Creatinine increased",
                    [.. TimesUln(1, 1.5m, 3, 6), .. Ladder(AboveBaseline(), AboveBaseline(1.5m), AboveBaseline(3))]
                ),
                new(Fibrinogen, Low, "Fibrinogen decreased", FibrinogenSteps(Always)),
                new(Ggt, High, "GGT increased", TimesUln(1, 2.5m, 5, 20)),
                new(
                    Glucose,
                    High,
                    "Hyperglycemia",
                    [
                        .. Ladder(Fasting, AboveUln(), Above(MgDl(160), Mmol(8.9m))),
                        new(3, Above(MgDl(250), Mmol(13.9m))),
                        new(4, Above(MgDl(500), Mmol(27.8m))),
                    ]
                ),
                new(
                    Hemoglobin,
                    High,
                    "Hemoglobin increased",
                    [
                        .. Ladder(BaselineNotHigh, AboveUln(), AboveUln().Plus(GDl(2)), AboveUln().Plus(GDl(4))),
                        .. Ladder(BaselineHigh, AboveBaseline(), AboveBaseline().Plus(GDl(2)), AboveBaseline().Plus(GDl(4))),
                    ]
                ),
                new(Inr, High, "INR increased", TimesUln(1, 1.5m, 2.5m)) { Note = NoAnticoagulation },
                new(Lipase, High, "Lipase increased", TimesUln(1, 1.5m, 2, 5)),
                new(
                    Phosphate,
                    Low,
                    "Hypophosphatemia",
                    Ladder(BelowLln(), Below(MgDl(2.5m), Mmol(0.8m)), Below(MgDl(2), Mmol(0.6m)), Below(MgDl(1), Mmol(0.3m)))
                ),
                new(Sodium, Low, "Hyponatremia", Ladder(BelowLln(), null, Below(Mmol(130)), Below(Mmol(120)))),
                new(Urate, High, "Hyperuricemia", [new(1, AboveUln()), new(4, Above(MgDl(10), Mmol(0.59m)))])
                {
                    Note = NoConsequences,
                },
            ]
        );

    /// <summary>This version grades high glucose and low phosphate by their treatment, so it has no rule for them here.</summary>
    public static RuleSet Version5 { get; } =
        new(
            "CTCAE 5.0",
            "National Cancer Institute, 27 November 2017",
            [
                .. InBothVersions,
                Liver(AlkalinePhosphatase, "Alkaline phosphatase increased", AtLeastBaseline(2), 2.5m, 5, 20),
                Liver(Alt, "Alanine aminotransferase increased", AtLeastBaseline(1.5m), 3, 5, 20),
                Pancreatic(Amylase, "Serum amylase increased"),
                Liver(Ast, "Aspartate aminotransferase increased", AtLeastBaseline(1.5m), 3, 5, 20),
                new(Bicarbonate, Low, "Blood bicarbonate decreased", Ladder(BelowLln())),
                Liver(Bilirubin, "Blood bilirubin increased", AboveBaseline(), 1.5m, 3, 10),
                new(
                    Creatinine,
                    High,
                    "Creatinine increased",
                    [.. TimesUln(1, 1.5m, 3, 6), new(2, AboveBaseline(1.5m)), new(3, AboveBaseline(3))]
                ),
                new(
                    Eosinophils,
                    High,
                    "Eosinophilia",
                    [new(1, AboveUln(), BaselineNotHigh), new(1, AboveBaseline(), BaselineHigh)]
                ),
                new(Fibrinogen, Low, "Fibrinogen decreased", FibrinogenSteps(ResultLow)),
                Liver(Ggt, "GGT increased", AtLeastBaseline(2), 2.5m, 5, 20),
                new(
                    Hemoglobin,
                    High,
                    "Hemoglobin increased",
                    Ladder(AboveUln(), AboveUln().Plus(GDl(2)), AboveUln().Plus(GDl(4)))
                ),
                new(Inr, High, "INR increased", Ladder(Above(Ratio(1.2m)), Above(Ratio(1.5m)), Above(Ratio(2.5m))))
                {
                    Note = NoAnticoagulation,
                },
                new(Ldh, High, "Blood lactate dehydrogenase increased", TimesUln(1)),
                Pancreatic(Lipase, "Lipase increased"),
                new(Sodium, Low, "Hyponatremia", Ladder(BelowLln(), null, Below(Mmol(130)), Below(Mmol(120))))
                {
                    Note = Worse + "from 125 to below 130 mmol/L is Grade 3, not 2.",
                },
                new(Urate, High, "Hyperuricemia", [new(1, AboveUln())]) { Note = NoConsequences },
            ]
        );

    public static RuleSet Of(GradingCriteria criteria) => criteria == GradingCriteria.Ctcae403 ? Version403 : Version5;

    /// <param name="multiples">Grades 2 to 4: of ULN, or of the baseline where that was above ULN.</param>
    private static Rule Liver(Analyte analyte, string term, Limit gradeOneFromBaseline, params decimal[] multiples) =>
        new(
            analyte,
            High,
            term,
            [
                .. Ladder(BaselineNotHigh, [AboveUln(), .. multiples.Select(AboveUln)]),
                .. Ladder(BaselineHigh, [gradeOneFromBaseline, .. multiples.Select(AboveBaseline)]),
            ]
        )
        {
            ShowsBaselineRange = true,
            Note =
                "The grade depends on whether the baseline was high, so the baseline is shown by its place in the normal range.",
        };

    private static Rule Pancreatic(Analyte analyte, string term) =>
        new(analyte, High, term, TimesUln(1, 1.5m, 2, 5))
        {
            Note = Worse + "above 2 × ULN is Grade 3, not 2, and above 5 × ULN is Grade 4, not 3.",
        };

    private static Step[] FibrinogenSteps(Circumstance fallCountsWhen) =>
        [
            .. Ladder(BelowLln(), BelowLln(0.75m), BelowLln(0.5m), BelowLln(0.25m)),
            .. Ladder(fallCountsWhen, BelowBaseline(), FallenBy(25), FallenBy(50), FallenBy(75)),
            new(4, Below(MgDl(50))),
        ];
}
