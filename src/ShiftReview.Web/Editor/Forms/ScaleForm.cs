using ShiftReview.Core.Classification;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>How results are put into levels, for a shift table or a laboratory block.</summary>
/// <param name="categoryColumn">Null where the column cannot be chosen.</param>
internal sealed class ScaleForm(
    Setting<ScaleForm.Rules> rules,
    DataChoices data,
    IReadOnlyList<Condition> where,
    Setting<string?>? categoryColumn
)
{
    private const string Listed = "Listed";
    private const string Banded = "Banded";

    private static readonly Choice<string>[] Kinds =
    [
        new(nameof(NamedScale.Range), "Normal range", "Low, Normal and High."),
        new(
            nameof(NamedScale.Concern),
            "Clinical concern, five levels",
            "Adds Very low and Very high, beyond the limits of concern."
        ),
        new(
            nameof(NamedScale.Change),
            "Change from baseline",
            "Decrease, No change and Increase, by the limits of concern for a change."
        ),
        new(nameof(NamedScale.GradeHigh), "Toxicity grade, high results", "Grade 0 to Grade 4 for results that rise."),
        new(nameof(NamedScale.GradeLow), "Toxicity grade, low results", "Grade 0 to Grade 4 for results that fall."),
        new(Listed, "Values in the data", "Any ordered values, such as an ECG interpretation or a severity."),
        new(Banded, "Bands of the result", "Your own cut points, such as multiples of the upper limit of normal."),
    ];

    /// <summary>Bands of multiples of the upper limit, as used for liver tests.</summary>
    public static ScalePlan UlnBands { get; } =
        new()
        {
            Of = BandMeasure.Uln,
            Levels =
            [
                new() { Label = "≤1 × ULN", Lte = 1 },
                new()
                {
                    Label = ">1 to <3 × ULN",
                    Gt = 1,
                    Lt = 3,
                },
                new()
                {
                    Label = "3 to <5 × ULN",
                    Gte = 3,
                    Lt = 5,
                },
                new() { Label = "≥5 × ULN", Gte = 5 },
            ],
        };

    private Setting<ScalePlan> Scale =>
        rules
            .Of(own => own.Scale)
            .Tidied(scale =>
                scale with
                {
                    Normal = scale.Levels.Any(level => level.Label == scale.Normal) ? scale.Normal : null,
                    Of = scale.IsBanded ? scale.Of : null,
                }
            );

    private Column? Source => data.Roles is { } roles ? roles[Role.Category] ?? roles[Role.Text] ?? roles[Role.Value] : null;

    public static string NameOf(ScalePlan scale) => Kinds.LabelOf(KindOf(scale));

    /// <summary>The choice of scale, and the levels of one that has none built in.</summary>
    public IEnumerable<Control> Main()
    {
        var scale = rules.Value.Scale;
        yield return rules.Map(own => KindOf(own.Scale), Start).Choose("Scale", Kinds);

        var hasLimitColumns = data.Roles?.Has(Role.ConcernHigh) == true || data.Roles?.Has(Role.ConcernLow) == true;
        if (
            data.Plan.ConcernLimits.Count == 0
            && (scale.From == NamedScale.Change || (scale.From == NamedScale.Concern && !hasLimitColumns))
        )
        {
            yield return new NoteControl(
                "This scale needs limits of concern, and the plan has none yet. Enter them under Limits of concern."
            );
        }

        if (scale.From is not null)
            yield break;

        if (scale.IsBanded)
        {
            yield return Scale
                .Map(own => own.Of ?? BandMeasure.Value, LevelsForm.Measuring)
                .Choose("Bands measure", Wording.BandMeasures);
            yield return LevelsForm.Bands(Scale.Of(own => own.Levels), scale.Of);
        }
        else
        {
            if (categoryColumn is not null)
            {
                yield return categoryColumn.ChooseName(
                    "Read from",
                    data.OwnColumns,
                    "The range flag or the result, whichever fits",
                    "The column that holds the values."
                );
            }

            foreach (var control in LevelsForm.Listed(Scale.Of(own => own.Levels), Source, () => data.LevelsFound(Source, where)))
                yield return control;
        }
    }

    public Control Details() => new FoldControl("Levels and flags", Summary(), DetailControls);

    private static string KindOf(ScalePlan scale) => scale.From?.ToString() ?? (scale.IsBanded ? Banded : Listed);

    private static IReadOnlyList<string> LevelsOf(NamedScale? scale) =>
        (
            scale switch
            {
                NamedScale.Range => Axis.Range,
                NamedScale.Concern => Axis.Concern,
                NamedScale.Change => Axis.Change,
                _ => Axis.GradeHigh,
            }
        ).Levels;

    private static string? LabelOf(ScalePlan scale, string level) =>
        scale.Levels.Count == 0
            ? level
            : scale.Levels.FirstOrDefault(own => own.Matches.Contains(level, StringComparer.OrdinalIgnoreCase))?.Label;

    /// <summary>Levels that get the same label are merged, and one with none is left out.</summary>
    private static ScalePlan Relabel(ScalePlan scale, string level, string? label)
    {
        var labels = LevelsOf(scale.From)
            .Select(each => (Level: each, Label: each == level ? label : LabelOf(scale, each)))
            .ToList();
        var merged = labels
            .Where(each => each.Label is not null)
            .GroupBy(each => each.Label!, each => each.Level, StringComparer.OrdinalIgnoreCase)
            .Select(same => new LevelPlan { Label = same.Key, Values = [.. same] });
        return scale with { Levels = labels.TrueForAll(each => each.Label == each.Level) ? [] : [.. merged] };
    }

    private Rules Start(Rules before, string kind) =>
        kind switch
        {
            // With flags that are worked out, listed values would be taken for Low, Normal and High.
            Listed => before with
            {
                Scale = new() { Levels = data.LevelsFound(Source, where) },
                Flags = FlagSource.Supplied,
            },
            Banded => before with { Scale = UlnBands },
            _ => before with { Scale = new() { From = Enum.Parse<NamedScale>(kind) } },
        };

    private string Summary() =>
        rules.Value.Scale switch
        {
            { Levels: [_, ..] levels } => Names.List(levels.Select(level => level.Label), 5),
            _ => Wording.Flags.LabelOf(rules.Value.Flags),
        };

    private IEnumerable<Control> DetailControls()
    {
        var scale = rules.Value.Scale;
        if (scale.From is not null || rules.Value.Flags == FlagSource.Derived)
            yield return rules.Of(own => own.Flags).Choose("Flags and grades", Wording.Flags);
        if (scale.From is NamedScale.GradeHigh or NamedScale.GradeLow)
            yield return rules.Of(own => own.Criteria).Choose("Grading criteria", Wording.Criteria);

        if (scale.From is not null)
        {
            foreach (var level in LevelsOf(scale.From))
            {
                var help = level == LevelsOf(scale.From)[^1] ? "Give neighbouring levels the same label to merge them." : "";
                yield return Scale
                    .Map(own => LabelOf(own, level), (own, label) => Relabel(own, level, label))
                    .Text($"Show {level} as", help, "Counted as missing");
            }
        }

        if (scale.Levels.Count > 0)
        {
            var labels = scale.Levels.Select(level => new ChoiceOption(level.Label, level.Label));
            yield return Scale
                .Of(own => own.Normal)
                .ChooseName(
                    "Normal level",
                    labels,
                    "Normal, or else the first",
                    "Shading and the worst case are judged from it."
                );
        }
    }

    /// <summary>The settings that a shift table and a laboratory block share.</summary>
    internal sealed record Rules(ScalePlan Scale, FlagSource Flags, GradingCriteria Criteria);
}
