using System.Text;
using ShiftReview.Formats.Reading.Sas;

namespace ShiftReview.Formats.Reading;

internal enum FileFormat
{
    Text,
    Xpt,
    Sas7bdat,
    Parquet,
    OldExcel,
    Zip,
    Gzip,
    Zlib,
}

/// <summary>Tells what a file is from its first bytes.</summary>
internal static class FileFormats
{
    public const string Accepted = "Use SAS XPT or sas7bdat, Dataset-JSON, Parquet, Excel or CSV, zipped or not.";

    /// <summary>How many bytes it takes to tell.</summary>
    public const int SignatureLength = 1024;

    /// <exception cref="Core.InputException">The file is known to be something else.</exception>
    public static FileFormat Recognise(ReadOnlySpan<byte> start, ReadContext context)
    {
        if (start.IsEmpty)
            throw context.Refuse($"is empty. Export or copy it again.");
        if (start.StartsWith("**COMPRESSED**"u8) || start.StartsWith("LIB CONTROL"u8))
        {
            throw context.Refuse(
                $"is a SAS CPORT file, which only SAS can open. Ask for a transport file made with the XPORT engine, or for the sas7bdat file."
            );
        }

        if (start.StartsWith("PARE"u8) && start.Contains((byte)0))
            throw context.Encrypted();
        if (start.StartsWith("-----BEGIN PGP"u8) || start.StartsWith("Salted__"u8) || start.StartsWith("age-encryption"u8))
            throw context.Encrypted();
        if (Foreign(start) is { } kind)
            throw context.Refuse($"is {kind}, not a data file that can be read. {Accepted}");

        return start switch
        {
            [0x1F, 0x8B, ..] => FileFormat.Gzip,
            [0x78, 0x01 or 0x9C or 0xDA, ..] => FileFormat.Zlib,
            [0x78, 0x5E, ..] when !Ascii.IsValid(start) => FileFormat.Zlib,
            [(byte)'P', (byte)'K', 3 or 5 or 7, 4 or 6 or 8, ..] => FileFormat.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileFormat.OldExcel,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => FileFormat.Parquet,
            _ when start.StartsWith("HEADER RECORD*******"u8) => FileFormat.Xpt,
            _ when Sas7bdatReader.Recognises(start) => FileFormat.Sas7bdat,
            _ => FileFormat.Text,
        };
    }

    /// <summary>The encoding of UTF-16 or UTF-32 text, known by its byte-order mark or by where its zero bytes fall; null for any other.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: false
            ),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Refuses bytes that are not text, and text that is markup.</summary>
    public static void CheckText(ReadOnlySpan<byte> start, ReadContext context)
    {
        if (start is [0, ..] || start.ContainsAnyInRange((byte)1, (byte)8) || start.ContainsAnyInRange((byte)14, (byte)25))
        {
            throw context.Refuse($"is not in a known format; it may be encrypted or damaged. {Accepted}");
        }

        if (start.TrimStart(" \t\r\n"u8) is [(byte)'<', (byte)'?' or (byte)'!' or (>= (byte)'A' and <= (byte)'z'), ..])
        {
            throw context.Refuse(
                $"is XML or a web page, not a data file that can be read. If Excel opens it, save it from there as .xlsx. {Accepted}"
            );
        }
    }

    private static string? Foreign(ReadOnlySpan<byte> start) =>
        start switch
        {
            _ when start.StartsWith("%PDF-"u8) => "a PDF document",
            _ when start.StartsWith(@"{\rtf"u8) => "an RTF document",
            _ when Sas7bdatReader.IsCatalogue(start) => "a SAS format catalogue",
            _ when start.StartsWith("$FL2"u8) || start.StartsWith("$FL3"u8) => "an SPSS file",
            _ when start.StartsWith("<stata_dta>"u8) => "a Stata file",
            _ when start.StartsWith("RDX"u8) && start is [_, _, _, _, (byte)'\n', ..] => "an R workspace",
            _ when start.StartsWith("SQLite format"u8) => "an SQLite database",
            _ when start.StartsWith("ARROW1"u8) => "an Arrow file",
            _ when start.Length > 263 && start[257..].StartsWith("ustar"u8) && start.Contains((byte)0) => "a tar archive",
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] => "an R object",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7-Zip archive",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "a RAR archive",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "a bzip2 archive",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "an xz archive",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard archive",
            _ => null,
        };
}
