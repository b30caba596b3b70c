namespace ShiftReview.Core.Datasets;

/// <summary>What a column's name says about values that their spelling alone leaves open.</summary>
internal static class ColumnHints
{
    private static readonly string[] Identified =
    [
        "USUBJ",
        "SUBJECT",
        "SUBJ",
        "PATIENT",
        "PAT",
        "PT",
        "PARTICIPANT",
        "SITE",
        "CENTRE",
        "CENTER",
        "SCREENING",
        "SAMPLE",
        "ACCESSION",
        "STUDY",
    ];

    /// <summary>Such values are labels, however much 01-02-2003 looks like a date.</summary>
    public static bool IsIdentifier(string name)
    {
        // On its own it is a visit, in a sheet with a column for each.
        var letters = Letters(name);
        if (letters == "SCREENING")
            return false;

        return letters == "ID"
            || name.EndsWith(" id", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith("_id", StringComparison.OrdinalIgnoreCase)
            || Array.Exists(Identified, start =>
                letters.StartsWith(start, StringComparison.Ordinal)
                && letters[start.Length..] is "" or "ID" or "NO" or "NR" or "NUM" or "NUMBER" or "CODE"
            );
    }

    public static bool IsDate(string name) =>
        Ends(name, "DT", "DTC", "DTM", "DAT", "DOB") || Holds(name, "DATE", "DATUM", "FECHA", "COLLECTED");

    public static bool IsTime(string name) => Ends(name, "TM", "TIM") || Holds(name, "TIME");

    /// <summary>Here NA is sodium.</summary>
    public static bool IsTestCode(string name) =>
        Ends(name, "PARAMCD", "TESTCD", "CODE", "TEST", "TESTNAME", "PARAM", "PARAMETER", "ANALYTE", "ASSAY");

    /// <summary>Here NA is Namibia or North America.</summary>
    public static bool IsPlace(string name) => Holds(name, "COUNTRY", "REGION");

    /// <summary>Flags and their like, which are empty on most records.</summary>
    public static bool IsFlag(string name) => Ends(name, "FL", "FLAG", "IND", "DTYPE", "BASETYPE") || Holds(name, "TOXGR");

    private static string Letters(string name) => new(Array.FindAll(name.ToUpperInvariant().ToCharArray(), char.IsLetter));

    private static bool Ends(string name, params string[] endings)
    {
        var letters = Letters(name);
        return Array.Exists(endings, ending => letters.EndsWith(ending, StringComparison.Ordinal));
    }

    private static bool Holds(string name, params string[] parts) =>
        Array.Exists(parts, part => name.Contains(part, StringComparison.OrdinalIgnoreCase));
}
