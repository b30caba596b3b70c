using ShiftReview.Formats.Reading;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class WorkbookTests
{
    private static readonly byte[] TwoSheets = Saved.Xlsx(workbook =>
    {
        workbook.AddTable("Chemistry", Table.Study);
        workbook.AddWorksheet("Blank");
        workbook.AddTable(
            "ADSL",
            new Table(
                ["USUBJID", "ARM"],
                [
                    ["001", "Placebo"],
                ]
            )
        );
    });

    [Fact]
    public void Each_sheet_with_a_table_is_a_dataset() =>
        Assert.Equal(
            [("chemistry", "adlb.dat (sheet Chemistry)"), ("adsl", "adlb.dat (sheet ADSL)")],
            Reader.All(TwoSheets).Select(dataset => (dataset.Name, dataset.FileName))
        );

    [Fact]
    public void A_sheet_can_be_chosen() =>
        Assert.Equal(["Placebo"], Reader.One(TwoSheets, new ReadOptions { Sheet = "adsl" }).Cells("ARM"));

    [Fact]
    public void A_hidden_sheet_is_read_only_when_it_is_chosen()
    {
        var file = Saved.Xlsx(workbook =>
        {
            workbook.AddTable(
                "Labs",
                new Table(
                    ["Patient", "Result"],
                    [
                        ["001", 5.0],
                    ]
                )
            );
            workbook
                .AddTable(
                    "Old",
                    new Table(
                        ["Patient", "Result"],
                        [
                            ["002", 6.0],
                        ]
                    )
                )
                .Hide();
        });

        Assert.Equal(["001"], Reader.One(file).Cells("Patient"));
        Assert.Contains("hidden sheet \"Old\"", Assert.Single(Reader.One(file).Warnings), StringComparison.Ordinal);
        Assert.Equal(["002"], Reader.One(file, new ReadOptions { Sheet = "old" }).Cells("Patient"));
    }

    [Fact]
    public void Labels_and_statistics_around_a_sheet_are_not_records()
    {
        var table = new Table(
            ["USUBJID", "VISIT", "ALT"],
            [
                ["Unique Subject Identifier", "Visit Name", "ALT result"],
                ["001", "Week 4", 5.0],
                ["Average", null, 5.0],
            ]
        );

        Assert.Equal(
            "USUBJID,VISIT,ALT\n001,Week 4,5\n",
            Reader.One(Saved.Xlsx(workbook => workbook.AddTable("Labs", table))).Csv()
        );
    }

    [Fact]
    public void An_unknown_sheet_is_refused_with_those_there_are() =>
        Assert.Contains(
            "Chemistry, Blank, ADSL",
            Reader.Refusal(TwoSheets, new ReadOptions { Sheet = "Urine" }),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_old_workbook_whose_sectors_run_in_a_circle_is_refused()
    {
        var file = XlsFile.Of(Table.Study);
        BitConverter.GetBytes(2).CopyTo(file, 512 + (4 * 5));

        Assert.Contains("is damaged", Reader.Refusal(file), StringComparison.Ordinal);
    }

    [Fact]
    public void An_old_workbook_with_a_cell_far_beyond_its_last_column_is_refused()
    {
        var file = XlsFile.Of(Table.Study);
        byte[] numberRecord = [0x03, 0x02, 0x0E, 0x00];
        BitConverter.GetBytes((ushort)60_000).CopyTo(file, file.AsSpan().IndexOf(numberRecord) + 6);

        Assert.Contains("beyond the last column", Reader.Refusal(file), StringComparison.Ordinal);
    }

    [Fact]
    public void Numbers_typed_as_text_may_mark_thousands_with_points()
    {
        var file = Saved.Xlsx(workbook =>
            workbook.AddTable(
                "Labs",
                new Table(
                    ["AVAL", "ANRLO", "SG"],
                    [
                        ["1.620,5", "1.500", 1.015],
                    ]
                )
            )
        );

        Assert.Equal("AVAL,ANRLO,SG\n1620.5,1500,1.015\n", Reader.One(file).Csv());
    }

    [Fact]
    public void Cells_are_read_as_the_sheet_shows_them()
    {
        var table = new Table(
            ["Patient", "Result", "Collected", "Time"],
            [
                [7.0, 1.015, new DateTime(2025, 1, 5, 10, 30, 0), new TimeSpan(9, 5, 0)],
                [null, "3,5", "06JAN2025", null],
                [12.0, "<0,5", null, null],
            ]
        );
        var file = Saved.Xlsx(workbook =>
        {
            var sheet = workbook.AddTable("Labs", table);
            sheet.Range("A2:A4").Style.NumberFormat.Format = "0000";
            sheet.Range("A2:A3").Merge();
        });

        Assert.Equal(
            "Patient,Result,Collected,Time\n0007,1.015,2025-01-05T10:30:00,09:05:00\n0007,3.5,2025-01-06,\n0012,<0.5,,\n",
            Reader.One(file).Csv()
        );
    }
}
