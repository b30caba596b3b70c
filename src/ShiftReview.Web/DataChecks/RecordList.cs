using ShiftReview.Core.Checks;
using ShiftReview.Core.Classification;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.DataChecks;

/// <summary>Some records as text. The first column heads each row.</summary>
public sealed record RecordList(IReadOnlyList<string> Headers, IReadOnlyList<string[]> Rows)
{
    /// <summary>Rows of an uploaded dataset with all their columns.</summary>
    internal static RecordList AsUploaded(Dataset dataset, IEnumerable<int> rows) =>
        Of(
            rows,
            [
                ("Row", row => Figures.Whole(row + 1)),
                .. dataset.Columns.Select(column => (column.Name, (Func<int, string>)column.Text)),
            ],
            dropBlank: false
        );

    /// <summary>Records as the tables understand them.</summary>
    /// <param name="check">The finding that they are listed for, which decides what else is shown.</param>
    internal static RecordList AsRead(
        RoleColumns roles,
        Measurements measured,
        IEnumerable<int> rows,
        DataCheck? check = null,
        TableData? data = null
    )
    {
        var byRange = new RangeClassifier(measured);
        var showsArms = check is null || check == DataCheck.TwoArms;
        return Of(
            rows,
            [
                ("Subject", Text(Role.Subject)),
                ("Arm", showsArms ? Text(Role.Arm) : Nothing),
                (
                    "Counted in",
                    showsArms && data is not null ? row => data.Population.Subjects[data.SubjectOf[row]].Arm : Nothing
                ),
                ("Test", Text(Role.Parameter)),
                ("Visit", Text(roles.Has(Role.Visit) ? Role.Visit : Role.VisitOrder)),
                ("Date", Text(Role.Date)),
                ("Result", measured.Text),
                ("Unit", measured.Unit),
                ("Low", row => measured.Low[row] is { } low ? Figures.Plain(low) : ""),
                ("High", row => measured.High[row] is { } high ? Figures.Plain(high) : ""),
                ("Flag", Text(Role.Category)),
                ("By its limits", row =>
                    byRange.Classify(row, row) is not Classifier.Missing and var level ? Axis.Range.Levels[level] : ""
                ),
                ("Grade", check == DataCheck.NoCategory ? Text(Role.Grade) : Nothing),
                ("Baseline", Text(Role.BaselineFlag)),
                ("Sex", check is null ? Text(Role.Sex) : Nothing),
                ("Source", row => $"{roles.Dataset.Source(row).Dataset} row {Figures.Whole(roles.Dataset.Source(row).Row)}"),
            ],
            dropBlank: true
        );

        Func<int, string> Text(Role role) => roles[role] is { } column ? column.Text : Nothing;

        static string Nothing(int row) => "";
    }

    private static RecordList Of(IEnumerable<int> rows, List<(string Header, Func<int, string> Text)> columns, bool dropBlank)
    {
        var listed = rows.ToList();
        if (dropBlank)
            columns.RemoveAll(column => !listed.Exists(row => column.Text(row).Length > 0));
        return new RecordList(
            columns.ConvertAll(column => column.Header),
            listed.ConvertAll(row => columns.Select(column => column.Text(row)).ToArray())
        );
    }
}
