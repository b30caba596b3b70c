using System.Buffers;
using System.Buffers.Text;
using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;

namespace ShiftReview.Formats.Cells;

/// <summary>
/// Writes cell-index.csv: a row per subject per cell, margins included. A subject of a shift table is on eight rows,
/// so each member's part of a row is encoded once and then copied.
/// </summary>
internal sealed class CellIndexCsv
{
    private readonly Stream stream;
    private readonly byte[] output = new byte[1 << 18];
    private readonly ArrayBufferWriter<byte> tails = new();
    private readonly Dictionary<string, byte[]> datasetNames = [];
    private (int Start, int End)[] tailOf = [];
    private int written;

    private CellIndexCsv(Stream stream) => this.stream = stream;

    public static void Write(Stream stream, IEnumerable<TableResult> tables, Analysis analysis)
    {
        stream.Write("cell,subject,dataset,row,baseline_row,baseline_dataset\n"u8);
        var file = new CellIndexCsv(stream);
        foreach (var table in tables)
        {
            var counter = analysis.CounterOf(table.Outline.Id);
            var subjects = table.Outline.Subjects.Select(subject => Encode(subject.Id)).ToArray();
            foreach (var section in table.Sections)
                file.Write(section, subjects, counter.DatasetOf);
        }

        file.Flush();
    }

    private static byte[] Encode(string text) => Encoding.UTF8.GetBytes("," + CsvField.Exact(text));

    private void Write(Section section, byte[][] subjects, Func<CellAddress, Dataset> datasetOf)
    {
        var members = section.Members.Span;
        if (tailOf.Length < members.Length)
            tailOf = new (int, int)[members.Length];
        Array.Clear(tailOf, 0, members.Length);
        tails.ResetWrittenCount();

        Span<byte> digits = stackalloc byte[16];
        foreach (var cell in section.Cells)
        {
            if (!cell.IsOutput)
                continue;
            var dataset = datasetOf(cell.Address);
            Utf8Formatter.TryFormat(section.IdOf(cell), digits, out var length);
            foreach (var range in cell.Ranges)
            {
                for (var i = range.Start; i < range.Start + range.Count; i++)
                {
                    if (tailOf[i].End == 0)
                        tailOf[i] = EncodeTail(members[i], subjects, dataset);
                    WriteRow(digits[..length], tails.WrittenSpan[tailOf[i].Start..tailOf[i].End]);
                }
            }
        }
    }

    private (int Start, int End) EncodeTail(Member member, byte[][] subjects, Dataset dataset)
    {
        var start = tails.WrittenCount;
        var record = member.Row == Member.NoRow ? default : dataset.Source(member.Row);
        var baseline = member.BaselineRow == Member.NoRow ? default : dataset.Source(member.BaselineRow);
        var name = record.Dataset ?? baseline.Dataset ?? "";
        tails.Write(subjects[member.Subject]);
        tails.Write(DatasetName(name));
        EncodeRow(record.Row);
        EncodeRow(baseline.Row);
        tails.Write(baseline.Dataset is { } other && other != name ? DatasetName(other) : ","u8);
        tails.Write("\n"u8);
        return (start, tails.WrittenCount);
    }

    private byte[] DatasetName(string name) =>
        datasetNames.TryGetValue(name, out var bytes) ? bytes : datasetNames[name] = Encode(name);

    private void EncodeRow(int row)
    {
        var room = tails.GetSpan(16);
        room[0] = (byte)',';
        var length = 0;
        if (row > 0)
            Utf8Formatter.TryFormat(row, room[1..], out length);
        tails.Advance(1 + length);
    }

    private void WriteRow(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> tail)
    {
        if (written + cell.Length + tail.Length > output.Length)
            Flush();
        if (cell.Length + tail.Length > output.Length)
        {
            stream.Write(cell);
            stream.Write(tail);
            return;
        }

        cell.CopyTo(output.AsSpan(written));
        tail.CopyTo(output.AsSpan(written + cell.Length));
        written += cell.Length + tail.Length;
    }

    private void Flush()
    {
        stream.Write(output, 0, written);
        written = 0;
    }
}
