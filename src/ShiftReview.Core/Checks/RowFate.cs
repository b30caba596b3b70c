namespace ShiftReview.Core.Checks;

/// <summary>What became of an uploaded row. Where tables differ, the later fate holds: the nearest that the row came to being counted.</summary>
internal enum RowFate : byte
{
    FileNotUsed,
    NoResultColumns,
    NoSubject,
    NotListed,
    OutsidePopulation,
    NoTest,
    OtherBaselineType,
    Copy,
    FilteredOut,
    NotSummarised,
    BeforeBaseline,
    SpareBaseline,
    OutsidePeriods,
    Unclassifiable,
    BaselineAlone,
    NoBaseline,
    NotChosen,
    ReferenceRange,
    Population,
    Baseline,
    Counted,
}

internal static class RowFates
{
    public static bool IsUsed(this RowFate fate) => fate >= RowFate.ReferenceRange;

    public static string InWords(this RowFate fate) =>
        fate switch
        {
            RowFate.FileNotUsed => "No table reads this file",
            RowFate.NoResultColumns => "Every test column is blank",
            RowFate.NoSubject => "No subject id",
            RowFate.NotListed => "The subject is not in the population's file",
            RowFate.OutsidePopulation => "The population's filter leaves the subject out",
            RowFate.NoTest => "No test name",
            RowFate.OtherBaselineType => "Belongs to a baseline type that no table uses",
            RowFate.Copy => "A copy of another record",
            RowFate.FilteredOut => "A table's filter or criteria leave it out",
            RowFate.NotSummarised =>
                "No summary takes its value: it is missing, filtered out by the block, or another record stands for the subject",
            RowFate.BeforeBaseline => "Before baseline",
            RowFate.SpareBaseline => "A baseline record, but not the last usable one",
            RowFate.OutsidePeriods => "At an unscheduled or blank visit, or in no interval",
            RowFate.Unclassifiable => "No result, or one that cannot be classified",
            RowFate.BaselineAlone => "A baseline with no later result to compare",
            RowFate.NoBaseline => "The subject has no baseline for this test",
            RowFate.NotChosen => "Another record of the same visit or period was chosen",
            RowFate.ReferenceRange => "Gives a normal range",
            RowFate.Population => "Gives a subject of the population",
            RowFate.Baseline => "Gives a counted subject's baseline",
            _ => "Counted in a table",
        };
}
