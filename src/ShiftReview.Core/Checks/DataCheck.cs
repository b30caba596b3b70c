namespace ShiftReview.Core.Checks;

/// <summary>One thing that can be wrong with records.</summary>
/// <param name="Id">Its name in addresses.</param>
/// <param name="Effect">What the tables do with such records, and what to do about them.</param>
/// <param name="Echo">Words by which a table's own warning about the same thing is known.</param>
internal sealed record DataCheck(string Id, string Title, string Effect, string? Echo = null)
{
    public static readonly DataCheck FlagDisagrees = new(
        "flag-disagrees",
        "Supplied flags that disagree with the result and its limits",
        "Tables use the supplied flag. To count by the results and limits instead, set the table's flags to derived."
    );

    public static readonly DataCheck Duplicate = new(
        "duplicate",
        "Duplicate records",
        "They share a subject, test, visit and date. A subject still counts once: by visit, the last usable record is taken."
    );

    public static readonly DataCheck NoBaseline = new(
        "no-baseline",
        "Results with no baseline",
        "Shift tables leave the subject out for that test, or show them under Missing."
    );

    public static readonly DataCheck SeveralBaselines = new(
        "several-baselines",
        "Several baseline records",
        "The last usable one is taken."
    );

    public static readonly DataCheck NotInPopulation = new(
        "not-in-population",
        "Subjects missing from the population",
        "No table counts them. Check the subject ids, and that both files are of one cut.",
        "outside the population"
    );

    public static readonly DataCheck TwoArms = new(
        "two-arms",
        "Subjects in two arms",
        "They count in the arm that the population gives, or else in that of their earliest record.",
        "more than one arm"
    );

    public static readonly DataCheck NotANumber = new(
        "not-a-number",
        "Results that are not numbers",
        "They cannot be compared with a limit, and count only where a flag is supplied.",
        "the result is not a number"
    );

    public static readonly DataCheck Bound = new(
        "bound",
        "Results that are bounds, not numbers",
        "A result such as <5 is classified only when every value that it could stand for gives the same answer."
    );

    public static readonly DataCheck MissingLimits = new(
        "missing-limits",
        "Results with missing normal limits",
        "They count only where a flag is supplied. A file of reference ranges can fill the gap.",
        "no normal range"
    );

    public static readonly DataCheck ReversedLimits = new(
        "reversed-limits",
        "Reversed limits",
        "The lower limit is above the upper, so the result counts only where a flag is supplied.",
        "the lower limit is above the upper"
    );

    public static readonly DataCheck MixedUnits = new(
        "mixed-units",
        "Mixed units within a test",
        "These records are not in the test's usual unit. Each is judged by its own limits, but values in different units cannot be compared or averaged."
    );

    public static readonly DataCheck RangeChanges = new(
        "range-changes",
        "A normal range that changes within a subject",
        "Each record is judged by its own limits, so a shift may come from the range and not the result."
    );

    public static readonly DataCheck NoCategory = new(
        "no-category",
        "Values that fit no category",
        "They count as missing. Give them a category in the mapping, or a level in the table.",
        "fits no level"
    );

    public static readonly DataCheck Implausible = new(
        "implausible",
        "Implausible values",
        "They are negative, or beyond the values that the FDA's Standard Safety Tables and Figures guide takes for laboratory error. "
            + "They are counted as they are; check the unit."
    );

    public static readonly DataCheck UnreadableDate = new(
        "unreadable-date",
        "Dates that cannot be read",
        "These records are put in order by their visit."
    );

    /// <summary>Those most likely to change a count come first.</summary>
    public static IReadOnlyList<DataCheck> All { get; } =
    [
        FlagDisagrees,
        NotInPopulation,
        TwoArms,
        Implausible,
        MixedUnits,
        ReversedLimits,
        MissingLimits,
        NoCategory,
        NotANumber,
        Duplicate,
        NoBaseline,
        SeveralBaselines,
        RangeChanges,
        UnreadableDate,
        Bound,
    ];
}
