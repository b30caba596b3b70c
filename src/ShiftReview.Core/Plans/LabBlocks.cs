using ShiftReview.Core.Summaries;

namespace ShiftReview.Core.Plans;

/// <summary>A block that chooses and classifies records as a shift table does. It is counted for each parameter.</summary>
internal abstract record LabBlock : BlockPlan
{
    public ScalePlan Scale { get; init; } = new() { From = NamedScale.Range };

    public FlagSource Flags { get; init; }

    public GradingCriteria Criteria { get; init; }

    public Timepoint Timepoint { get; init; }

    public BaselinePlan? Baseline { get; init; }

    /// <summary>Give unscheduled and blank visits their own rows.</summary>
    public bool Unscheduled { get; init; }

    internal override IEnumerable<string> Faults(string owner) => base.Faults(owner).Concat(Scale.Faults(owner));
}

/// <summary>Subjects in each category at each visit, with those at the visit and those tested.</summary>
internal sealed record LabCategoriesBlock : LabBlock
{
    public BlockDenominator Denominator { get; init; } = BlockDenominator.Evaluable;

    public BlockPresentation Presentation { get; init; } = BlockPresentation.Horizontal;

    internal override string Name => Id ?? "categories";

    internal override IEnumerable<string> Faults(string owner) =>
        base.Faults(owner)
            .Concat(
                Scale
                    .Levels.Where(level => level.Label == SummaryNames.AtVisit)
                    .Select(level =>
                        $"{owner} has a level labelled \"{level.Label}\", which is kept for the block's own column. Give it another label."
                    )
            );
}

/// <summary>A shift matrix as rows of a summary: "Normal to High".</summary>
internal sealed record ShiftBlock : LabBlock
{
    public MissingRule Missing { get; init; }

    public ShiftDenominator Denominator { get; init; }

    public ShiftTest? Test { get; init; }

    internal override string Name => Id ?? "shift";
}
