using ShiftReview.Core.Datasets;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Classification;

/// <summary>Takes the level from a column of the file, and the baseline level from its twin if there is one.</summary>
internal sealed class SuppliedClassifier(Axis axis, Column column, Column? baselineColumn, Func<string, int> levelOf) : Classifier
{
    private readonly Coded<int> levels = Coded.FromText(column, levelOf);
    private readonly Coded<int> baselineLevels = Coded.FromText(baselineColumn, levelOf);

    public override Axis Axis => axis;

    public override bool CarriesBaseline => baselineColumn is not null;

    public override int Classify(int row, int baselineRow, Why? why = null) => Read(column, levels[row], row, why);

    public override int CarriedBaseline(int row, Why? why = null) =>
        baselineColumn is null ? Missing : Read(baselineColumn, baselineLevels[row], row, why);

    private static int Read(Column from, int level, int row, Why? why)
    {
        why?.Say(
            from.Codes[row] == 0 ? $"{from.Header} is blank"
            : level == Missing ? $"{from.Header} \"{from.Text(row)}\" fits no level"
            : $"{from.Header} = {from.Text(row)}"
        );
        return level;
    }
}
