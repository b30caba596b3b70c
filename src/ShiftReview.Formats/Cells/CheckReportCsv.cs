using ShiftReview.Core.Comparison.Independent;

namespace ShiftReview.Formats.Cells;

/// <summary>Writes every line of a check against another program, for a person to open in a spreadsheet.</summary>
internal static class CheckReportCsv
{
    public static void Write(Stream stream, CheckResult result) =>
        SpreadsheetCsv.Write(
            stream,
            [
                "outcome",
                .. CellsCsv.AddressHeader.Split(','),
                "ours",
                "theirs",
                "their_rows",
                "note",
                "subjects_only_ours",
                "subjects_only_theirs",
            ],
            result.Lines.Select(line =>
                (SheetValue[])
                    [
                        line.OutcomeName,
                        line.Address.Table,
                        .. CountFields.Parts.Select(part => (SheetValue)line.Address.Part(part)),
                        line.Ours,
                        line.Theirs,
                        string.Join(' ', line.Rows),
                        line.Note,
                        string.Join(' ', line.SubjectsOnlyOurs),
                        string.Join(' ', line.SubjectsOnlyTheirs),
                    ]
            )
        );
}
