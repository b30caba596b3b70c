using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The form of one block of a summary table.</summary>
internal sealed class BlockForm(
    Setting<BlockPlan> block,
    SummaryTablePlan table,
    DataChoices tableData,
    Setting<string?> categoryColumn
)
{
    private const int Widest = 20;

    private readonly DataChoices data = block.Value.Dataset is { } own ? tableData.For(own) : tableData;

    private IReadOnlyList<Condition> Where =>
        block.Value.Dataset is null ? [.. table.Where, .. block.Value.Where] : block.Value.Where;

    public static Control List(Setting<SummaryTablePlan> table, DataChoices data, Setting<string?> categoryColumn)
    {
        var blocks = table.Of(own => own.Blocks).Tidied(all => Tidy([.. all.Select(block => WithResults(block, data))]));
        var items = blocks.Value.Select(
            (block, index) =>
                new ListItem(
                    block.Label is { Length: > 0 } label ? label : (block as VariableBlock)?.Variable ?? block.Name,
                    Array.Find(BlockWording.Types, type => type.Value.GetType() == block.GetType())!.Label,
                    () => new BlockForm(blocks.At(index), table.Value, data, categoryColumn).Controls()
                )
        );
        var adder = new Setting<string?>(null, choose =>
            blocks.Change(all => [.. all, Start(choose(null), all, data)])
        ).ChooseName(
            "Add a block",
            BlockWording.Types.Select(type => new ChoiceOption(type.Label, type.Label)),
            "Choose a type…"
        );
        return new ListControl("Blocks", "The parts of the table, from the top.", [.. items], adder, blocks.RemoveAt)
        {
            Swap = blocks.Swap,
            Style = ListStyle.Folded,
        };
    }

    private static BlockPlan Start(string? type, IReadOnlyList<BlockPlan> others, DataChoices data)
    {
        var blank = Array.Find(BlockWording.Types, each => each.Label == type)!.Value;

        // An interval or a test is nearly always about the counts just above it.
        if (blank is ProportionBlock or PValueBlock && others.OfType<CategoricalBlock>().LastOrDefault() is { } counts)
            return Settings.Retype(counts, blank);

        return blank is VariableBlock block
            ? block with
            {
                Variable = data.Suggest(blank is ContinuousBlock, others.Select(other => other.Name)),
            }
            : blank;
    }

    /// <summary>In a table of subjects, a laboratory block reads the records that the plan's first laboratory table does.</summary>
    private static BlockPlan WithResults(BlockPlan block, DataChoices data) =>
        block is LabBlock { Dataset: null } lab
        && data.Roles?.Has(Role.Parameter) == false
        && data.Plan.Tables.OfType<LabTablePlan>().FirstOrDefault() is { } model
            ? lab with
            {
                Dataset = model.Dataset,
                Where = model.Where,
                Baseline = model.Baseline,
            }
            : block;

    /// <summary>Gives every block a name of its own, and keeps the first from standing beside nothing.</summary>
    private static List<BlockPlan> Tidy(IReadOnlyList<BlockPlan> blocks)
    {
        List<BlockPlan> tidy = [];
        foreach (var block in blocks)
        {
            var stem = block.Name.Length == 0 ? "subjects" : block.Name.Replace(BlockPlan.PartSeparator, '-');
            var name = TablePresets.FreeName(stem, tidy.Select(other => other.Name));
            tidy.Add(
                block with
                {
                    Id = name == block.Name ? block.Id : name,
                    Placement = tidy.Count == 0 ? BlockPlacement.Below : block.Placement,
                }
            );
        }

        return tidy;
    }

    private IEnumerable<Control> Controls()
    {
        var own = block.Value;
        yield return TableForm.ChooseType(block, BlockWording.Types);
        if (block.As<VariableBlock>() is { } variable)
            yield return VariableForm.Column(variable, data);
        if (own.Label != "")
            yield return block.Of(each => each.Label).Text("Heading", "", "The column's label");

        var ofType = block.As<LabBlock>() is { } lab ? Lab(lab) : VariableForm.Controls(block.As<VariableBlock>()!, data, Where);
        foreach (var control in ofType)
            yield return control;

        var groups = own.By.Count == 0 ? null : $"within {Names.List(own.By)}";
        yield return new FoldControl(
            "Records and groups",
            Display.Line(own.Dataset, FilterForm.Summary(own.Where), groups),
            Records
        );
        yield return new FoldControl("Appearance", BlockWording.Placements.LabelOf(own.Placement), Appearance);
    }

    private IEnumerable<Control> Lab(Setting<LabBlock> lab)
    {
        var rules = lab.Map(
            own => new ScaleForm.Rules(own.Scale, own.Flags, own.Criteria),
            (own, set) => own with { Scale = set.Scale, Flags = set.Flags, Criteria = set.Criteria }
        );
        var scale = new ScaleForm(rules, data, Where, lab.Value.Dataset is null ? categoryColumn : null);
        foreach (var control in scale.Main())
            yield return control;

        yield return lab.Of(own => own.Timepoint).Choose("Timepoint", Wording.Timepoints);
        if (lab.Value.Timepoint == Timepoint.EachVisit)
            yield return LabForm.Unscheduled(lab.Of(own => own.Unscheduled));
        if (lab.As<LabCategoriesBlock>() is { } categories)
        {
            yield return categories.Of(own => own.Denominator).Choose("Percentages are of", BlockWording.Denominators[..2]);
            yield return categories.Of(own => own.Presentation).Choose("Presentation", BlockWording.Presentations);
        }

        if (lab.As<ShiftBlock>() is { } shift)
        {
            yield return new FoldControl(
                "Percentages",
                LabForm.PercentagesSummary(shift.Value.Denominator, shift.Value.Missing, shift.Value.Test),
                () =>
                    LabForm.Percentages(shift.Of(own => own.Denominator), shift.Of(own => own.Missing), shift.Of(own => own.Test))
            );
        }

        yield return scale.Details();
        yield return LabForm.Baseline(lab.Of(own => own.Baseline), data);
    }

    private IEnumerable<Control> Records() =>
        [
            block
                .Of(own => own.Dataset)
                .ChooseName(
                    "Dataset",
                    data.Datasets,
                    "The table's",
                    "With a dataset of its own, the table's filters do not apply."
                ),
            FilterForm.For(block.Of(own => own.Where), data, "For this block alone."),
            block.Of(own => own.By).Pick("Repeat within", data.Columns, "Such as preferred terms within each body system."),
        ];

    private IEnumerable<Control> Appearance()
    {
        var format = block.Of(own => own.Format);
        if (!ReferenceEquals(table.Blocks[0], block.Value))
            yield return block.Of(own => own.Placement).Choose("Place", BlockWording.Placements);

        yield return block
            .Of(own => own.Label)
            .Map(
                label => label != "",
                (label, shown) =>
                    !shown ? ""
                    : label == "" ? null
                    : label
            )
            .Check("Show a heading");
        yield return format.Of(own => own.Percent).Check("Show percentages");
        yield return format.Of(own => own.PercentSign).Check("Write a % sign");
        yield return format.Of(own => own.PercentDecimals).Whole("Decimals of percentages", "Blank for the table's.", 0, 6);
        yield return format.Of(own => own.CountWidth).Whole("Width of counts", "Pads them to this many digits.", 0, Widest);
        yield return format
            .Of(own => own.PercentWidth)
            .Whole("Width of percentages", "Pads them inside their brackets.", 0, Widest);
        yield return format.Of(own => own.Gap).Whole("Gap", "Spaces between a count and its percentage.", 0, Widest);
        yield return format.Of(own => own.Indent).Whole("Indent of rows", "In characters.", 0, Widest);
        yield return format.Of(own => own.SummaryIndent).Whole("Indent of the heading", "Also of the summary line.", 0, Widest);
        yield return block.Of(own => own.Id).Text("Block id", "Names the block in exports.", block.Value.Name);
    }
}
