using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>Who was at each visit: those with a record of any test there, whatever the filter. A copied record is no visit.</summary>
internal sealed class Attendance
{
    /// <summary>Stands for the baseline where a period is expected.</summary>
    public const int Baseline = -1;

    private readonly bool[]?[] present;

    public Attendance(TableData data, Periods periods, BaselineRule baseline)
    {
        var (subjects, copied) = (data.Population.Subjects.Count, CopiedRows.Of(data.Roles));
        present = new bool[periods.Labels.Count + 1][];
        for (var row = 0; row < data.Dataset.RowCount; row++)
        {
            if (data.SubjectOf[row] is not (>= 0 and var subject) || copied[row])
                continue;
            foreach (var period in periods.OfVisit(row))
                (present[period + 1] ??= new bool[subjects])[subject] = true;
        }

        var atBaseline = present[Baseline + 1] = new bool[subjects];
        var standings = new Standing[64];
        foreach (var parameter in data.Records.Parameters)
        {
            for (var subject = 0; subject < subjects; subject++)
            {
                if (atBaseline[subject])
                    continue;
                var series = parameter.Series(subject);
                if (standings.Length < series.Length)
                    standings = new Standing[2 * series.Length];
                atBaseline[subject] = baseline.Apply(series, _ => true, standings) != Member.NoRow;
            }
        }
    }

    public bool Has(int period, int subject) => present[period + 1]?[subject] == true;
}
