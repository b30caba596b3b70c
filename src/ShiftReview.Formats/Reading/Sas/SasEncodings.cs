using System.Text;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>The encodings that a sas7bdat header can name.</summary>
internal static class SasEncodings
{
    private static readonly int[] DosFrom41 = [437, 850, 852, 857, 858, 862, 864, 865, 866, 869];
    private static readonly int[] DosFrom55 = [720, 737, 775, 860, 863];

    /// <summary>Null for UTF-8 and ASCII, which sessions often declare wrongly, and for what is unknown: those are recognised by content.</summary>
    public static Encoding? Find(byte id) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            id switch
            {
                29 => 1252,
                >= 30 and <= 37 => 28592 + id - 30,
                39 or 51 => 874,
                40 => 28605,
                >= 41 and <= 50 => DosFrom41[id - 41],
                >= 55 and <= 59 => DosFrom55[id - 55],
                >= 60 and <= 68 => 1250 + id - 60,
                69 => 10000,
                118 or 123 => 950,
                125 or 126 or 205 => 54936,
                134 => 51932,
                136 or 138 or 248 => 932,
                140 or 141 or 142 => 949,
                _ => 65001,
            }
        );
}
