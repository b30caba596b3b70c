using System.Text;
using ClosedXML.Excel;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor;

namespace ShiftReview.Web.Tests.Editor;

public sealed class LimitsSheetTests
{
    [Fact]
    public void The_template_reads_back_as_the_limits_that_went_into_it()
    {
        ConcernLimits[] limits =
        [
            .. EveryPlan.Plan.ConcernLimits,
            new()
            {
                Parameter = "=BE",
                Unit = "10^9/L",
                Low = -2.5m,
            },
        ];
        using var sheet = new MemoryStream();

        LimitsSheet.WriteTemplate(sheet, limits, Form.Data.Parameters);

        Assert.Contains("\"AST\"", Encoding.UTF8.GetString(sheet.ToArray()), StringComparison.Ordinal);
        Assert.Equal(limits, Read(sheet.ToArray()));
    }

    [Fact]
    public void A_workbook_is_read_with_its_headers_spelt_another_way()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet()
            .FirstCell()
            .InsertData(
                new object[][] { ["PARAMCD", "high x ULN", "increasePercent", "Comment"], ["ALT", 3, 150.5, "Protocol 9.2"] }
            );
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);

        Assert.Equal(
            [
                new ConcernLimits
                {
                    Parameter = "ALT",
                    HighTimesUln = 3,
                    IncreasePercent = 150.5m,
                },
            ],
            Read(bytes.ToArray(), "limits.xlsx")
        );
    }

    [Fact]
    public void Decimal_commas_are_read() => Assert.Equal(5.5m, Read("Parameter;Low;High\nK;3,1;5,5\n"u8.ToArray())[0].High);

    [Theory]
    [InlineData("Parameter,High\nALT,3x\nAST,>5\n", "Row 1 below the headers .ALT. has \"3x\" under High.*\nRow 2 .*AST")]
    [InlineData("Parameter,Low,High\nK,6,3\n", "Low above High")]
    [InlineData("Parameter,High\nK,6\nk,7\n", "Row 2 .* repeats")]
    [InlineData("Parameter,High\nK,6\n,7\n", "Row 2 .* no parameter")]
    [InlineData("Parameter,Decrease\nHGB,-20\n", "minus sign")]
    [InlineData("Parameter,Low,Hihg\nK,3,6\n", "unknown column \"Hihg\"")]
    [InlineData("Analyte,High\nK,6\n", "no Parameter column")]
    [InlineData("Parameter,High\nK,\n", "holds no limits")]
    public void A_bad_sheet_is_refused_with_each_fault(string csv, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(csv))).Message;

        Assert.Contains("limits.csv", refusal, StringComparison.Ordinal);
        Assert.Matches(message, refusal);
    }

    private static IReadOnlyList<ConcernLimits> Read(byte[] bytes, string name = "limits.csv") =>
        LimitsSheet.Read(new MemoryStream(bytes), name, TestContext.Current.CancellationToken);
}
