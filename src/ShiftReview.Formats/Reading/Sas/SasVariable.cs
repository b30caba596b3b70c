using ShiftReview.Core.Datasets;

namespace ShiftReview.Formats.Reading.Sas;

/// <summary>A column of a SAS dataset and its place in a row.</summary>
internal sealed record SasVariable(string Name, string Label, bool IsNumber, int Offset, int Length, string Format)
{
    private static readonly HashSet<string> DateFormats = Words(
        "DATE DAY DOWNAME E8601DA B8601DA IS8601DA ND8601DA JULDAY JULIAN MINGUO MONNAME MONTH MONYY NENGO QTR QTRR WEEKDATE WEEKDATX WEEKDAY "
            + "WEEKU WEEKV WEEKW WORDDATE WORDDATX YEAR YYMON EURDFDD EURDFDE EURDFMY EURDFWDX EURDFWKX"
    );

    /// <summary>These take one more letter, which names the separator.</summary>
    private static readonly HashSet<string> SeparatedDateFormats = Words("DDMMYY MMDDYY YYMMDD MMYY YYMM YYQ YYQR");

    private static readonly HashSet<string> DateTimeFormats = Words(
        "DATETIME DATEAMPM MDYAMPM DTDATE DTMONYY DTWKDATX DTYEAR DTYYQC EURDFDT E8601DT E8601DN E8601DX E8601DZ E8601LX "
            + "B8601DT B8601DN B8601DX B8601DZ B8601LX IS8601DT IS8601DN IS8601DZ ND8601DT"
    );

    private static readonly HashSet<string> TimeFormats = Words(
        "TIME TIMEAMPM TOD HHMM HOUR MMSS NLTIME NLTIMAP E8601TM E8601TZ E8601TX E8601LZ B8601TM B8601TZ B8601TX B8601LZ IS8601TM IS8601TZ IS8601LZ"
    );

    /// <summary>SAS stores dates and times as numbers; only the display format tells them apart.</summary>
    public ColumnKind Kind
    {
        get
        {
            if (!IsNumber)
                return ColumnKind.Text;

            var format = Format.ToUpperInvariant().TrimEnd("0123456789. ".ToCharArray());
            var separated =
                SeparatedDateFormats.Contains(format)
                || (format is [.., 'B' or 'C' or 'D' or 'N' or 'P' or 'S'] && SeparatedDateFormats.Contains(format[..^1]));
            if (separated || DateFormats.Contains(format) || format.StartsWith("NLDATE", StringComparison.Ordinal))
                return ColumnKind.Date;
            if (DateTimeFormats.Contains(format) || format.StartsWith("NLDATM", StringComparison.Ordinal))
                return ColumnKind.DateTime;
            return TimeFormats.Contains(format) ? ColumnKind.Time : ColumnKind.Number;
        }
    }

    private static HashSet<string> Words(string list) => [.. list.Split(' ')];
}
