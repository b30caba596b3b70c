using ShiftReview.Core.Criteria;
using static ShiftReview.Core.Criteria.Analyte;

namespace ShiftReview.Core.Checks;

/// <summary>
/// Values that suggest a laboratory error, from Tables 58 and 59 of the FDA's Standard Safety Tables and Figures guide (April 2025).
/// The US columns are used and converted; the guide's SI figures for triglycerides were worked out with the factor for cholesterol.
/// </summary>
internal static class ExtremeValues
{
    private const decimal UnitsPerMicrokatal = 60;

    private static readonly Dictionary<Analyte, (decimal Low, decimal High, Unit Unit)> Concentrations = new()
    {
        [Sodium] = (95, 191, Units.MmolPerL),
        [Potassium] = (1.3m, 9, Units.MmolPerL),
        [Chloride] = (65, 138, Units.MmolPerL),
        [Bicarbonate] = (5, 50, Units.MmolPerL),
        [UreaNitrogen] = (0, 200, Units.MgPerDl),
        [Glucose] = (10, 2700, Units.MgPerDl),
        [Calcium] = (4, 20, Units.MgPerDl),
        [Magnesium] = (0.5m, 15, Units.MgPerDl),
        [Phosphate] = (0.3m, 45, Units.MgPerDl),
        [Protein] = (0.6m, 90, Units.GPerDl),
        [Albumin] = (0.4m, 55, Units.GPerDl),
        [Creatinine] = (0, 80, Units.MgPerDl),
        [Bilirubin] = (0, 200, Units.MgPerDl),
        [Cholesterol] = (5, 3000, Units.MgPerDl),
        [Hdl] = (5, 1000, Units.MgPerDl),
        [Ldl] = (5, 2000, Units.MgPerDl),
        [Triglycerides] = (5, 3500, Units.MgPerDl),
        [Neutrophils] = (0, 200_000, Units.PerMicrolitre),
        [Lymphocytes] = (0, 60_000, Units.PerMicrolitre),
        [Eosinophils] = (0, 20_000, Units.PerMicrolitre),
        [Hemoglobin] = (0.6m, 30, Units.GPerDl),
        [Platelets] = (0, 5_000_000, Units.PerMicrolitre),
        [Inr] = (0, 20, Units.Number),
    };

    /// <summary>In U/L.</summary>
    private static readonly Dictionary<Analyte, (decimal Low, decimal High)> Enzymes = new()
    {
        [CreatineKinase] = (3, 800_000),
        [Amylase] = (0, 10_000),
        [Lipase] = (0, 10_000),
        [AlkalinePhosphatase] = (3, 5000),
        [Alt] = (0, 50_000),
        [Ast] = (0, 50_000),
        [Ggt] = (0, 5000),
    };

    /// <summary>The least and greatest believable result, in the records' own unit. Null for a test that is not known.</summary>
    public static (decimal Low, decimal High)? For(RecordKind kind, string code)
    {
        var unit = kind.Unit.Replace(" ", "", StringComparison.Ordinal).Replace('µ', 'u').Replace('μ', 'u').ToLowerInvariant();
        var perMinute =
            unit.StartsWith("ml/min", StringComparison.Ordinal) ? 1
            : unit.StartsWith("ml/s", StringComparison.Ordinal) ? 60m
            : 0;
        if (kind.Analyte is not { } analyte)
        {
            return code.ToUpperInvariant() switch
            {
                "HCT" or "HEMATOCRIT" or "HAEMATOCRIT" => unit is "%" ? (2, 90)
                : unit is "l/l" or "1" or "fraction" ? (0.02m, 0.9m)
                : null,
                "CREATCLR" or "CRCL" or "CREATININE CLEARANCE" when perMinute > 0 => (0, 200 / perMinute),
                _ => null,
            };
        }

        if (
            Concentrations.TryGetValue(analyte, out var limits)
            && Units.Parse(kind.Unit, analyte) is { } known
            && (Units.Convert(limits.Low, limits.Unit, known, analyte), Units.Convert(limits.High, limits.Unit, known, analyte))
                is ({ } low, { } high)
        )
        {
            return (low, high);
        }

        return (analyte, unit) switch
        {
            (_, "u/l" or "iu/l") when Enzymes.TryGetValue(analyte, out var enzyme) => enzyme,
            (_, "ukat/l") when Enzymes.TryGetValue(analyte, out var enzyme) => (
                enzyme.Low / UnitsPerMicrokatal,
                enzyme.High / UnitsPerMicrokatal
            ),
            (Egfr, _) when perMinute > 0 => (0, 200 / perMinute),
            (ProthrombinTime, "s" or "sec" or "secs" or "seconds") => (0, 150),
            (Aptt, "s" or "sec" or "secs" or "seconds") => (0, 350),
            _ => (0, decimal.MaxValue),
        };
    }
}
