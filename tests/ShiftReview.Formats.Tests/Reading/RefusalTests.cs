using System.Text;
using ShiftReview.Formats.Reading;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class RefusalTests
{
    public static TheoryData<string> Formats => ["csv", "xpt", "sas7bdat.gz", "ndjson", "parquet", "xlsx", "xls"];

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("%PDF-1.7\n", "is a PDF document")]
    [InlineData("**COMPRESSED** **COMPRESSED** **COMPRESSED**", "is a SAS CPORT file")]
    [InlineData("-----BEGIN PGP MESSAGE-----\n", "is encrypted")]
    [InlineData("<!DOCTYPE html>\n<p>Sign in, please</p>", "is XML or a web page")]
    [InlineData("\u0085\u0001\u000C\u0003\u00F1\u0017", "is not in a known format")]
    [InlineData("""{"tables": []}""", "not CDISC Dataset-JSON")]
    [InlineData("""{"clinicalData": {}}""", "Dataset-JSON 1.0")]
    [InlineData("""{"records": 2, "columns": [{"name": "A"}]} [1]""", "declares 2 records but holds 1")]
    [InlineData("""{"columns": [{"name": "A"}], "rows": [[1], [1, 2]]}""", "row 2 has 2 values")]
    public void The_cause_is_named(string content, string cause) =>
        Assert.Contains(cause, Reader.Refusal(Encoding.Latin1.GetBytes(content)), StringComparison.Ordinal);

    [Theory]
    [InlineData("csv.gz")]
    [InlineData("xpt")]
    [InlineData("xpt.zip")]
    [InlineData("sas7bdat, 32-bit Windows-1252")]
    [InlineData("json")]
    [InlineData("ndjson")]
    [InlineData("dsjc, zlib")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void A_file_that_is_cut_short_is_refused(string format)
    {
        var file = StudyFiles.All[format]();

        foreach (var length in new[] { file.Length / 3, file.Length / 160 * 80, file.Length - 4 })
        {
            Assert.Contains("cut short", Reader.Refusal(file[..length]), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_Parquet_footer_that_runs_past_its_end_is_refused()
    {
        var file = StudyFiles.All["parquet"]();
        file[^9] = 0x4C;

        Assert.Contains("footer cannot be read", Reader.Refusal(file), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_at_the_limits_is_read_and_one_past_them_is_refused(string format)
    {
        var file = StudyFiles.All[format]();
        var exact = new ReadOptions { MaxRows = Table.Study.Rows.Length, MaxColumns = Table.Study.Names.Length };

        Assert.Equal(exact.MaxRows, Reader.One(file, exact).RowCount);
        Assert.Contains("limit of 53 rows", Reader.Refusal(file, exact with { MaxRows = 53 }), StringComparison.Ordinal);
        Assert.Contains("limit of 10 columns", Reader.Refusal(file, exact with { MaxColumns = 10 }), StringComparison.Ordinal);
        Assert.Contains("after decompression", Reader.Refusal(file, exact with { MaxBytes = 3000 }), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Reading_reports_progress_and_can_be_cancelled(string format)
    {
        using var cancellation = new CancellationTokenSource();
        using var stream = new MemoryStream(StudyFiles.All[format]());
        var options = new ReadOptions { Progress = _ => cancellation.Cancel() };

        Assert.ThrowsAny<OperationCanceledException>(() => DatasetReader.Read(stream, "adlb", options, cancellation.Token));
    }
}
