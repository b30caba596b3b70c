using System.Globalization;
using System.Text;

namespace ShiftReview.Formats.Tests.Reading.Files;

/// <summary>One small study in every format and spelling.</summary>
internal static class StudyFiles
{
    private static readonly Table Study = Table.Study;

    public static IReadOnlyDictionary<string, Func<byte[]>> All { get; } =
        new Dictionary<string, Func<byte[]>>
        {
            ["csv"] = () => Saved.Utf8(Study.Csv),
            ["csv, byte-order mark and CRLF"] = () => Saved.Encoded(Study.Csv.ReplaceLineEndings("\r\n"), 65001, marked: true),
            ["csv, CR and no last line end"] = () => Saved.Utf8(Study.Csv.ReplaceLineEndings("\r").TrimEnd()),
            ["csv, Windows-1252"] = () => Saved.Encoded(Study.Csv, 1252),
            ["csv, UTF-16 with tabs"] = () => Saved.Encoded(Study.Text('\t'), 1200, marked: true),
            ["csv, UTF-16 big-endian unmarked"] = () => Saved.Encoded(Study.Csv, 1201),
            ["csv, UTF-32"] = () => Saved.Encoded(Study.Csv, 12000, marked: true),
            ["csv, separate accents"] = () => Saved.Utf8(Study.Csv.Replace("é", "e\u0301", StringComparison.Ordinal)),
            ["csv, padded bars"] = () => Saved.Utf8(Study.Text('|').Replace("|", " \u00A0|  ", StringComparison.Ordinal)),
            ["csv, Excel's separator hint"] = () => Saved.Utf8("sep=;\n" + Study.Text(';')),
            ["csv, titles, blank rows and a footer"] = () =>
                Saved.Utf8(
                    "Central Lab, final transfer\nStudy:,X-1,,,,,,,,,\n\n"
                        + Study.Csv.Replace("\n004", "\n,,,,,,,,,,\n  \n004", StringComparison.Ordinal)
                        + "End of report\n"
                ),
            ["csv, lower-case header"] = () =>
                Saved.Utf8((Study with { Names = Array.ConvertAll(Study.Names, name => name.ToLowerInvariant()) }).Csv),
            ["csv, German"] = () => Saved.Utf8(Study.Text(';', "dd.MM.yyyy", Spelled(",", "."))),
            ["csv, French"] = () => Saved.Utf8(Study.Text(';', "dd/MM/yyyy", Spelled(",", "\u202F"))),
            ["csv, Swiss"] = () => Saved.Utf8(Study.Text(';', "d.M.yy", Spelled(".", "'"))),
            ["csv, American"] = () => Saved.Utf8(Study.Text(',', "M/d/yyyy", Spelled(".", ","))),
            ["csv, from SAS"] = () => Saved.Utf8(Study.Text(',', "ddMMMyyyy", missing: ".")),
            ["csv, from R's write.csv"] = () => Saved.Utf8(Study.Text(',', missing: "NA", quoteText: true)),
            ["csv, from R's write.table"] = () => Saved.Utf8(Study.Text(' ', missing: "NA", quoteText: true)),
            ["csv, from R's readr"] = () => Saved.Utf8(Study.Text(',', missing: "NA")),
            ["csv, from a database"] = () => Saved.Utf8(Study.Text('\t', "yyyy-MM-dd' 00:00:00'", missing: "NULL")),
            ["csv, dates in words"] = () => Saved.Utf8(Study.Text(',', "dddd, MMMM d, yyyy")),
            ["csv, compact dates"] = () => Saved.Utf8(Study.Text(',', "yyyyMMdd")),
            ["csv.gz"] = () => Saved.Gzip(Saved.Utf8(Study.Csv)),
            ["xpt"] = () => XptFile.Of(Study),
            ["xpt, version 8"] = () => XptFile.Of(Study, version8: true),
            ["xpt, zero padding and Latin-1"] = () => XptFile.Of(Study, padding: 0, encoding: Encoding.Latin1),
            ["xpt.zip"] = () => Saved.Zip(("transfer/adlb.xpt", XptFile.Of(Study))),
            ["sas7bdat, 32-bit Windows-1252"] = () => new Sas7bdatFile(4) { Charset = (1252, 62) }.Of(Study),
            ["sas7bdat, 32-bit big-endian, run lengths"] = () =>
                new Sas7bdatFile(4, BigEndian: true, RowPacking.RunLength).Of(Study),
            ["sas7bdat, 64-bit big-endian, deleted rows"] = () =>
                new Sas7bdatFile(8, BigEndian: true) { WithDeletedRows = true }.Of(Study),
            ["sas7bdat, 64-bit, Ross, deleted rows"] = () =>
                new Sas7bdatFile(Packing: RowPacking.Ross) { WithDeletedRows = true }.Of(Study),
            ["sas7bdat, code page 850, renamed columns"] = () =>
                new Sas7bdatFile { Charset = (850, 42), Renamed = true }.Of(Study),
            ["sas7bdat.gz"] = () => Saved.Gzip(new Sas7bdatFile().Of(Study)),
            ["json"] = () => Saved.Json(Study),
            ["ndjson"] = () => Saved.Ndjson(Study),
            ["dsjc, zlib"] = () => Saved.Zlib(Saved.Ndjson(Study)),
            ["dsjc, gzip"] = () => Saved.Gzip(Saved.Ndjson(Study)),
            ["parquet"] = () => Saved.Parquet(Study),
            ["parquet, single precision and timestamps"] = () => Saved.Parquet(Study, asPandas: true),
            ["parquet.zip"] = () => Saved.Zip(("adlb.parquet", Saved.Parquet(Study))),
            ["xlsx"] = () => Saved.Xlsx(workbook => workbook.AddTable("Labs", Study)),
            ["xlsx, cover sheet and title"] = () =>
                Saved.Xlsx(workbook =>
                {
                    workbook.AddWorksheet("Cover").Cell(1, 1).Value = "Confidential";
                    workbook.AddTable("Labs", Study, top: 4, left: 2).Cell(1, 1).Value = "Laboratory results";
                }),
            ["xlsx.gz"] = () => Saved.Gzip(Saved.Xlsx(workbook => workbook.AddTable("Labs", Study))),
            ["xls"] = () => XlsFile.Of(Study),
        };

    private static Func<double, string> Spelled(string mark, string thousands) =>
        number =>
            number.ToString("#,0.##", new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = thousands });
}
