using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Plans;

/// <summary>The settings of a plan that say how its files are read. The automatic plan can be made from these alone.</summary>
internal sealed record Mapping
{
    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public required IReadOnlyList<DatasetPlan> Datasets { get; init; }

    public static Mapping Of(Plan plan) =>
        new()
        {
            DateOrder = plan.DateOrder,
            DecimalMark = plan.DecimalMark,
            Datasets = plan.Datasets,
        };

    public Plan ApplyTo(Plan plan) => plan with { DateOrder = DateOrder, DecimalMark = DecimalMark, Datasets = Datasets };
}
