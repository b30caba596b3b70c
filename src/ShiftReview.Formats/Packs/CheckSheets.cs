using ShiftReview.Core.Checks;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Packs;

/// <summary>The data checks as sheets of a pack. They cover all that the plan reads, whichever tables are chosen.</summary>
internal static class CheckSheets
{
    public static IEnumerable<PackSheet> Of(DataReport report, PackOptions options)
    {
        // On paper, a finding that touches every record would be thousands of pages.
        var listsRecords = options is { SubjectLevel: true, Format: PackFormat.Xlsx } && report.Findings.Count > 0;
        string[] scope =
            report.Datasets.Count == 0
                ? ["No dataset could be checked."]
                : [$"Checked: {Names.List(report.Datasets)}. No finding changes a count."];
        string[] elsewhere =
            options.SubjectLevel && !listsRecords && report.Findings.Count > 0 ? ["The Excel pack lists the records."] : [];
        yield return new PackSheet(
            "Data checks",
            ["Finding", "Dataset", "Records", "Subjects", "Tests", "What the tables do"],
            [.. report.Findings.Select(Summary)]
        )
        {
            Description = string.Join(' ', [.. scope, .. report.Unchecked, .. elsewhere]),
        };

        if (!listsRecords)
            yield break;
        yield return new PackSheet(
            "Records with findings",
            [
                "Finding",
                "Subject",
                "Parameter",
                "Visit",
                "Date",
                "Result",
                "Unit",
                "Low limit",
                "High limit",
                "Dataset",
                "Source row",
            ],
            [.. report.Findings.SelectMany(finding => finding.Rows, Record)]
        );
    }

    private static SheetValue[] Summary(DataFinding finding) =>
        [
            finding.Check.Title,
            finding.Data.Dataset.Name,
            finding.Rows.Length,
            finding.Subjects,
            Names.List(finding.Tests),
            finding.Check.Effect,
        ];

    private static SheetValue[] Record(DataFinding finding, int row)
    {
        var (roles, record) = (finding.Data.Roles, TableCounter.Describe(finding.Data, row));
        return
        [
            finding.Check.Title,
            roles.Require(Role.Subject).Text(row),
            roles.Require(Role.Parameter).Text(row),
            record.Visit,
            SheetValue.Date(record.Date),
            SheetValue.Result(record),
            record.Unit,
            record.Low,
            record.High,
            record.Source.Dataset,
            record.Source.Row,
        ];
    }
}
