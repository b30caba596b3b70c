using System.Text;
using ShiftReview.Core;
using ShiftReview.Formats.Packs;
using UglyToad.PdfPig;

namespace ShiftReview.Formats.Tests.Packs;

public sealed class PackTests
{
    private static readonly PackOptions NoSubjects = new() { SubjectLevel = false };

    [Theory]
    [InlineData(nameof(PackFormat.Xlsx))]
    [InlineData(nameof(PackFormat.Rtf))]
    [InlineData(nameof(PackFormat.Pdf))]
    public void Without_subject_level_data_no_id_is_anywhere(string format)
    {
        const string Settings = "'where': [{'column': 'USUBJID', 'notIn': ['PT-103']}], 'footnotes': ['PT-101 withdrew.']";
        var comments = new PackSheet(
            "Comments",
            ["Text"],
            [
                ["Ask about pt-102 (and PT-104)."],
            ]
        );
        var bytes = TestPacks
            .Shift(TestPacks.Numbered("PT-", 9), ["A"], Settings, NoSubjects, comments)
            .Bytes(Enum.Parse<PackFormat>(format));

        var text = format switch
        {
            nameof(PackFormat.Xlsx) => string.Join('\n', new ReadBook(bytes).Texts),
            nameof(PackFormat.Rtf) => Encoding.ASCII.GetString(bytes),
            _ => PdfText(bytes),
        };

        Assert.DoesNotContain("PT-", text, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("[subject] withdrew.", text, StringComparison.Ordinal);
        Assert.Contains("Ask about [subject] (and [subject]).", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Subject 12 was rechecked, as was 3.", "Subject [subject] was rechecked, as was [subject].")]
    [InlineData("Subjects 3,12 and #3", "Subjects [subject],[subject] and #[subject]")]
    [InlineData(
        "12 records at Week 12 are Grade 3, over 3 × ULN or 12.3.",
        "12 records at Week 12 are Grade 3, over 3 × ULN or 12.3."
    )]
    public void Ids_that_are_bare_numbers_are_told_from_quantities(string comment, string scrubbed)
    {
        var pack = TestPacks.Shift(
            ["3", "12"],
            ["A"],
            options: NoSubjects,
            sheets: new PackSheet(
                "Comments",
                ["Text"],
                [
                    [comment],
                ]
            )
        );

        Assert.Equal(scrubbed, pack.Sheets[0].Rows[0][0].Text);
    }

    [Fact]
    public void A_table_with_a_page_for_each_subject_is_left_out_and_the_cover_says_so()
    {
        var pack = TestPacks.Demo(NoSubjects with { Tables = ["highest", "lowest"], Parameters = ["ALT"] }, table =>
            table is Core.Plans.ShiftTablePlan { Id: "highest" } shift ? shift with { By = ["USUBJID"] } : table
        );

        Assert.Equal(["Table 3"], pack.Tables.Select(table => table.Name));
        Assert.Contains(pack.Facts, fact => fact.Text.Contains("Table 2 is left out", StringComparison.Ordinal));
    }

    [Fact]
    public void An_unknown_name_is_refused_with_the_nearest()
    {
        var refusal = Assert.Throws<InputException>(() => TestPacks.Demo(new() { Tables = ["by-vist"] }));

        Assert.Equal("There is no table \"by-vist\" to export. Did you mean \"by-visit\"?", refusal.Message);
    }

    [Fact]
    public void Writing_stops_when_it_is_cancelled() =>
        Assert.All(Enum.GetValues<PackFormat>(), format =>
            Assert.Throws<OperationCanceledException>(() =>
                format.Write(
                    new MemoryStream(),
                    TestPacks.Shift(["S1"], ["A"]),
                    new PackProgress(null, new CancellationToken(canceled: true))
                )
            )
        );

    private static string PdfText(byte[] bytes)
    {
        using var pdf = PdfDocument.Open(bytes);
        return string.Concat(pdf.GetPages().Select(page => page.Text));
    }
}
