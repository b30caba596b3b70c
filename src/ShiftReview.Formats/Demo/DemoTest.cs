namespace ShiftReview.Formats.Demo;

/// <summary>Tests of one family rise and fall together within a subject.</summary>
internal enum DemoFamily
{
    None,
    Transaminases,
    Bilirubin,
    Kidney,
    RedCells,
    WhiteCells,
    Clotting,
}

/// <summary>A laboratory test of the demo study. Results are log-normal around <paramref name="Median"/>.</summary>
/// <param name="Spread">The standard deviation of the logarithm, between and within subjects together.</param>
internal sealed record DemoTest(
    string Code,
    string Name,
    string Unit,
    int Decimals,
    double Low,
    double High,
    double Median,
    double Spread
)
{
    public const string Chemistry = "CHEMISTRY";

    public static IReadOnlyList<DemoTest> All { get; } =
    [
        new("ALT", "Alanine Aminotransferase", "U/L", 0, 6, 43, 21, 0.33)
        {
            Female = 0.8,
            Family = DemoFamily.Transaminases,
            EnzymeShare = 1,
        },
        new("AST", "Aspartate Aminotransferase", "U/L", 0, 9, 40, 21, 0.26)
        {
            Female = 0.85,
            Family = DemoFamily.Transaminases,
            EnzymeShare = 0.42,
        },
        new("ALP", "Alkaline Phosphatase", "U/L", 0, 35, 120, 68, 0.24) { EnzymeShare = 0.04 },
        new("GGT", "Gamma Glutamyl Transferase", "U/L", 0, 6, 61, 24, 0.42) { Female = 0.7, EnzymeShare = 0.13 },
        new("BILI", "Bilirubin", "umol/L", 0, 3, 21, 8, 0.4)
        {
            Family = DemoFamily.Bilirubin,
            BilirubinShare = 1,
            LowestReported = 3,
        },
        new("BILDIR", "Direct Bilirubin", "umol/L", 1, 0, 7, 2.5, 0.36) { Family = DemoFamily.Bilirubin, BilirubinShare = 1.4 },
        new("ALB", "Albumin", "g/L", 0, 35, 50, 42, 0.075),
        new("PROT", "Protein", "g/L", 0, 61, 82, 71, 0.06),
        new("CREAT", "Creatinine", "umol/L", 0, 59, 112, 83, 0.135) { Female = 0.8, Family = DemoFamily.Kidney },
        new("UREAN", "Urea Nitrogen", "mmol/L", 1, 2.1, 8.2, 4.9, 0.25) { Family = DemoFamily.Kidney },
        new("URATE", "Urate", "umol/L", 0, 200, 460, 315, 0.18) { Female = 0.8 },
        new("SODIUM", "Sodium", "mmol/L", 0, 135, 145, 140, 0.017),
        new("K", "Potassium", "mmol/L", 1, 3.5, 5.2, 4.3, 0.088),
        new("CL", "Chloride", "mmol/L", 0, 97, 109, 103, 0.026),
        new("BICARB", "Bicarbonate", "mmol/L", 0, 21, 31, 25.5, 0.085),
        new("CA", "Calcium", "mmol/L", 2, 2.12, 2.6, 2.35, 0.045),
        new("PHOS", "Phosphate", "mmol/L", 2, 0.78, 1.52, 1.1, 0.145),
        new("MG", "Magnesium", "mmol/L", 2, 0.68, 1.05, 0.85, 0.09),
        new("GLUC", "Glucose", "mmol/L", 1, 3.9, 7.0, 5.3, 0.14),
        new("CHOL", "Cholesterol", "mmol/L", 2, 3.0, 6.5, 4.7, 0.18),
        new("TRIG", "Triglycerides", "mmol/L", 2, 0.45, 2.6, 1.2, 0.4),
        new("CK", "Creatine Kinase", "U/L", 0, 30, 250, 100, 0.46) { Female = 0.75 },
        new("CRP", "C Reactive Protein", "mg/L", 1, 0, 8, 1.7, 0.75) { LowestReported = 0.5 },
        Blood(new("HGB", "Hemoglobin", "g/L", 0, 130, 175, 149, 0.068) { Female = 0.9, Family = DemoFamily.RedCells }),
        Blood(new("HCT", "Hematocrit", "L/L", 2, 0.39, 0.52, 0.445, 0.068) { Female = 0.9, Family = DemoFamily.RedCells }),
        Blood(new("RBC", "Erythrocytes", "10^12/L", 2, 4.3, 5.9, 4.95, 0.07) { Female = 0.9, Family = DemoFamily.RedCells }),
        Blood(new("WBC", "Leukocytes", "10^9/L", 1, 3.8, 10.7, 6.4, 0.23) { Family = DemoFamily.WhiteCells }),
        Blood(new("NEUT", "Neutrophils", "10^9/L", 2, 1.8, 7.5, 3.7, 0.3) { Family = DemoFamily.WhiteCells }),
        Blood(new("LYM", "Lymphocytes", "10^9/L", 2, 1.0, 3.6, 1.85, 0.28) { Family = DemoFamily.WhiteCells }),
        Blood(new("EOS", "Eosinophils", "10^9/L", 2, 0, 0.55, 0.15, 0.58)),
        Blood(new("PLAT", "Platelets", "10^9/L", 0, 150, 400, 245, 0.22)),
        Clotting(new("INR", "Prothrombin Intl. Normalized Ratio", "RATIO", 2, 0.8, 1.2, 1.0, 0.075) { BilirubinShare = 0.08 }),
        Clotting(new("APTT", "Activated Partial Thromboplastin Time", "sec", 1, 23, 37, 29, 0.1)),
    ];

    public string Label { get; } = $"{Name} ({Unit})";

    public string Category { get; private init; } = Chemistry;

    /// <summary>Scales the results and the range for women.</summary>
    public double Female { get; private init; } = 1;

    public DemoFamily Family { get; private init; }

    /// <summary>How much of a liver injury's rise in ALT shows in this test.</summary>
    public double EnzymeShare { get; private init; }

    /// <summary>How much of a liver injury's rise in bilirubin shows in this test.</summary>
    public double BilirubinShare { get; private init; }

    /// <summary>A result under this is reported as text, such as "&lt;3".</summary>
    public double LowestReported { get; private init; }

    public string BelowReported => FormattableString.Invariant($"<{LowestReported}");

    private static DemoTest Blood(DemoTest test) => test with { Category = "HEMATOLOGY" };

    private static DemoTest Clotting(DemoTest test) => test with { Category = "COAGULATION", Family = DemoFamily.Clotting };
}
