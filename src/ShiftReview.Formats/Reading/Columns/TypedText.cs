using System.Text;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Makes text that looks the same compare the same, whatever keyboard it was typed on.</summary>
internal static class TypedText
{
    // The program runs without the system's Unicode tables, so the accents of European languages are composed here.
    private static readonly Dictionary<char, (string Plain, string Accented)> Accents = new()
    {
        ['\u0300'] = ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ['\u0301'] = ("aeiouycnszAEIOUYCNSZ", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"),
        ['\u0302'] = ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ['\u0303'] = ("anoANO", "ãñõÃÑÕ"),
        ['\u0308'] = ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        ['\u030A'] = ("auAU", "åůÅŮ"),
        ['\u030C'] = ("cdenrstzCDENRSTZ", "čďěňřšťžČĎĚŇŘŠŤŽ"),
        ['\u0327'] = ("csCS", "çşÇŞ"),
    };

    /// <summary>Joins separate accents to their letters, narrows full-width letters and digits, and makes a no-break space a space.</summary>
    public static string Standard(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        var standard = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (
                standard.Length > 0
                && Accents.TryGetValue(letter, out var accent)
                && accent.Plain.IndexOf(standard[^1], StringComparison.Ordinal) is >= 0 and var at
            )
            {
                standard[^1] = accent.Accented[at];
            }
            else
            {
                standard.Append(
                    letter is >= '！' and <= '～' ? (char)(letter - '！' + '!')
                    : letter == '\u00A0' ? ' '
                    : letter
                );
            }
        }

        return standard.ToString();
    }
}
