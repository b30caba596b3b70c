using System.Text;
using System.Text.RegularExpressions;

namespace ShiftReview.Formats.Cells;

/// <summary>
/// CSV for people to open in a spreadsheet. Text that would be run as a formula, or turned into a date or another number,
/// gets an apostrophe in front. Files that programs read use <see cref="CsvField.Exact"/>.
/// </summary>
internal static partial class SpreadsheetCsv
{
    private const string Month =
        "(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)";

    public static void Write(Stream stream, IEnumerable<string> headings, IEnumerable<IReadOnlyList<SheetValue>> rows)
    {
        // Without the byte order mark, Excel reads µ and accents in the machine's legacy code page.
        stream.Write(Encoding.UTF8.Preamble);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\r\n" };
        writer.WriteLine(string.Join(',', headings.Select(heading => Field(heading))));
        foreach (var row in rows)
            writer.WriteLine(string.Join(',', row.Select(Field)));
    }

    /// <summary>The text as it can be opened or pasted without being reinterpreted.</summary>
    public static string Guard(string text) =>
        IsFormula(text) || Date().IsMatch(text) || AlteredNumber().IsMatch(text) ? "'" + text : text;

    public static bool IsFormula(string text) => Formula().IsMatch(text);

    /// <summary>All text is quoted: where lists are separated by semicolons, a formula could otherwise start in mid-field.</summary>
    private static string Field(SheetValue value) =>
        value.Kind == SheetValueKind.Text
            ? $"\"{FormulaAfterSeparator().Replace(Guard(value.Text!), "$0'").Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : value.ToString();

    [GeneratedRegex(@"^(\s*[=+\-@＝＋－＠]|[\t\r\n])")]
    private static partial Regex Formula();

    [GeneratedRegex(@"[;\t](?=[=+\-@])")]
    private static partial Regex FormulaAfterSeparator();

    [GeneratedRegex(
        @"^\s*((\d{1,2}|\d{4}) ?[-/] ?(\d{1,2}|\d{4})( ?[-/] ?(\d{1,2}|\d{4}))?([ T]\d{1,2}:[\d:.]*)?|\d{1,2}\.\d{1,2}\.(\d{2}|\d{4})|\d+:[\d:.]*( ?[ap]m?)?|\d{1,2} [ap]m?"
            + @"|\d{1,2}[-/ ]?"
            + Month
            + @"([-/ ]?\d{2,4})?|"
            + Month
            + @"[-/ ]?\d{1,4}(,? \d{2,4})?)\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Date();

    /// <summary>
    /// Leading or trailing zeros, exponents, digits beyond a cell's precision, and what is read as a percentage, a debit or a truth value.
    /// </summary>
    [GeneratedRegex(
        @"^\s*(0\d[\d.]*|\d*\.\d*0|[\d.]+e[-+]?\d+|\d{12,}|\d+(,\d+)+|[\d.]+ ?%|[$€£][\d.,]+|\([\d.,]+\)|\d+ \d+/\d+|true|false|#[a-z/0]+[!?]?)\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex AlteredNumber();
}
