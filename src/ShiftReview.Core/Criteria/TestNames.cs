using System.Text.RegularExpressions;
using static ShiftReview.Core.Criteria.Analyte;

namespace ShiftReview.Core.Criteria;

/// <summary>
/// Recognises a test by its name or code. A wrong match would give a plausible wrong count, so a name must match as a whole,
/// and a known code is not believed when the name, unit or specimen says that something else was measured.
/// </summary>
internal static partial class TestNames
{
    private static readonly Entry[] Entries =
    [
        new(Albumin, "ALB", "albumin"),
        new(AlkalinePhosphatase, "ALP ALKPH ALKP ALKPHOS", "alkaline phosphatase", "alk phos", "alk phosphatase"),
        new(Alt, "ALT SGPT ALAT GPT", "alanine aminotransferase", "alanine transaminase", "alanine amino transferase"),
        new(Amylase, "AMYLASE AMYL AMY", "amylase"),
        new(Aptt, "APTT PTT", "activated partial thromboplastin time", "partial thromboplastin time"),
        new(Ast, "AST SGOT ASAT GOT", "aspartate aminotransferase", "aspartate transaminase", "aspartate amino transferase"),
        new(Bicarbonate, "BICARB HCO3", "bicarbonate"),
        new(Bilirubin, "BILI TBILI TBIL BILT BILTOT", "bilirubin"),
        new(
            Calcium,
            "CA CACR CACRALB",
            "calcium",
            "calcium corrected",
            "calcium corrected for albumin",
            "albumin corrected calcium"
        ),
        new(Cd4Lymphocytes, "CD4", "cd4 lymphocytes", "cd4 t cells", "cd4 cell"),
        new(Chloride, "CL CHLOR", "chloride"),
        new(Cholesterol, "CHOL CHOLES TCHOL", "cholesterol"),
        new(
            CreatineKinase,
            "CK CPK",
            "creatine kinase",
            "creatinine kinase",
            "creatine phosphokinase",
            "creatinine phosphokinase"
        ),
        new(Creatinine, "CREAT CREA", "creatinine") { Doubtful = "CR SCR" },
        new(
            Egfr,
            "EGFR GFR GFRE GFRBSA GFRBSCRT",
            "glomerular filtration rate",
            "estimated glomerular filtration rate",
            "estimated gfr"
        ),
        new(Eosinophils, "EOS", "eosinophils", "eosinophil"),
        new(Fibrinogen, "FIBRINO FIBRINOGEN", "fibrinogen") { Doubtful = "FIB" },
        new(
            Ggt,
            "GGT GGTP",
            "gamma glutamyl transferase",
            "gamma glutamyltransferase",
            "gamma glutamyl transpeptidase",
            "gamma gt"
        ),
        new(Glucose, "GLUC GLUCOSE", "glucose") { Doubtful = "GLU" },
        new(Haptoglobin, "HAPTOG", "haptoglobin"),
        new(Hdl, "HDL HDLC", "hdl cholesterol", "hdl c", "high density lipoprotein", "high density lipoprotein cholesterol"),
        new(Hemoglobin, "HGB", "hemoglobin", "haemoglobin") { Doubtful = "HB" },
        new(
            Inr,
            "INR PTINR",
            "prothrombin intl normalized ratio",
            "international normalized ratio",
            "international normalised ratio",
            "pt inr"
        ),
        new(IonizedCalcium, "CAION", "calcium ionized", "calcium ionised"),
        new(Ldh, "LDH", "lactate dehydrogenase"),
        new(Ldl, "LDL LDLC", "ldl cholesterol", "ldl c", "low density lipoprotein", "low density lipoprotein cholesterol"),
        new(Leukocytes, "WBC", "leukocytes", "leukocyte", "leucocytes", "leucocyte", "white cells", "white cell"),
        new(Lipase, "LIPASE LIPASET", "lipase", "triacylglycerol lipase"),
        new(Lymphocytes, "LYM LYMPH", "lymphocytes", "lymphocyte"),
        new(Magnesium, "MG", "magnesium"),
        new(Neutrophils, "NEUT ANC", "neutrophils", "neutrophil"),
        new(Phosphate, "PHOS", "phosphate", "phosphorus", "inorganic phosphate", "inorganic phosphorus"),
        new(Platelets, "PLAT PLT", "platelets", "platelet", "thrombocytes"),
        new(Potassium, "K POTAS", "potassium"),
        new(Protein, "PROT TPROT", "protein") { Doubtful = "TP" },
        new(ProthrombinTime, "PT", "prothrombin time"),
        new(Sodium, "SODIUM", "sodium") { Doubtful = "NA" },
        new(Triglycerides, "TRIG", "triglycerides", "triglyceride") { Doubtful = "TG" },
        new(Urate, "URATE URIC", "urate", "uric acid"),
        new(Urea, "UREA", "urea"),
        new(UreaNitrogen, "BUN UREAN", "urea nitrogen"),
    ];

    /// <summary>Words that do not change which test a name means.</summary>
    private static readonly HashSet<string> Neutral = Set(
        "serum plasma blood whole venous total count counts absolute abs level concentration fasting fasted non nonfasting random si conventional"
    );

    private static readonly HashSet<string> OtherSpecimens = Set(
        "urine urinary urinalysis u ur csf cerebrospinal stool fecal faecal feces faeces saliva sweat fluid marrow sputum dipstick sediment"
    );

    /// <summary>Words that turn a test into a relative of it: a fraction, an isoenzyme, a ratio or a derived figure.</summary>
    private static readonly HashSet<string> Relatives = Set(
        "direct indirect conjugated unconjugated free a1c hba1c glycated glycosylated corpuscular mean volume distribution fetal "
            + "ratio percent percentage pct fraction relative differential clearance excretion index change uln lln baseline log grade "
            + "mb mm bb isoenzyme bone pancreatic antigen antibody reactive receptor mutation activity band bands immature atypical "
            + "hdl ldl vldl ionized ionised kinase tolerance postprandial hour per"
    );

    /// <param name="name">May be empty, or the same as the code.</param>
    /// <param name="specimen">The specimen or laboratory category, such as URINALYSIS; may be empty.</param>
    public static Analyte? Recognise(string code, string name, string unit = "", string specimen = "")
    {
        if (Words(specimen).Any(word => word.Length > 2 && OtherSpecimens.Contains(word)))
            return null;

        var title = WithoutUnits(name.Length > 0 ? name : code);
        if (title.Contains('%') || title.StartsWith('_'))
            return null;

        var analyte = ByName(title) ?? ByCode(code, title);
        if (Array.Exists(Entries, entry => entry.Analyte == analyte && entry.HasRelative(code.Trim().ToLowerInvariant())))
            return null;

        var isFraction = Units.IsFraction(unit) || Brackets().Matches(name).Any(match => Units.IsFraction(match.Groups[1].Value));
        return isFraction && analyte != Inr ? null : analyte;
    }

    /// <summary>Whether the name itself says that the sample was taken fasting.</summary>
    public static bool IsFasting(string name)
    {
        var words = Words(name);
        return (words.Contains("fasting") || words.Contains("fasted")) && !words.Contains("non") && !words.Contains("random");
    }

    private static Analyte? ByName(string title)
    {
        var words = Words(title);

        // "Non" is harmless in "non-fasting" alone: non-HDL cholesterol is another test.
        if (words.Contains("non") && !words.Contains("fasting"))
            return null;

        words.ExceptWith(Neutral);
        return words.Count == 0 ? null : Array.Find(Entries, entry => entry.IsNamedBy(words))?.Analyte;
    }

    private static Analyte? ByCode(string code, string title)
    {
        if (Array.Find(Entries, entry => entry.Codes.Contains(code.Trim().ToLowerInvariant())) is not { } entry)
            return null;

        var words = Words(title);
        words.ExceptWith(entry.OwnWords);
        var isOtherTest =
            words.Overlaps(OtherSpecimens) || words.Overlaps(Relatives) || (words.Contains("non") && !words.Contains("fasting"));
        var isQuotient = title.Contains('/') && Entries.Any(other => other != entry && other.Names.Any(words.IsSupersetOf));
        return isOtherTest || isQuotient ? null : entry.Analyte;
    }

    private static string WithoutUnits(string name) =>
        TrailingUnit()
            .Replace(Brackets().Replace(name, match => Units.LooksLikeOne(match.Groups[1].Value) ? " " : match.Value), " ");

    private static HashSet<string> Words(string text) =>
        [.. Word().Matches(text.ToLowerInvariant()).Select(match => match.Value)];

    private static HashSet<string> Set(string words) =>
        [.. words.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[\s,]\S*/(d?l|[uµμ]l|mm3)\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TrailingUnit();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    private sealed class Entry(Analyte analyte, string codes, params string[] names)
    {
        public Analyte Analyte => analyte;

        public HashSet<string> Codes { get; } = Set(codes);

        public HashSet<string>[] Names { get; } = Array.ConvertAll(names, Set);

        /// <summary>Codes that other tests have too (TG is also thyroglobulin). They count only where no name says otherwise.</summary>
        public string Doubtful { get; init; } = "";

        public IEnumerable<string> OwnWords => Names.SelectMany(name => name).Concat(Codes);

        /// <summary>Whether the code marks this test in urine (UPROT, CREATU) or as a share of leukocytes (NEUTLE).</summary>
        public bool HasRelative(string code) =>
            !Codes.Contains(code)
            && Codes.Any(own =>
                code == "u" + own
                || code == "ur" + own
                || code == "u_" + own
                || code == own + "u"
                || code == own + "ur"
                || code == own + "le"
            );

        /// <summary>The words are one of the names, in any order and perhaps with abbreviations, or abbreviations alone.</summary>
        public bool IsNamedBy(HashSet<string> words)
        {
            var spelledOut = words.Except(Codes).Except(Set(Doubtful)).ToHashSet();
            return spelledOut.Count == 0 || Names.Any(name => name.SetEquals(words) || name.SetEquals(spelledOut));
        }
    }
}
