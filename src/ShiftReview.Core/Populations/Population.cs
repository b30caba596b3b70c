using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;

namespace ShiftReview.Core.Populations;

/// <summary>The subjects that tables are about, in order of id, each in one arm.</summary>
internal sealed class Population
{
    private readonly Dictionary<string, int> places;

    public Population(IReadOnlyList<Subject> subjects, IReadOnlyList<string> arms)
    {
        (Subjects, Arms) = (subjects, arms);
        places = subjects.Index().ToDictionary(subject => subject.Item.Id, subject => subject.Index);
        var armPlaces = arms.Index().ToDictionary(arm => arm.Item, arm => arm.Index);
        ArmOf = [.. subjects.Select(subject => armPlaces[subject.Arm])];
    }

    public IReadOnlyList<Subject> Subjects { get; }

    /// <summary>In display order, without Total.</summary>
    public IReadOnlyList<string> Arms { get; }

    /// <summary>Each subject's place in <see cref="Arms"/>.</summary>
    public int[] ArmOf { get; }

    /// <summary>The dataset with one row per subject; null when the subjects come from a table's own records.</summary>
    public Dataset? Dataset { get; init; }

    /// <summary>Each subject's row of <see cref="Dataset"/>; without one, their first row of the table's dataset.</summary>
    public required int[] Rows { get; init; }

    /// <summary>The column that the subjects were read from.</summary>
    public required Column Ids { get; init; }

    public required string Footnote { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <returns>-1 for a subject outside the population.</returns>
    public int PlaceOf(string subjectId) => places.GetValueOrDefault(subjectId, -1);
}
