using ShiftReview.Core;
using ShiftReview.Formats.Packs.Excel;
using ShiftReview.Formats.Packs.Print;

namespace ShiftReview.Formats.Packs;

/// <summary>Each is named after its file extension.</summary>
internal enum PackFormat
{
    Xlsx,
    Rtf,
    Pdf,
}

internal static class PackFormats
{
    public static string Extension(this PackFormat format) => format.ToString().ToLowerInvariant();

    public static string ContentType(this PackFormat format) =>
        format switch
        {
            PackFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            PackFormat.Rtf => "application/rtf",
            _ => "application/pdf",
        };

    public static PackFormat Of(string fileName)
    {
        foreach (var format in Enum.GetValues<PackFormat>())
        {
            if (fileName.EndsWith($".{format.Extension()}", StringComparison.OrdinalIgnoreCase))
                return format;
        }

        throw new InputException($"The pack {fileName} is of no known kind. End its name in .xlsx, .rtf or .pdf.");
    }

    /// <param name="stream">Must be seekable for PDF. It is left open.</param>
    public static void Write(this PackFormat format, Stream stream, Pack pack, PackProgress progress)
    {
        if (format == PackFormat.Xlsx)
            ExcelPack.Write(stream, pack, progress);
        else if (format == PackFormat.Rtf)
            RtfPack.Write(stream, pack, progress);
        else
            PdfPack.Write(stream, pack, progress);
    }
}
