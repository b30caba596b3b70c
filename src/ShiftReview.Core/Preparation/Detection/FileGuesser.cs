using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;
using static ShiftReview.Core.Preparation.Detection.RoleGroups;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>What the other files of a cut supply, so that a file of results need not.</summary>
/// <param name="RangedTests">The tests of a reference-range file, as <see cref="DistinctValues.Key"/> spells them.</param>
internal sealed record Surroundings(bool HasSubjects, bool HasArms, bool HasFirstDose, IReadOnlySet<string> RangedTests);

/// <summary>Guesses the mapping of one file.</summary>
internal static class FileGuesser
{
    public static DatasetGuess Guess(Dataset dataset, DatasetKind kind, Surroundings others)
    {
        var (visits, unexplained) = kind == DatasetKind.Results ? VisitSheet.Read(dataset) : ([], []);
        var columns = new ColumnGuess(Reshaping.UnpivotVisits(dataset, visits));
        if (unexplained.Count > 0)
        {
            columns.Doubts.Add(
                $"These columns hold numbers but are not named as visits, and were left out: {Names.List(unexplained.Select(name => $"\"{name}\""), 10)}."
            );
        }

        var mapping = new DatasetPlan
        {
            Name = dataset.Name,
            From = [dataset.Name],
            VisitColumns = visits,
        };
        mapping = kind switch
        {
            DatasetKind.Results => Results(mapping, columns, others),
            DatasetKind.WideResults => Wide(mapping, columns, others),
            DatasetKind.Subjects => Subjects(mapping, columns),
            DatasetKind.Ranges => Ranges(mapping, columns),
            _ => mapping,
        };
        return new DatasetGuess(kind, mapping with { Columns = columns.Mapped, Range = columns.Range?.Name }, columns.Doubts);
    }

    public static List<(TestColumnPlan Plan, bool IsSure)> Tests(ColumnGuess columns) =>
        WideSheet.Read(
            columns.Dataset,
            OfSubject.Concat(OfSample).Select(role => columns[role]?.Name).OfType<string>().Concat(RoleColumns.AllStandardNames),
            columns[Role.Subject]
        );

    private static DatasetPlan Results(DatasetPlan mapping, ColumnGuess columns, Surroundings others)
    {
        if (columns.IsCdisc)
        {
            columns.ByHeader(others.HasArms ? [Role.Visit, Role.Date] : [Role.Arm, Role.Visit, Role.Date]);
            if (!columns.HasRanges && !columns.Has(Role.Category))
                columns.ByHeader(Role.Low, Role.High, Role.Category);
            if (!columns.HasRanges)
                columns.RangeByHeader();
        }
        else
        {
            columns.ByHeader([.. OfSubject, .. OfSample, .. OfTest, .. OfResult]);
            columns.RangeByHeader();
            if (!columns.HasTest)
                columns.ByContents(Role.ParameterName, columns.Free.FirstOrDefault(Contents.AreTests));
            if (!columns.Has(Role.Unit) && columns.Free.FirstOrDefault(Contents.AreUnits) is { } units)
                columns.Set(Role.Unit, units);
            columns.RangeByContents();
            columns.ByContents(Role.Category, columns.HasRanges ? null : columns.Free.FirstOrDefault(Contents.AreFlags));
            if (!columns.Has(Role.Text))
                columns.ByContents(Role.Value, columns.Free.Where(Contents.AreResults).MaxBy(column => column.CodeCount));
            mapping = Samples(mapping, columns, others) with { SplitTestsBy = Splitter(columns) };

            if (!columns.HasTest)
                Lacks(columns, Role.Parameter);
            if (!columns.HasResult)
                Lacks(columns, Role.Value);

            var hasRanges = columns.HasRanges || columns.Has(Role.Category) || others.RangedTests.Count > 0;
            if (columns.HasResult && !hasRanges)
                columns.Doubts.Add("No column holds normal ranges or flags.");
        }

        if (columns.IsCdisc && !columns.Has(Role.Subject))
            Lacks(columns, Role.Subject);
        if (columns.IsGuessed(Role.Category))
        {
            mapping = mapping with
            {
                Categories = FlagGuess.Categories([columns[Role.Category]!], columns.HasRanges, columns.Doubts),
            };
        }

        // With nothing to classify by, such as vital signs as SDTM has them, a baseline is not worth a question.
        var isClassifiable = !columns.IsCdisc || columns.HasRanges || columns.Has(Role.Category) || others.RangedTests.Count > 0;
        return isClassifiable ? VisitGuess.Complete(mapping, columns, others.HasFirstDose, columns.Doubts) : mapping;
    }

    private static DatasetPlan Wide(DatasetPlan mapping, ColumnGuess columns, Surroundings others)
    {
        columns.ByHeader([.. OfSubject, .. OfSample]);
        mapping = Samples(mapping, columns, others);
        var found = Tests(columns)
            .ConvertAll(test =>
                (test.Plan, IsSure: test.IsSure || others.RangedTests.Contains(DistinctValues.Key(test.Plan.Code)))
            );
        var tests = found.ConvertAll(test => test.Plan);
        if (found.Where(test => !test.IsSure).Select(test => $"\"{test.Plan.Column}\"").ToList() is [_, ..] unclear)
        {
            columns.Doubts.Add(
                $"These columns hold numbers and were taken for tests, but have no unit or range: {Names.List(unclear, 10)}."
            );
        }

        if (tests.Count == 0)
            columns.Doubts.Add("No column holds results.");
        if (tests.Count > 0 && !tests.Exists(WideSheet.HasRange) && others.RangedTests.Count == 0)
        {
            columns.Doubts.Add("No normal ranges were found. Give each test its range, or add a file of ranges.");
        }

        var flags = tests.Select(test => test.FlagColumn).OfType<string>().Select(columns.Dataset.Find).OfType<Column>().ToList();
        var hasRanges = tests.Exists(test => WideSheet.HasRange(test with { FlagColumn = null }));
        if (flags.Count > 0)
            mapping = mapping with { Categories = FlagGuess.Categories(flags, hasRanges, columns.Doubts) };
        if (flags.Count > 0 && flags.Count < tests.Count && !hasRanges)
        {
            columns.Doubts.Add(
                "Only some tests have a flag column, and none has a range, so the others would all count as normal."
            );
        }
        return VisitGuess.Complete(mapping with { Tests = tests }, columns, others.HasFirstDose, columns.Doubts);
    }

    private static DatasetPlan Subjects(DatasetPlan mapping, ColumnGuess columns)
    {
        if (columns.Has(Role.Subject) && columns.Has(Role.Arm) && columns.Dataset.Name.ToUpperInvariant() is "ADSL" or "DM")
            return mapping;

        columns.ByHeader(OfSubject);
        columns.ByContents(Role.Arm, columns.Free.FirstOrDefault(Contents.AreArms));
        return Identified(mapping, columns);
    }

    private static DatasetPlan Ranges(DatasetPlan mapping, ColumnGuess columns)
    {
        columns.ByHeader([.. OfTest, Role.Sex]);
        columns.RangeByHeader();
        return mapping;
    }

    /// <summary>Who was sampled and when, for a file that does not follow CDISC.</summary>
    private static DatasetPlan Samples(DatasetPlan mapping, ColumnGuess columns, Surroundings others)
    {
        if (!columns.Has(Role.VisitOrder))
            columns.ByContents(Role.Visit, columns.Free.FirstOrDefault(Contents.AreVisits));
        if (!others.HasArms)
            columns.ByContents(Role.Arm, columns.Free.FirstOrDefault(Contents.AreArms));
        if (!columns.Has(Role.Visit) && !columns.Has(Role.VisitOrder))
        {
            columns.ByContents(Role.Date, columns.Free.Where(Contents.AreDates).MaxBy(column => column.CodeCount));
        }
        if (!columns.Has(Role.Subject))
        {
            columns.ByContents(
                Role.Subject,
                columns.Free.FirstOrDefault(column =>
                    column.CodeCount > 2 && column.CodeCount <= columns.Dataset.RowCount && !Contents.AreDates(column)
                )
            );
        }

        if (!others.HasArms && !columns.Has(Role.Arm) && (others.HasSubjects || GroupsSubjects(columns)))
        {
            columns.Doubts.Add(
                "No column was found for the treatment arm, here or in a list of subjects. Without one, all subjects are counted together."
            );
        }

        if (columns.Has(Role.Date) && columns.Find(Headers.Time) is { } time && Contents.AreTimes(time))
            mapping = mapping with { Time = time.Name };
        return Identified(mapping, columns);
    }

    /// <summary>Whether a column that nothing explains puts the subjects into a few groups, as an arm would.</summary>
    private static bool GroupsSubjects(ColumnGuess columns) =>
        columns[Role.Subject] is { } subjects
        && columns.Free.Any(column =>
            !Headers.IsKnown(column.Name) && Contents.AreGroups(column) && subjects.VaryingIn(column).Count == 0
        );

    private static DatasetPlan Identified(DatasetPlan mapping, ColumnGuess columns)
    {
        if (columns[Role.Subject] is not { CodeCount: > 1 } subjects)
        {
            Lacks(columns, Role.Subject);
        }
        else if (columns.Find(Headers.Site) is { } site && subjects.VaryingIn(site) is { Count: > 0 } shared)
        {
            var examples = Names.List(shared.Order(NaturalOrder.Instance), 3);
            columns.Doubts.Add(
                $"The same subject ids occur at several sites ({examples}). They were taken for different subjects."
            );
            mapping = mapping with { Site = site.Name };
        }

        if (
            columns[Role.Subject] is { CodeCount: > 1 } ids
            && ids.BlankCount() is > 3 and var blank
            && 4L * blank > ids.Codes.Length
        )
        {
            columns.Doubts.Add(
                $"\"{ids.Name}\" is blank in {Names.Count(blank, "row")}, which would be left out. If an id is written only on a subject's first row, fill it down in the file."
            );
        }

        if (columns[Role.Subject]?.Name.Equals("Unique Subject Identifier", StringComparison.OrdinalIgnoreCase) == true)
        {
            columns.Doubts.Add(
                "The header has CDISC labels in place of names, so columns such as SAFFL and DTYPE are not recognised. Export the file with its variable names (in SAS, without the LABEL option)."
            );
        }

        return mapping;
    }

    /// <summary>The column that shows one test name to stand for two tests.</summary>
    private static string? Splitter(ColumnGuess columns)
    {
        foreach (var column in new[] { columns[Role.Specimen], columns[Role.Panel] }.OfType<Column>())
        {
            if (columns.Test?.VaryingIn(column) is not { Count: > 0 } shared)
                continue;
            var examples = Names.List(shared.Order(NaturalOrder.Instance), 5);
            columns.Doubts.Add(
                $"Some tests occur under more than one \"{column.Name}\" ({examples}). They were taken for different tests."
            );
            return column.Name;
        }

        return null;
    }

    private static void Lacks(ColumnGuess columns, Role role) =>
        columns.Doubts.Add(
            $"No column was found for the {RoleNames.Of(role == Role.Parameter ? Role.ParameterName : role)} "
                + $"(\"{PlanJson.Name(role)}\"; in CDISC {Names.List(RoleColumns.NamesOf(role), 4)})."
        );
}
