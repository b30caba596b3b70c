using System.Globalization;
using ShiftReview.Core.Datasets;
using ShiftReview.Storage.Blobs;
using ShiftReview.Storage.Cuts;

namespace ShiftReview.Storage.Tests.Cuts;

public sealed class ColumnCodecTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(300, 255)]
    [InlineData(300, 256)]
    [InlineData(70_000, 65_535)]
    [InlineData(70_000, 65_536)]
    [InlineData(ColumnCodec.SegmentRows, 7)]
    [InlineData(ColumnCodec.SegmentRows + 1, 300)]
    public void Every_row_comes_back_at_each_code_width_and_segment_edge(int rows, int distinct)
    {
        var column = Column.FromNumbers("AVAL", Enumerable.Range(0, rows).Select(row => row % distinct / 3.0));
        var back = ColumnCodec.Decode(ColumnCodec.Encode(column), rows);

        Assert.True(Enumerable.Range(0, rows).Select(column.Number).SequenceEqual(Enumerable.Range(0, rows).Select(back.Number)));
    }

    [Fact]
    public void Text_keeps_its_name_label_kind_and_every_character()
    {
        string[] values = ["2025-02", "", "µmol/L ≥ 5", "a\0b", "007", "1.50"];
        var back = ColumnCodec.Decode(
            ColumnCodec.Encode(Column.FromTexts("ADT", values, "Analysis Date", ColumnKind.Date)),
            values.Length
        );

        Assert.Equal(("ADT", "Analysis Date", ColumnKind.Date), (back.Name, back.Label, back.Kind));
        Assert.Equal(values, Enumerable.Range(0, values.Length).Select(back.Text));
    }

    [Fact]
    public void A_damaged_segment_is_an_error_and_never_other_values()
    {
        var segments = ColumnCodec.Encode(
            Column.FromTexts("ID", Enumerable.Range(0, 200).Select(row => row.ToString(CultureInfo.InvariantCulture)))
        );
        segments[1][segments[1].Length / 2] ^= 1;

        Assert.Throws<ZstdSharp.ZstdException>(() => ColumnCodec.Decode(segments, 200));
    }

    [Fact]
    public void A_layout_from_a_newer_release_is_refused() =>
        Assert.Contains(
            "newer release",
            Assert.Throws<InvalidDataException>(() => ColumnCodec.Decode([Blob.Write(99, _ => { })], 0)).Message
        );
}
