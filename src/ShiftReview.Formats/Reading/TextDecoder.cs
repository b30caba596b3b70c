using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ShiftReview.Core;

namespace ShiftReview.Formats.Reading;

/// <summary>Decodes in the encoding that a file declares or, with none, as UTF-8 with a code page to fall back on.</summary>
internal sealed class TextDecoder(ReadContext context, Encoding? declared = null)
{
    private bool guessed;

    public IEnumerable<string> Warnings =>
        guessed
            ?
            [
                context.Warning(
                    $"is not in UTF-8, so it was read as Windows-1252. If its letters look wrong, save it as UTF-8 or use --encoding."
                ),
            ]
            : [];

    public static Encoding Require(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"There is no encoding \"{name}\". Use a name such as windows-1250, shift_jis or gb18030.",
                error
            );
        }
    }

    /// <summary>The text without its padding.</summary>
    public string Decode(ReadOnlySpan<byte> bytes)
    {
        // A writer in C may leave old bytes after the terminator.
        if (bytes.IndexOf((byte)0) is >= 0 and var terminator)
            bytes = bytes[..terminator];
        return Trim(declared is null ? Guess(bytes) : declared.GetString(bytes));
    }

    /// <summary>Removes spaces of any kind, the invisible ones that come with pasted text included.</summary>
    public static string Trim(string text)
    {
        text = text.Trim();
        return Ascii.IsValid(text) ? text : text.Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u2060').Trim();
    }

    private string Guess(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        if (context.Options.Encoding is { } chosen)
            return chosen.GetString(bytes);

        // SAS cuts text to its column's width, even inside a character.
        var cutShort = Rune.DecodeLastFromUtf8(bytes, out _, out var tail) == OperationStatus.NeedMoreData;
        if (cutShort && Utf8.IsValid(bytes[..^tail]) && !Ascii.IsValid(bytes[..^tail]))
            return Encoding.UTF8.GetString(bytes[..^tail]);

        guessed = true;
        return Mixed(bytes);
    }

    /// <summary>Windows-1252, but for the UTF-8 of European letters and signs: an edit in another program leaves both in one cell.</summary>
    private static string Mixed(ReadOnlySpan<byte> bytes)
    {
        var codePage = Require("windows-1252");
        var text = new StringBuilder(bytes.Length);
        var start = 0;
        for (var at = 0; at < bytes.Length; at++)
        {
            if (
                Rune.DecodeFromUtf8(bytes[at..], out var rune, out var length) == OperationStatus.Done
                && rune.Value is (>= 0xA0 and <= 0x17F) or (>= 0x391 and <= 0x3C9) or (>= 0x2000 and <= 0x22FF)
            )
            {
                text.Append(codePage.GetString(bytes[start..at])).Append((char)rune.Value);
                start = at + length;
            }
        }

        return text.Append(codePage.GetString(bytes[start..])).ToString();
    }
}
