namespace ShiftReview.Core.Plans;

/// <summary>A dataset that is made from uploaded ones before anything is counted. Tables name it like any other.</summary>
internal sealed record DatasetPlan
{
    /// <summary>A category that stands for "compare the result with its normal range".</summary>
    public const string ByRange = "by-range";

    public required string Name { get; init; }

    /// <summary>Uploaded datasets, or prepared ones that are listed earlier. Several are stacked in this order.</summary>
    public required IReadOnlyList<string> From { get; init; }

    /// <summary>The column of each role. An empty name means that no column has the role, whatever its header says.</summary>
    public IReadOnlyDictionary<Role, string> Columns { get; init; } = new Dictionary<Role, string>();

    /// <summary>A column that holds both normal limits, such as "3.5-5.0".</summary>
    public string? Range { get; init; }

    /// <summary>A column to put before the subject id, where each site numbers its subjects from 1.</summary>
    public string? Site { get; init; }

    /// <summary>A column with the time of day that goes with the date.</summary>
    public string? Time { get; init; }

    /// <summary>A column that tells apart tests of the same name, such as glucose in serum and in urine.</summary>
    public string? SplitTestsBy { get; init; }

    /// <summary>The result columns of a wide sheet.</summary>
    public IReadOnlyList<TestColumnPlan> Tests { get; init; } = [];

    /// <summary>The result columns of a sheet that has a row for each test and a column for each visit.</summary>
    public IReadOnlyList<string> VisitColumns { get; init; } = [];

    /// <summary>What values of the category column stand for. The empty string is a blank on either side.</summary>
    public IReadOnlyDictionary<string, string> Categories { get; init; } = new Dictionary<string, string>();

    public string? BaselineVisit { get; init; }

    /// <summary>Take each subject's earliest result of a test as its baseline.</summary>
    public bool BaselineIsFirst { get; init; }

    /// <summary>The visits in order.</summary>
    public IReadOnlyList<string> Visits { get; init; } = [];

    internal string Mention => $"The mapping of \"{Name}\"";

    /// <summary>Every column that the files must have.</summary>
    internal IEnumerable<string> NamedColumns =>
        Columns
            .Values.Concat([Range, Site, Time, SplitTestsBy])
            .Concat(Tests.SelectMany(test => test.NamedColumns))
            .Concat(VisitColumns)
            .OfType<string>()
            .Where(name => name.Length > 0);

    internal IEnumerable<string> Faults()
    {
        if (string.IsNullOrWhiteSpace(Name))
            yield return "A mapped dataset has an empty name. Give it one.";
        if (From.Count == 0)
            yield return $"{Mention} is made from no file. List its files under \"from\".";
        if (BaselineIsFirst && BaselineVisit is not null)
            yield return $"{Mention} has both baselineVisit and baselineIsFirst. Keep one.";
        foreach (var name in PlanRules.Repeated(From))
            yield return $"{Mention} lists \"{name}\" twice, which would double its records. Remove one.";
        foreach (var visit in PlanRules.Repeated(Visits))
            yield return $"{Mention} lists the visit \"{visit}\" twice. Remove one.";
        foreach (var column in PlanRules.Repeated(VisitColumns))
            yield return $"{Mention} lists the column \"{column}\" twice, which would double its results. Remove one.";
        if (VisitColumns.Count > 0 && (Tests.Count > 0 || Columns.ContainsKey(Role.Value) || Columns.ContainsKey(Role.Visit)))
        {
            yield return $"{Mention} has a column for each visit, so results and visits are named under \"visitColumns\" and nowhere else.";
        }
        foreach (var value in PlanRules.Repeated(Categories.Keys))
            yield return $"{Mention} gives the value \"{value}\" two categories. Keep one.";
        foreach (var test in PlanRules.Repeated(Tests.Select(test => test.Code)))
        {
            yield return $"{Mention} has two columns for the test \"{test}\". Rename one.";
        }
        if (
            Tests.Count > 0
            && (Range is not null || Columns.Any(role => TestColumnPlan.OwnRoles.Contains(role.Key) && role.Value.Length > 0))
        )
        {
            yield return $"{Mention} has a column for each test, so results, units, ranges and flags are named under \"tests\" and nowhere else.";
        }
    }
}

/// <summary>A column of a wide sheet that holds the results of one test.</summary>
internal sealed record TestColumnPlan
{
    /// <summary>The roles that a wide sheet fills test by test.</summary>
    internal static readonly Role[] OwnRoles =
    [
        Role.Parameter,
        Role.ParameterName,
        Role.Value,
        Role.Text,
        Role.Unit,
        Role.Low,
        Role.High,
        Role.Category,
    ];

    public required string Column { get; init; }

    /// <summary>The test's name; unset, the column's.</summary>
    public string? Parameter { get; init; }

    public string? Unit { get; init; }

    /// <summary>The normal range of every result, such as "3.5-5.0".</summary>
    public string? Range { get; init; }

    public string? UnitColumn { get; init; }

    public string? RangeColumn { get; init; }

    public string? LowColumn { get; init; }

    public string? HighColumn { get; init; }

    public string? FlagColumn { get; init; }

    internal string Code => string.IsNullOrWhiteSpace(Parameter) ? Column : Parameter.Trim();

    internal IEnumerable<string> NamedColumns =>
        new[] { Column, UnitColumn, RangeColumn, LowColumn, HighColumn, FlagColumn }.OfType<string>();
}
