using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Records;

/// <summary>Puts one subject's records of one parameter in order: date and time, visit order, sequence, file order.</summary>
internal sealed class RecordOrder(TableData data)
{
    private readonly Timeline timeline = data.Timeline;
    private readonly Coded<int> visits = data.Visits.Of;
    private readonly bool[] isPlacedByName = data.Visits.IsPlacedByName;
    private readonly Coded<double> visitNumbers = Coded.Numbers(data.Visits.OrderColumn);
    private readonly Coded<double> sequences = Coded.Numbers(data.Roles[Role.Sequence]);
    private readonly bool hasDates = data.Roles.Has(Role.Date);
    private readonly Coded<double> studyDays = Coded.Numbers(data.Roles[Role.StudyDay]);
    private Key[] buffer = new Key[64];

    public void Sort(Span<int> rows)
    {
        if (rows.Length < 2)
            return;
        if (buffer.Length < rows.Length)
            buffer = new Key[2 * rows.Length];

        var keys = buffer.AsSpan(0, rows.Length);
        var (samePrecision, sorted) = (true, true);
        for (var i = 0; i < rows.Length; i++)
        {
            keys[i] = KeyOf(rows[i]);
            if (i == 0)
                continue;
            samePrecision &=
                keys[i].Latest - keys[i].Time == keys[0].Latest - keys[0].Time
                || !(double.IsFinite(keys[i].Time) || double.IsFinite(keys[0].Time));
            sorted &= keys[i - 1].CompareTo(keys[i]) < 0;
        }

        if (!samePrecision || !sorted)
            Arrange(keys, samePrecision);
        if (ContradictsNames(keys, samePrecision))
        {
            foreach (ref var key in keys)
                key = KeyOf(key.Row) with { Visit = visits[key.Row] };
            Arrange(keys, samePrecision);
        }

        for (var i = 0; i < rows.Length; i++)
            rows[i] = keys[i].Row;
    }

    private static void Arrange(Span<Key> keys, bool samePrecision)
    {
        if (!samePrecision)
            PlaceByVisit(keys);
        keys.Sort();
    }

    /// <summary>
    /// Whether sequence and file order have put Week 12 before Week 4. Only then do names decide: they cannot say
    /// where Induction or an unscheduled visit belongs, and the file usually can.
    /// </summary>
    private bool ContradictsNames(ReadOnlySpan<Key> keys, bool samePrecision)
    {
        var reached = -1;
        for (var i = 0; i < keys.Length; i++)
        {
            if (i > 0 && (keys[i].VisitNumber != keys[i - 1].VisitNumber || (samePrecision && keys[i].Time != keys[i - 1].Time)))
                reached = -1;
            var visit = visits[keys[i].Row];
            if (!isPlacedByName[visit])
                continue;
            if (visit < reached)
                return true;
            reached = visit;
        }

        return false;
    }

    private Key KeyOf(int row)
    {
        var date = timeline.Date(row);
        if (!hasDates && !double.IsNaN(studyDays[row]))
            date = new(studyDays[row], studyDays[row]);
        var visitNumber = double.IsNaN(visitNumbers[row]) ? double.PositiveInfinity : visitNumbers[row];
        return new Key(date.Earliest, date.Latest, visitNumber, Visit: 0, sequences[row], row);
    }

    /// <summary>
    /// A record with a partial date, or none, goes as late as the records before it in visit order, within what its
    /// date allows. Otherwise an undated Week 4 result would sort before the baseline and be lost.
    /// </summary>
    private static void PlaceByVisit(Span<Key> keys)
    {
        keys.Sort(static (a, b) => (a with { Time = 0 }).CompareTo(b with { Time = 0 }));
        var reached = double.NegativeInfinity;
        foreach (ref var key in keys)
        {
            if (reached > key.Time && reached <= key.Latest)
                key = key with { Time = reached };
            reached = Math.Max(reached, key.Time);
        }
    }

    private readonly record struct Key(double Time, double Latest, double VisitNumber, int Visit, double Sequence, int Row)
        : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Time != other.Time ? Time.CompareTo(other.Time)
            : VisitNumber != other.VisitNumber ? VisitNumber.CompareTo(other.VisitNumber)
            : Visit != other.Visit ? Visit.CompareTo(other.Visit)
            : Sequence.CompareTo(other.Sequence) is not 0 and var order ? order
            : Row.CompareTo(other.Row);
    }
}
