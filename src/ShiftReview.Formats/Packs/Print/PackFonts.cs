using System.Collections.Concurrent;
using System.IO.Enumeration;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace ShiftReview.Formats.Packs.Print;

/// <param name="Family">Null when no font has the character.</param>
/// <param name="Width">At size 1.</param>
internal sealed record Glyph(string? Family, double Width);

/// <summary>
/// The font that ships with the product, so that a PDF is the same on every machine, and installed fonts for scripts that it lacks.
/// </summary>
internal sealed class PackFonts : IFontResolver
{
    public const string Family = "DejaVuSansCondensed";

    /// <summary>TrueType fonts of wide reach. Trying every installed font would load them all into memory for good.</summary>
    private static readonly string[] FallbackFiles =
    [
        "DroidSansFallback*.ttf",
        "arialuni.ttf",
        "Arial Unicode.ttf",
        "NotoSans??-*.ttf",
        "Deng.ttf",
        "simhei.ttf",
        "malgun.ttf",
        "ipag.ttf",
        "NanumGothic.ttf",
        "NotoSansThai-Regular.ttf",
        "NotoSansDevanagari-Regular.ttf",
        "LeelawUI.ttf",
        "seguisym.ttf",
        "DejaVuSans.ttf",
        "unifont.ttf",
    ];

    private static readonly Lazy<string[]> Fallbacks = new(FindFallbacks);
    private static readonly ConcurrentDictionary<(int CodePoint, bool Bold), Glyph> Glyphs = [];

    static PackFonts() => GlobalFontSettings.FontResolver = new PackFonts();

    public static XFont Font(string family, double size, bool bold) =>
        new(family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    public static Glyph Find(int codePoint, bool bold) =>
        Glyphs.GetOrAdd((codePoint, bold), static key =>
            Try(Family, key.CodePoint, key.Bold)
            ?? Fallbacks.Value.Select(path => Try(path, key.CodePoint, key.Bold)).FirstOrDefault(glyph => glyph is not null)
            ?? new Glyph(null, 1)
        );

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(familyName.Equals(Family, StringComparison.OrdinalIgnoreCase) ? Family + (bold ? "-Bold" : "") : familyName);

    public byte[] GetFont(string faceName)
    {
        using var embedded = typeof(PackFonts).Assembly.GetManifestResourceStream($"{faceName}.ttf");
        if (embedded is null)
            return File.ReadAllBytes(faceName);

        var bytes = new byte[embedded.Length];
        embedded.ReadExactly(bytes);
        return bytes;
    }

    private static Glyph? Try(string family, int codePoint, bool bold)
    {
        try
        {
            var font = Font(family, 100, bold);
            if (GlyphHelper.GlyphIndexFromCodePoint(codePoint, font) == 0)
                return null;

            using var ruler = XGraphics.CreateMeasureContext(new XSize(100, 100), XGraphicsUnit.Point, XPageDirection.Downwards);
            return new Glyph(family, ruler.MeasureString(char.ConvertFromUtf32(codePoint), font).Width / 100);
        }
        catch (Exception) when (family != Family)
        {
            // PDFsharp has no one exception for a font that it cannot read. The next font is tried.
            return null;
        }
    }

    private static string[] FindFallbacks()
    {
        string[] folders =
        [
            Environment.GetFolderPath(Environment.SpecialFolder.Fonts),
            "/usr/share/fonts",
            "/usr/local/share/fonts",
            "/Library/Fonts",
            "/System/Library/Fonts",
        ];
        var search = new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive };
        var installed = folders
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.ttf", search))
            .Order(StringComparer.Ordinal)
            .ToList();
        return
        [
            .. FallbackFiles.SelectMany(pattern =>
                installed.Where(path => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(path))).Take(3)
            ),
        ];
    }
}
