using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.Delimited;

/// <summary>
/// Finds the fields and lines of a block of delimited text. A quote opens a field only at its start, so 5" is plain text.
/// CR and LF each end a line, which makes CRLF a line and a blank one.
/// </summary>
internal sealed class Fields(byte separator)
{
    private const byte Quote = (byte)'"';

    // Field f lies between bounds[f] and bounds[f + 1]; line l starts with field firsts[l].
    private int[] bounds = new int[1024];
    private int[] firsts = new int[1024];

    public int LineCount { get; private set; }

    /// <summary>Where the last whole line ends.</summary>
    public int End => bounds[firsts[LineCount]] + 1;

    /// <summary>Where a quote opens that runs over a line end to a quote in the middle of another field; -1 if there is none.</summary>
    public int StrayQuote { get; private set; }

    public int First(int line) => firsts[line];

    public int Count(int line) => firsts[line + 1] - firsts[line];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int field) => bounds[field] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Get(ReadOnlySpan<byte> text, int field) => text[(bounds[field] + 1)..bounds[field + 1]];

    /// <summary>Text after the last line end is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(ReadOnlySpan<byte> text)
    {
        var (field, line, closedAt, checkedTo, quoted) = (0, 0, -2, 0, false);
        (bounds[0], StrayQuote) = (-1, -1);
        for (var offset = 0; offset < text.Length; offset += 32)
        {
            if (field + 33 > bounds.Length)
                Array.Resize(ref bounds, 2 * bounds.Length);
            if (line + 33 > firsts.Length)
                Array.Resize(ref firsts, 2 * firsts.Length);
            for (var marks = Marks(text[offset..]); marks != 0; marks &= marks - 1)
            {
                var at = offset + BitOperations.TrailingZeroCount(marks);
                var mark = text[at];
                if (mark == Quote)
                {
                    if (quoted)
                        (quoted, closedAt) = (false, at);
                    else
                        quoted =
                            at == bounds[field] + 1
                            || at == closedAt + 1
                            || !text[(bounds[field] + 1)..at].ContainsAnyExcept((byte)' ');
                }
                else if (!quoted)
                {
                    bounds[++field] = at;
                    if (mark != separator)
                        firsts[++line] = field;
                }
                else if (mark != separator && StrayQuote < 0 && at >= checkedTo)
                {
                    checkedTo = ClosingQuote(text, at);
                    if (checkedTo < text.Length && !EndsField(text[(checkedTo + 1)..]))
                        StrayQuote = bounds[field] + 1;
                }
            }
        }

        LineCount = line;
    }

    /// <summary>The length of the whole lines in a block that starts with a line. It usually looks only at the block's end.</summary>
    public int WholeLines(ReadOnlySpan<byte> text)
    {
        var lastEnd = text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        var quote = text[..lastEnd].LastIndexOf(Quote);
        if (quote < 0)
            return lastEnd;

        // A run of quotes that cannot open a field leaves one open only by being doubled.
        var before = text[..quote].LastIndexOfAnyExcept(Quote);
        var opensField = before < 0 || text[before] == separator || text[before] is (byte)'\n' or (byte)'\r' or (byte)' ';
        if (!opensField && (quote - before) % 2 == 1)
            return lastEnd;

        Split(text);
        return End;
    }

    /// <summary>The position of a zero byte that is not a field's padding, as where a failed copy left a hole; -1 if there is none.</summary>
    public int StrayZero(ReadOnlySpan<byte> text)
    {
        const int longestPadding = 200;
        for (var at = 0; text[at..].IndexOf((byte)0) is >= 0 and var next;)
        {
            var start = at + next;
            var length = text[start..].IndexOfAnyExcept((byte)0);
            at = start + length;
            if (
                length is < 0 or > longestPadding
                || (text[at] != separator && text[at] is not (Quote or (byte)' ' or (byte)'\r' or (byte)'\n'))
            )
            {
                return start;
            }
        }

        return -1;
    }

    /// <summary>The position of the next quote that is not doubled; the text's length if there is none.</summary>
    private static int ClosingQuote(ReadOnlySpan<byte> text, int from)
    {
        while (text[from..].IndexOf(Quote) is >= 0 and var next)
        {
            from += next;
            if (!text[(from + 1)..].StartsWith(Quote))
                return from;
            from += 2;
        }

        return text.Length;
    }

    private bool EndsField(ReadOnlySpan<byte> rest) =>
        rest.IsEmpty || rest[0] == separator || rest[0] is (byte)' ' or (byte)'\r' or (byte)'\n';

    /// <summary>A bit for each separator, quote and line end in the first 32 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Marks(ReadOnlySpan<byte> text) =>
        text.Length >= 32 ? Marks(Vector128.Create(text)) | (Marks(Vector128.Create(text[16..])) << 16) : LastMarks(text);

    private uint LastMarks(ReadOnlySpan<byte> text)
    {
        Span<byte> padded = stackalloc byte[32];
        text.CopyTo(padded);
        return Marks(padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Marks(Vector128<byte> bytes) =>
        (
            Vector128.Equals(bytes, Vector128.Create(separator))
            | Vector128.Equals(bytes, Vector128.Create(Quote))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
        ).ExtractMostSignificantBits();

    public static bool IsQuoted(ReadOnlySpan<byte> field) => field.TrimStart((byte)' ') is [Quote, ..];

    public static bool IsBlank(ReadOnlySpan<byte> field) =>
        field.IsEmpty || (field[0] <= Quote && field.Trim(" \t\u001A"u8) is [] or [Quote, Quote]);

    /// <summary>A field's text without quotes and padding. Excel's ="001", which keeps leading zeros, gives 001.</summary>
    public static string Text(ReadOnlySpan<byte> field, TextDecoder decoder)
    {
        var text = decoder.Decode(field.Contains((byte)0) ? Array.FindAll(field.ToArray(), letter => letter != 0) : field);
        if (text is ['"', .., '"'])
            text = TextDecoder.Trim(text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal).ReplaceLineEndings("\n"));
        return TypedText.Standard(text is ['=', '"', .., '"'] && text.AsSpan().Count('"') == 2 ? text[2..^1].Trim() : text);
    }
}
