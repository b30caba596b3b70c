using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The settings of blocks that are about one column.</summary>
internal static class VariableForm
{
    private static readonly Choice<LevelKind>[] LevelKinds =
    [
        new(LevelKind.Found, "The values found", "A row for each value in the data."),
        new(LevelKind.Listed, "My own list", "Your labels and order. A level that nobody has keeps its row."),
        new(LevelKind.Banded, "Bands of a number", "Such as under 65, and 65 or over."),
    ];

    private enum LevelKind
    {
        Found,
        Listed,
        Banded,
    }

    public static Control Column(Setting<VariableBlock> block, DataChoices data) =>
        block
            .Map(own => own.Variable, WithVariable)
            .ChooseName(
                "Column",
                data.Columns,
                block.Value is ContinuousBlock ? null : "None: subjects with any record",
                "What this block summarises."
            );

    public static IEnumerable<Control> Controls(Setting<VariableBlock> block, DataChoices data, IReadOnlyList<Condition> where)
    {
        if (block.As<ContinuousBlock>() is { } continuous)
            return Continuous(continuous);

        var levels = block.As<LevelBlock>()!;
        var summary = Display.Line(LevelKinds.LabelOf(KindOf(levels.Value)), BlockWording.Orders.LabelOf(levels.Value.Order));
        return
        [
            .. block.As<CategoricalBlock>() is { } categorical ? Categorical(categorical, data) : [],
            .. block.As<PValueBlock>() is { } test ? PValue(test, data) : [],
            .. block.As<ProportionBlock>() is { } proportion ? Proportion(proportion, data) : [],
            new FoldControl("Levels and order", summary, () => Levels(levels, data, where)),
        ];
    }

    /// <summary>The heading, id, levels and response were those of the column before, and would mislabel this one.</summary>
    private static VariableBlock WithVariable(VariableBlock block, string? variable)
    {
        block = block with { Variable = variable, Id = null, Label = block.Label == "" ? "" : null };
        if (block is LevelBlock levels)
            block = levels with { Levels = [] };
        return block is ProportionBlock proportion ? proportion with { Response = null } : block;
    }

    private static LevelKind KindOf(LevelBlock block) =>
        block.Levels.Count == 0 ? LevelKind.Found
        : block.Levels.Any(level => level.HasBounds) ? LevelKind.Banded
        : LevelKind.Listed;

    private static IEnumerable<Control> Continuous(Setting<ContinuousBlock> block)
    {
        var names = BlockWording.Statistics;
        var statistics = block
            .Of(own => own.Statistics)
            .OrEmpty()
            .Map<IReadOnlyList<string>>(
                shown => [.. shown.Select(names.LabelOf)],
                (_, labels) => [.. labels.SelectMany(label => names.Where(name => name.Label == label), (_, name) => name.Value)]
            );
        return
        [
            statistics.Pick(
                "Statistics",
                names.Select(name => new ChoiceOption(name.Label, name.Label)),
                "With none chosen: n, mean, SD, median, minimum and maximum."
            ),
            block
                .Of(own => own.Decimals)
                .Whole(
                    "Decimals of the values",
                    "The mean gets one more, and the SD two. Blank for as many as the data has.",
                    0,
                    6
                ),
            block.Of(own => own.Presentation).Choose("Presentation", BlockWording.Presentations),
            block.Of(own => own.Test).Choose("Statistical test", OptionalTests(isNumber: true)),
        ];
    }

    private static IEnumerable<Control> Categorical(Setting<CategoricalBlock> block, DataChoices data)
    {
        var tested = block.Tidied(own =>
            own with
            {
                TestEachLevel = own is { TestEachLevel: true, Test: not null },
                Strata = own.Test == BlockTest.Cmh ? own.Strata : [],
            }
        );
        yield return new FoldControl("Rows", BlockWording.Presentations.LabelOf(block.Value.Presentation), () =>
            [
                block.Of(own => own.Missing).Choose("Missing values", BlockWording.Missing),
                block.Of(own => own.SummaryLine).Choose("Summary line", BlockWording.SummaryLines),
                block.Of(own => own.Presentation).Choose("Presentation", BlockWording.Presentations),
                block.Of(own => own.Events).Check("Count events too", "The number of records, beside the number of subjects."),
            ]
        );
        yield return new FoldControl("Test", OptionalTests(isNumber: false).LabelOf(block.Value.Test), () =>
            [
                tested.Of(own => own.Test).Choose("Statistical test", OptionalTests(isNumber: false)),
                .. TestDetails(block.Value.Test, tested.Of(own => own.TestEachLevel), tested.Of(own => own.Strata), data),
            ]
        );
    }

    private static IEnumerable<Control> PValue(Setting<PValueBlock> block, DataChoices data)
    {
        var tested = block.Tidied(own =>
            own with
            {
                TestEachLevel = own.TestEachLevel && own.Test != BlockTest.Anova,
                Strata = own.Test == BlockTest.Cmh ? own.Strata : [],
            }
        );
        return
        [
            tested.Of(own => own.Test).Choose("Statistical test", BlockWording.Tests),
            .. TestDetails(block.Value.Test, tested.Of(own => own.TestEachLevel), tested.Of(own => own.Strata), data),
        ];
    }

    private static IEnumerable<Choice<BlockTest?>> OptionalTests(bool isNumber) =>
        BlockWording
            .Tests.Where(test => (test.Value == BlockTest.Anova) == isNumber)
            .Select(test => new Choice<BlockTest?>(test.Value, test.Label, test.Help))
            .Prepend(new(null, "None", "No p-value is shown."));

    private static IEnumerable<Control> TestDetails(
        BlockTest? test,
        Setting<bool> eachLevel,
        Setting<IReadOnlyList<string>> strata,
        DataChoices data
    )
    {
        if (test is null or BlockTest.Anova)
            yield break;

        yield return eachLevel.Check(
            "Test each row by itself",
            "Needed when a subject can be in several rows, as with adverse events."
        );
        if (test == BlockTest.Cmh)
            yield return strata.Pick("Strata", data.Columns, "The arms are compared within each value of these.");
    }

    private static IEnumerable<Control> Proportion(Setting<ProportionBlock> block, DataChoices data)
    {
        var response = block
            .Map(own => own.Response, (own, values) => own with { Response = values, Levels = values is null ? own.Levels : [] })
            .OrEmpty();
        var values = DataChoices.Values(data.Find(block.Value.Variable));
        yield return response.Pick("Response", values, "The values that make a responder. With none, each level has a row.") with
        {
            TakesOthers = true,
        };

        if (block.As<BinomialBlock>() is { } binomial)
            yield return binomial.Of(own => own.Method).Choose("Method", BlockWording.BinomialMethods);
        if (block.As<RiskDifferenceBlock>() is { } difference)
        {
            yield return difference
                .Of(own => own.Reference)
                .ChooseName("Reference arm", data.Arms, "The first arm", "The other arms are compared with it.");
            yield return difference.Of(own => own.Method).Choose("Method", BlockWording.DifferenceMethods);
        }

        yield return block
            .Of(own => own.Confidence)
            .Number("Confidence", "In per cent, two-sided.", level => level is < 50 or > 99.999m ? "Write 95 for 95%." : null);
    }

    private static IEnumerable<Control> Levels(Setting<LevelBlock> block, DataChoices data, IReadOnlyList<Condition> where)
    {
        var column = data.Find(block.Value.Variable);
        var levels = block.Of(own => own.Levels);
        if (block.Value is { Variable: not null } and not ProportionBlock { Response: not null })
        {
            yield return block.Map(KindOf, (own, kind) => own with { Levels = Start(kind) }).Choose("Levels are", LevelKinds);
        }

        if (KindOf(block.Value) == LevelKind.Banded)
            yield return LevelsForm.Bands(levels);
        if (KindOf(block.Value) == LevelKind.Listed)
        {
            foreach (var control in LevelsForm.Listed(levels, column, () => Start(LevelKind.Listed)))
                yield return control;
        }

        yield return block.Of(own => own.Order).Choose("Order", BlockWording.Orders);
        yield return block.Of(own => own.Denominator).Choose("Percentages are of", BlockWording.Denominators);
        yield return block.Of(own => own.CountAt).Choose("A subject with several records counts", BlockWording.CountAt);

        IReadOnlyList<LevelPlan> Start(LevelKind kind)
        {
            if (kind != LevelKind.Banded)
                return kind == LevelKind.Listed ? data.LevelsFound(column, where) : [];

            var numbers = (column?.Texts ?? [])
                .Select(Core.Datasets.Column.ParseNumber)
                .Select(Figures.ToDecimal)
                .OfType<decimal>()
                .Order()
                .ToList();
            var middle = numbers.Count == 0 ? 0 : Math.Round(numbers[numbers.Count / 2], MidpointRounding.AwayFromZero);
            return
            [
                new() { Label = $"<{Figures.Plain(middle)}", Lt = middle },
                new() { Label = $"≥{Figures.Plain(middle)}", Gte = middle },
            ];
        }
    }
}
