using System.Globalization;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Sas;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class SasTests
{
    [Theory]
    [InlineData("0000000000000000", 0)]
    [InlineData("4110000000000000", 1)]
    [InlineData("C276A00000000000", -118.625)]
    [InlineData("401999999999999A", 0.1)]
    [InlineData("4264", 100)]
    public void An_IBM_number_is_read_exactly(string hex, double expected) =>
        Assert.Equal(
            expected,
            Reader.One(XptFile.Of([new("X", true, hex.Length / 2)], Convert.FromHexString(hex))).Columns[0].Number(0)
        );

    [Fact]
    public void All_28_missing_values_are_missing()
    {
        var data = "._ABCDEFGHIJKLMNOPQRSTUVWXYZ".SelectMany(IEnumerable<byte> (mark) => [(byte)mark, 0, 0, 0, 0, 0, 0, 0]);

        Assert.Equal(Enumerable.Repeat("", 28), Reader.One(XptFile.Of([new("X", true, 8)], [.. data])).Cells("X"));
    }

    [Fact]
    public void A_short_numeric_is_warned_of_only_when_it_has_lost_digits()
    {
        var dataset = Reader.One(
            XptFile.Of([new("ANRHI", true, 4), new("AVISITN", true, 3)], [.. XptFile.Ibm(3.6)[..4], .. XptFile.Ibm(12)[..3]])
        );

        Assert.Contains("stores ANRHI in 4 bytes", Assert.Single(dataset.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("DATE", 23746, "2025-01-05")]
    [InlineData("yymmddd", -1, "1959-12-31")]
    [InlineData("E8601DT", 2051692200.5, "2025-01-05T10:30:00.5")]
    [InlineData("DTDATE", 2051692200, "2025-01-05T10:30:00")]
    [InlineData("TIME", 93784, "26:03:04")]
    [InlineData("DATE", 1e9, "1000000000")]
    [InlineData("BEST", 23746, "23746")]
    public void The_format_tells_dates_and_times_from_numbers(string format, double value, string expected) =>
        Assert.Equal([expected], Reader.One(XptFile.Of([new("X", true, 8, format)], XptFile.Ibm(value))).Cells("X"));

    [Fact]
    public void Version_8_keeps_long_names_and_labels()
    {
        const string label = "Result in the units that the laboratory reported";

        var column = Reader
            .One(XptFile.Of([new("ORIGINAL_RESULT", true, 8, Label: label)], XptFile.Ibm(1), version8: true))
            .Columns[0];

        Assert.Equal(("ORIGINAL_RESULT", label), (column.Name, column.Label));
    }

    [Fact]
    public void Version_8_is_refused_when_it_has_fewer_rows_than_it_declares()
    {
        var file = XptFile.Of([new("TEXT", false, 80)], XptFile.Padded([(byte)'x'], 80), version8: true);
        "              2"u8.CopyTo(file.AsSpan(file.Length - 160 + 48));

        Assert.Contains("after 1 of its 2 rows", Reader.Refusal(file), StringComparison.Ordinal);
    }

    [Fact]
    public void Text_cut_inside_a_character_stays_UTF8() =>
        Assert.Equal(["µg"], Reader.One(XptFile.Of([new("U", false, 4)], Saved.Utf8("µgé")[..4])).Cells("U"));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(32_767)]
    [InlineData(32_769)]
    [InlineData(32_781)]
    [InlineData(70_000)]
    public void Each_member_ends_at_its_last_row_wherever_a_block_ends(int rows)
    {
        var cells = Enumerable.Range(0, rows).Select(row => row.ToString("D8", CultureInfo.InvariantCulture)).ToArray();
        var second = XptFile.Of(Table.Study)[240..];

        var datasets = Reader.All([
            .. XptFile.Of([new("ID", false, 8)], Saved.Utf8(string.Concat(cells)), member: "DM"),
            .. second,
        ]);

        Assert.Equal(["dm", "adlb"], datasets.Select(dataset => dataset.Name));
        Assert.Equal(cells, datasets[0].Cells("ID"));
        Assert.Equal(Table.Study.Csv, datasets[1].Csv());
    }

    [Fact]
    public void Text_in_a_typed_file_is_kept_as_stored_yet_read_as_a_number()
    {
        var column = Reader
            .One(
                XptFile.Of(
                    new Table(
                        ["LBORRES"],
                        [
                            ["3,5"],
                            ["NA"],
                        ]
                    )
                )
            )
            .Columns[0];

        Assert.Equal((ColumnKind.Text, "3,5", "NA", 3.5), (column.Kind, column.Text(0), column.Text(1), column.Number(0)));
    }

    [Theory]
    [InlineData("826162 63 E0 F1 D0 C07A", "616263 2020 000000 4040 7A7A7A")]
    [InlineData("40007A", "7A*18")]
    [InlineData("41027A", "7A*276")]
    [InlineData("5001 6101 7002", "40*18 20*274 00*19")]
    [InlineData("90 61*17 A1 62*34 B2 63*51", "61*17 62*34 63*51")]
    [InlineData("0101 61*321 21 62*97 1001 63*4161", "61*321 62*97 63*4161")]
    public void Run_length_commands_expand(string packed, string expected)
    {
        var row = new byte[Bytes(expected).Length];

        Assert.True(SasCompression.ExpandRunLengths(Bytes(packed), row));
        Assert.Equal(Bytes(expected), row);
        Assert.False(SasCompression.ExpandRunLengths(Bytes(packed), row.AsSpan(1)));
    }

    [Theory]
    [InlineData("C000 017A 11017B", "7A*4 7B*36")]
    [InlineData("1000 616263 4000", "616263 61626361")]
    [InlineData("1000 616263 200002", "616263*7")]
    public void Ross_commands_expand(string packed, string expected)
    {
        var row = new byte[Bytes(expected).Length];

        Assert.True(SasCompression.ExpandRoss(Bytes(packed), row));
        Assert.Equal(Bytes(expected), row);
        Assert.False(SasCompression.ExpandRoss(Bytes(packed), row.AsSpan(1)));
    }

    /// <summary>Hexadecimal, with "61*3" for a repeat.</summary>
    private static byte[] Bytes(string text) =>
        Convert.FromHexString(
            string.Concat(
                text.Split(' ')
                    .Select(part =>
                        part.Split('*') is [var hex, var times]
                            ? string.Concat(Enumerable.Repeat(hex, int.Parse(times, CultureInfo.InvariantCulture)))
                            : part
                    )
            )
        );
}
