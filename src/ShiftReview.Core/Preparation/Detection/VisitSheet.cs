using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Finds the visits of a sheet that has a row for each subject and test, and a column for each visit.</summary>
internal static partial class VisitSheet
{
    private static readonly Role[] OfOneSample = [Role.Visit, Role.VisitOrder, Role.Date, Role.StudyDay];

    /// <returns>The columns named as visits, and the columns of numbers that nothing explains; none for any other shape.</returns>
    public static (List<string> Visits, List<string> Others) Read(Dataset sheet)
    {
        if (new ColumnGuess(sheet).Free.Count(IsVisit) < 2)
            return ([], []);

        var columns = Headed(sheet);
        if (columns.HasResult || OfOneSample.Any(columns.Has))
            return ([], []);

        var others = columns.Free.Where(column => !IsVisit(column) && IsUnexplained(column));
        return ([.. columns.Free.Where(IsVisit).Select(column => column.Name)], [.. others.Select(column => column.Name)]);
    }

    /// <summary>In a sheet that is known to have this shape, the columns that could be visits whatever they are called.</summary>
    public static IEnumerable<string> Candidates(Dataset sheet) =>
        Headed(sheet).Free.Where(column => IsVisit(column) || IsUnexplained(column)).Select(column => column.Name);

    /// <summary>The roles that the headers name. In this shape, Baseline is a visit and no flag.</summary>
    public static ColumnGuess Headed(Dataset sheet)
    {
        var columns = new ColumnGuess(sheet);
        columns.ByHeader(Headers.OfRole.Keys.Except([Role.BaselineFlag]));
        return columns;
    }

    private static bool IsUnexplained(Column column) => !Headers.IsKnown(column.Name) && Contents.AreResults(column);

    /// <summary>The whole name must be a visit's: "Week 4 change" is none.</summary>
    private static bool IsVisit(Column column) => VisitName().IsMatch(column.Name);

    [GeneratedRegex(
        @"^(screening|base ?line|bl|pre-?dose|eot|eos|end of (treatment|study)|follow[ -]?up|early termination|unscheduled( ?[0-9]+)?"
            + @"|(visit|v|week|wk|w|day|d|month|m|cycle)[ _.]?-?[0-9]+( ?d(ay)? ?[0-9]+)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex VisitName();
}
