using System.Reflection;
using System.Text.Json;
using CsCheck;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Tests.Runs;

public sealed class SectionCodecTests
{
    private static readonly Gen<string> Texts = Gen.Int[0, 5]
        .Select(pick => ((string[])["", "Total", "High", "µ ≥", "a\0b", "Week 2"])[pick]);

    private static readonly Gen<int> Rows = Gen.OneOf(Gen.Const(Member.NoRow), Gen.Int[0, 20], Gen.Int[0, int.MaxValue - 1]);

    private static readonly Gen<Cell> Cells =
        from kind in Gen.Enum<CellKind>()
        from text in Texts.Array[9]
        from ranges in Gen.Select(Gen.Int[0, 1000], Gen.Int[1, 1000], (start, count) => new MemberRange(start, count)).Array[0, 3]
        from denominator in Gen.Int[0, 500].Nullable()
        from value in Gen.Double[-1e9, 1e9].Nullable()
        from direction in Gen.Enum<ShiftDirection>()
        from blank in Gen.Bool
        select new Cell(0, kind, new CellAddress(text[0], text[1], text[2], text[3], text[4], text[5], text[6], text[7]), ranges)
        {
            DenominatorIndex = denominator,
            Value = value,
            Direction = direction,
            IsBlank = blank,
            Note = text[8],
        };

    private static readonly Gen<Section> Sections =
        from text in Texts.Array[6]
        from cells in Cells.Array[0, 12]
        from members in Gen.Select(Gen.Int[0, 100_000], Rows, Rows, (subject, row, baseline) =>
            new Member(subject, row, baseline)
        ).Array[0, 40]
        select new Section(
            new SectionHeading(text[0], text[1], text[2], text[3]),
            [.. cells.Select((cell, index) => cell with { Index = index })],
            members
        )
        {
            Notes = [text[4]],
            Labels = new Dictionary<string, string> { [text[5]] = text[0] },
        };

    [Fact]
    public void A_section_comes_back_as_it_was() =>
        Sections.Sample(
            section =>
                Assert.Equal(
                    JsonSerializer.Serialize(section),
                    JsonSerializer.Serialize(SectionCodec.Decode(SectionCodec.Encode(section)))
                ),
            seed: "0N0XIzNsQ0O2",
            iter: 300,
            threads: 1
        );

    [Fact]
    public void An_outline_comes_back_as_it_was()
    {
        var outline = new TableOutline(
            "t",
            "Shifts ≥ 1",
            ["Placebo", "High"],
            [new("01", "High"), new("=1+1", "Placebo"), new("03", "High")],
            ["A footnote."]
        );
        Assert.Equal(
            JsonSerializer.Serialize(outline),
            JsonSerializer.Serialize(OutlineCodec.Decode(OutlineCodec.Encode(outline)))
        );
    }

    /// <summary>A property that the codec does not know would silently vanish from stored runs.</summary>
    [Theory]
    [InlineData(typeof(Section), "Cells FirstCellId Heading Labels Members Notes")]
    [InlineData(typeof(SectionHeading), "Group Panel Parameter Title")]
    [InlineData(typeof(Cell), "Address DenominatorIndex Direction Index IsBlank Kind Note Ranges Value")]
    [InlineData(typeof(CellAddress), "Arm Baseline Block Category Group Parameter Table Visit")]
    [InlineData(typeof(Member), "BaselineRow Row Subject")]
    [InlineData(typeof(Subject), "Arm Id")]
    public void The_codec_knows_every_property(Type type, string stored) =>
        Assert.Equal(
            stored,
            string.Join(
                ' ',
                type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(found => found.CanWrite)
                    .Select(found => found.Name)
                    .Order()
            )
        );
}
