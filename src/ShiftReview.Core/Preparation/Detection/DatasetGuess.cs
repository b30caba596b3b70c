using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>What a file holds.</summary>
internal enum DatasetKind
{
    /// <summary>Nothing that needs a mapping, such as adverse events or a sheet of notes.</summary>
    Other,

    /// <summary>A row for each result.</summary>
    Results,

    /// <summary>A row for each visit and a column for each test.</summary>
    WideResults,

    /// <summary>A row for each subject, such as a randomisation list.</summary>
    Subjects,

    /// <summary>Normal ranges by test.</summary>
    Ranges,
}

/// <summary>How a file, or several stacked, would be read.</summary>
/// <param name="Doubts">Why the user has to confirm it; none when the guess is sure.</param>
internal sealed record DatasetGuess(DatasetKind Kind, DatasetPlan Mapping, IReadOnlyList<string> Doubts)
{
    public bool HoldsResults => Kind is DatasetKind.Results or DatasetKind.WideResults;

    /// <summary>Whether the engine can read the file as it is.</summary>
    public bool IsRecognised =>
        Kind == DatasetKind.Other
        || (
            Mapping.From.SequenceEqual([Mapping.Name])
            && !Mapping.NamedColumns.Any()
            && Mapping is { Columns.Count: 0, Categories.Count: 0, Visits.Count: 0, BaselineVisit: null, BaselineIsFirst: false }
        );
}
