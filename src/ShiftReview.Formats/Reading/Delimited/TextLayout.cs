using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.Delimited;

/// <summary>How a text file is laid out, as judged from its first lines.</summary>
/// <param name="HeaderStart">The position of the header line.</param>
/// <param name="HeaderEnd">The position after the header line.</param>
/// <param name="DataStart">The same, or the position after a line of labels below it.</param>
/// <param name="Fit">How much of the sample this layout explains.</param>
internal sealed record TextLayout(byte Separator, string[] Headers, int HeaderStart, int HeaderEnd, int DataStart, double Fit)
{
    /// <param name="sample">The start of the file, which ends with a line end if it is the whole file.</param>
    public static TextLayout? Detect(byte[] sample, ReadContext context)
    {
        // Excel's own hint, on a line above the header.
        var start = sample.AsSpan().TrimStart((byte)'"');
        if (
            start.StartsWith("sep="u8)
            && start[4..] is [var named and (>= 9 and < 127), (byte)'\r' or (byte)'\n' or (byte)'"', ..]
        )
        {
            return Try(sample, named, context);
        }

        var usual = "\t;,|"u8.ToArray().Select(separator => Try(sample, separator, context)).OfType<TextLayout>().ToList();
        var best = usual.MaxBy(layout => layout.Fit);
        if (best is { Headers.Length: > 1, HeaderStart: 0 })
            return best;

        var unusual = "~^$ "u8
            .ToArray()
            .Select(separator => Try(sample, separator, context, strict: true))
            .FirstOrDefault(layout => layout is not null);
        if (unusual?.Fit > (best?.Fit ?? 0))
            return unusual;

        if (best is { Headers: [var whole] } && sample[best.HeaderStart] == '"' && whole.Count(",;\t".Contains) > 2)
        {
            throw context.Refuse(
                $"has each whole line in quotes, as when a spreadsheet opens a file with the wrong separator and saves it. Use the original file, or split the column with Text to Columns."
            );
        }

        // A single column is a table only if its first line looks like a name.
        return
            best is { Headers: [var only] }
            && (only.Length > 32 || !only.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' '))
            ? null
            : best;
    }

    /// <param name="strict">Whether every line must have the header's number of fields.</param>
    private static TextLayout? Try(byte[] sample, byte separator, ReadContext context, bool strict = false)
    {
        if (separator != ',' && !sample.AsSpan().Contains(separator))
            return null;

        var fields = new Fields(separator);
        fields.Split(sample);
        var decoder = new TextDecoder(context);
        var lines = Enumerable
            .Range(0, fields.LineCount)
            .Where(line => fields.Get(sample, fields.First(line)) is var first && (fields.Count(line) > 1 || !first.IsEmpty))
            .Take(HeaderRow.Sample)
            .ToList();
        var rows = lines.ConvertAll(line =>
            Enumerable
                .Range(fields.First(line), Math.Min(fields.Count(line), context.Options.MaxColumns + 1))
                .Select(field => Fields.Text(fields.Get(sample, field), decoder))
                .ToArray()
        );
        if (sample[0] == '"' && HasRowNumbers(rows) && Fields.IsQuoted(fields.Get(sample, fields.First(lines[1]))))
            rows[0] = ["", .. rows[0]];

        var header = HeaderRow.Find(rows);
        if (header < 0)
            return null;

        (header, var last) = HeaderRow.Extent(rows, header);
        var width = rows[header].Length;
        var table = rows[header..];
        if (strict && (width < 2 || table.Count < 2 || rows.Exists(row => row.Length != width)))
            return null;

        var agreement =
            table.Sum(row =>
                row.Length == width ? 1
                : row.Length > 1 ? 0.25
                : 0
            ) / rows.Count;
        var fit = agreement * Math.Log2(width) * (HeaderRow.HasNumbers(rows[header]) ? 0.25 : 1);
        var (start, end) = (fields.Start(fields.First(lines[header])), fields.Start(fields.First(lines[header] + 1)));
        return new TextLayout(separator, rows[header], start, end, fields.Start(fields.First(lines[last] + 1)), fit);
    }

    /// <summary>R's write.table numbers the rows in a column that its header leaves out. Sorted or filtered rows keep their old numbers.</summary>
    private static bool HasRowNumbers(List<string[]> rows) =>
        rows.Count > 1
        && rows[0].Length > 1
        && rows.Skip(1)
            .All(row => row.Length == rows[0].Length + 1 && row[0] is [>= '1' and <= '9', ..] && row[0].All(char.IsAsciiDigit))
        && rows.DistinctBy(row => row[0]).Count() == rows.Count
        && rows.Skip(1).Any(row => row[^1].Length > 0);
}
