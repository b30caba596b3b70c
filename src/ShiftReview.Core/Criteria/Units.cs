using System.Text;
using System.Text.RegularExpressions;
using static ShiftReview.Core.Criteria.Analyte;

namespace ShiftReview.Core.Criteria;

internal enum Dimension
{
    /// <summary>Sized in mg/dL.</summary>
    Mass,

    /// <summary>Sized in mmol/L.</summary>
    Molar,

    /// <summary>Sized in 10^9/L.</summary>
    Cells,

    /// <summary>A pure number, such as the INR.</summary>
    None,
}

/// <param name="Size">One of this unit in its dimension's own unit: g/L is 100, being 100 mg/dL.</param>
internal sealed record Unit(string Name, Dimension Dimension, decimal Size);

/// <summary>Reads the many spellings of SI and US units and converts between them, in decimal.</summary>
internal static partial class Units
{
    public static readonly Unit MgPerDl = new("mg/dL", Dimension.Mass, 1);
    public static readonly Unit GPerDl = new("g/dL", Dimension.Mass, 1000);
    public static readonly Unit MmolPerL = new("mmol/L", Dimension.Molar, 1);
    public static readonly Unit GigaPerL = new("× 10^9/L", Dimension.Cells, 1);
    public static readonly Unit PerMicrolitre = new("cells/µL", Dimension.Cells, 0.001m);
    public static readonly Unit Number = new("", Dimension.None, 1);

    private static readonly Dictionary<string, Unit> Concentrations = Spellings(
        (MgPerDl, "mg/dl mg% mg/100ml"),
        (GPerDl, "g/dl gm/dl g% gm% g/100ml"),
        (new("g/L", Dimension.Mass, 100), "g/l gm/l mg/ml"),
        (new("mg/L", Dimension.Mass, 0.1m), "mg/l ug/ml"),
        (MmolPerL, "mmol/l mm mmol(fe)/l"),
        (new("µmol/L", Dimension.Molar, 0.001m), "umol/l um")
    );

    // Kept apart because G/L means 10^9/L for cells and grams per litre for the rest.
    private static readonly Dictionary<string, Unit> Counts = Spellings(
        (GigaPerL, "109/l gi/l g/l giga/l /nl 103/ul k/ul thou/ul thous/ul thousand/ul 1000/ul"),
        (PerMicrolitre, "/ul 1/ul 106/l"),
        (new("× 10^4/µL", Dimension.Cells, 10), "104/ul"),
        (new("× 10^2/µL", Dimension.Cells, 0.1m), "102/ul")
    );

    /// <summary>The mmol/L in 1 mg/dL: the factors by which laboratories themselves convert, so that a converted limit meets a converted result.</summary>
    private static readonly Dictionary<Analyte, decimal> MolarFactors = new()
    {
        [Bilirubin] = 0.0171m,
        [Calcium] = 0.2495m,
        [Cholesterol] = 0.02586m,
        [Creatinine] = 0.0884m,
        [Fibrinogen] = 0.0000294m,
        [Glucose] = 0.05551m,
        [Hdl] = 0.02586m,
        [Hemoglobin] = 0.0006206m,
        [IonizedCalcium] = 0.2495m,
        [Ldl] = 0.02586m,
        [Magnesium] = 0.4114m,
        [Phosphate] = 0.3229m,
        [Triglycerides] = 0.01129m,
        [Urate] = 0.05948m,
        [UreaNitrogen] = 0.357m,
    };

    /// <summary>Null when the spelling is unknown or makes no sense for the test.</summary>
    public static Unit? Parse(string text, Analyte analyte)
    {
        var key = Normalise(text);
        return analyte switch
        {
            Inr => key is "" or "1" or "ratio" or "inr" or "none" or "na" or "n/a" ? Number : null,
            Cd4Lymphocytes or Eosinophils or Leukocytes or Lymphocytes or Neutrophils or Platelets => Counts.GetValueOrDefault(
                key
            ),
            Sodium or Potassium or Chloride or Bicarbonate when key is "meq/l" or "mval/l" => new Unit(
                "mEq/L",
                Dimension.Molar,
                1
            ),
            Calcium or IonizedCalcium or Magnesium when key is "meq/l" or "mval/l" => new Unit("mEq/L", Dimension.Molar, 0.5m),
            _ => Concentrations.GetValueOrDefault(key),
        };
    }

    /// <summary>Null when there is no factor between the two units for this test.</summary>
    public static decimal? Convert(decimal amount, Unit from, Unit to, Analyte analyte)
    {
        var sized = amount * from.Size;
        if (from.Dimension == to.Dimension)
            return sized / to.Size;
        if (!MolarFactors.TryGetValue(analyte, out var factor))
            return null;

        return (from.Dimension, to.Dimension) switch
        {
            (Dimension.Mass, Dimension.Molar) => sized * factor / to.Size,
            (Dimension.Molar, Dimension.Mass) => sized / factor / to.Size,
            _ => null,
        };
    }

    /// <summary>For units that need no conversion. IU/L is U/L, and a unit that is not given is taken to be the same.</summary>
    public static bool AreAlike(string one, string other) =>
        one == other || one.Length == 0 || other.Length == 0 || Normalise(one) == Normalise(other);

    /// <summary>Whether results in this unit are a share or multiple of something else.</summary>
    public static bool IsFraction(string text) =>
        Normalise(text) is "%" or "percent" or "fraction" or "fractionof1" or "1" or "ratio" or "xuln";

    /// <summary>Whether text in brackets after a test's name is a unit and not part of the name.</summary>
    public static bool LooksLikeOne(string text) => UnitShape().IsMatch(Normalise(text));

    private static string Normalise(string text)
    {
        var key = new StringBuilder(text.ToLowerInvariant());
        foreach (var (from, to) in Respellings)
            key.Replace(from, to);
        return PowerOfTen().Replace(key.ToString(), "10");
    }

    private static (string From, string To)[] Respellings { get; } =
    [
        (" ", ""),
        ("\u00A0", ""),
        ("µ", "u"),
        ("μ", "u"),
        ("micro", "u"),
        ("mcmol", "umol"),
        ("mcg", "ug"),
        ("mcl", "ul"),
        ("cells", ""),
        ("²", "2"),
        ("³", "3"),
        ("⁴", "4"),
        ("⁶", "6"),
        ("⁹", "9"),
        ("mm^3", "ul"),
        ("mm3", "ul"),
        ("cumm", "ul"),
        ("cmm", "ul"),
        ("litre", "l"),
        ("liter", "l"),
        ("iu/", "u/"),
        ("seconds", "s"),
        ("sec", "s"),
    ];

    private static Dictionary<string, Unit> Spellings(params (Unit Unit, string Keys)[] units) =>
        units.SelectMany(entry => entry.Keys.Split(' ').Select(key => (key, entry.Unit))).ToDictionary();

    [GeneratedRegex(@"^[x×*]?10(\^|\*\*|\*|e\+?|exp)?(?=\d/)")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(@"/([dmun]?l|100ml|min.*)$|^(ss?|1|ratio|mg%|gm?%)$")]
    private static partial Regex UnitShape();
}
