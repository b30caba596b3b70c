using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Review;

/// <summary>What a record means, whichever row and file format it came in.</summary>
/// <param name="Result">With its unit.</param>
internal readonly record struct RecordFacts(string Visit, string Date, string Result, string Range)
{
    public static RecordFacts Of(RecordDetail record) =>
        new(
            record.Visit,
            record.Date,
            record.Unit.Length == 0 ? Spelling(record.Result) : $"{Spelling(record.Result)} {record.Unit}",
            record is { Low: null, High: null } ? "" : $"{Limit(record.Low)} to {Limit(record.High)}"
        );

    /// <summary>"Week 8, 2025-03-04".</summary>
    public string When => Visit.Length > 0 && Date.Length > 0 ? $"{Visit}, {Date}" : Visit + Date;

    /// <summary>Writes a closing number in one way, so that "62.0" in a CSV file is the 62 of a SAS file.</summary>
    public static string Spelling(string text)
    {
        var start = text.LastIndexOf(' ') + 1;
        var number = Column.ParseNumber(text[start..]);
        return double.IsNaN(number) ? text : text[..start] + Figures.Plain(number);
    }

    private static string Limit(double? limit) => limit is { } known ? Figures.Plain(known) : "none";
}
