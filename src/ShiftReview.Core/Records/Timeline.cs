using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Records;

/// <summary>When each record was taken, on the calendar and against the subject's first dose.</summary>
internal sealed class Timeline(TableData data)
{
    private readonly Coded<Moment>[] dates = Read(data.Roles.All(Role.Date));
    private readonly Coded<double> studyDays = Coded.Numbers(data.Roles[Role.StudyDay]);

    // Most tables never ask, and an unreadable dosing date must not stop those.
    private readonly Lazy<Coded<Moment>[]> firstDoses = new(() => Read(data.SubjectColumns(Role.FirstDose)));

    public bool HasStudyDays => data.Roles.Has(Role.StudyDay) || (dates.Length > 0 && firstDoses.Value.Length > 0);

    public Moment Date(int row) => FirstKnown(dates, row);

    public Moment FirstDose(int row) => FirstKnown(firstDoses.Value, row);

    /// <summary>The day of first dose is 1 and the day before is -1; NaN when unknown.</summary>
    public double StudyDay(int row)
    {
        if (!double.IsNaN(studyDays[row]))
            return studyDays[row];
        var elapsed = Date(row).Day - FirstDose(row).Day;
        return elapsed >= 0 ? elapsed + 1 : elapsed;
    }

    /// <summary>Below 0 before the first dose, above 0 after it, 0 when they cannot be told apart, null when unknown.</summary>
    public int? AgainstFirstDose(int row)
    {
        var (date, dose) = (Date(row), FirstDose(row));
        if (date.IsKnown && dose.IsKnown)
        {
            if (date.Latest < dose.Earliest)
                return -1;
            if (date.Earliest > dose.Latest)
                return 1;
            if (!double.IsNaN(date.Day + dose.Day))
                return 0;
        }

        return double.IsNaN(studyDays[row]) ? null : Math.Sign(studyDays[row] - 1);
    }

    private static Coded<Moment>[] Read(IEnumerable<Column> columns) =>
        [.. columns.Where(column => column.CodeCount > 1).Select(column => new Coded<Moment>(column.Codes, column.Moments))];

    private static Moment FirstKnown(Coded<Moment>[] columns, int row)
    {
        foreach (var column in columns)
        {
            if (column[row] is { IsKnown: true } moment)
                return moment;
        }

        return Moment.Unknown;
    }
}
