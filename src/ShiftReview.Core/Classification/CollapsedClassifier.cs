using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Classification;

/// <summary>A built-in scale with its levels relabelled or merged.</summary>
internal sealed class CollapsedClassifier : Classifier
{
    private readonly Classifier inner;
    private readonly int[] levels;
    private readonly bool sameAxes;

    public CollapsedClassifier(Classifier inner, ScalePlan scale, string owner)
    {
        this.inner = inner;
        var known = inner.Axis.Levels;
        if (
            scale.Levels.SelectMany(level => level.Matches).Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is
            { } unknown
        )
        {
            throw new InputException(
                $"{owner} lists \"{unknown}\", which is no level of its scale.{Names.Suggest(unknown, known)} The levels are: {Names.List(known)}."
            );
        }

        var labels = scale.Levels.Select(level => level.Label).ToList();
        levels =
        [
            .. known.Select(name =>
                scale.Levels.ToList().FindIndex(level => level.Matches.Contains(name, StringComparer.OrdinalIgnoreCase))
            ),
        ];
        var kept = levels.Where(level => level != Missing).ToList();
        if (!kept.SequenceEqual(kept.Order()))
        {
            throw new InputException(
                $"{owner} must keep its levels in the scale's order: {Names.List(known)}. To show the highest first, set the layout to descending."
            );
        }

        Axis = inner.Axis with
        {
            Levels = labels,
            Normal = scale.Normal is null ? Math.Max(0, levels[inner.Axis.Normal]) : labels.IndexOf(scale.Normal),
        };
        sameAxes = inner.BaselineAxis == inner.Axis;
    }

    public override Axis Axis { get; }

    public override Axis BaselineAxis => sameAxes ? Axis : inner.BaselineAxis;

    public override string? Note => inner.Note;

    public override bool CarriesBaseline => inner.CarriesBaseline;

    public override bool IsBlank(int level) => levels.Index().All(each => each.Item != level || inner.IsBlank(each.Index));

    public override int Classify(int row, int baselineRow, Why? why = null) =>
        Collapse(inner.Classify(row, baselineRow, why), why);

    public override int ClassifyBaseline(int row, Why? why = null) =>
        sameAxes ? Collapse(inner.ClassifyBaseline(row, why), why) : inner.ClassifyBaseline(row, why);

    public override int CarriedBaseline(int row, Why? why = null) =>
        sameAxes ? Collapse(inner.CarriedBaseline(row, why), why) : inner.CarriedBaseline(row, why);

    private int Collapse(int level, Why? why)
    {
        if (level == Missing)
            return Missing;
        if (levels[level] == Missing)
            why?.Say($"{inner.Axis.Levels[level]} fits no level");
        return levels[level];
    }
}
