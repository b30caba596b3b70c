using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The form of one table: the few settings that are usually changed, and then the rest in folds.</summary>
internal sealed class TableForm(Setting<TablePlan> setting, EditorData study, Plan plan)
{
    private static readonly string[] IndexParts = ["block", "group", "parameter", "visit", "arm", "baseline", "category"];

    private readonly Setting<TablePlan> table = setting.Map(
        own => own,
        (before, after) => WithTrueTitle(before, after, study.Presets)
    );
    private readonly DataChoices data = new(study.Prepared, plan, setting.Value.Dataset, setting.Value.Columns);

    public static Choice<TablePlan>[] Types { get; } =
    [
        new(
            new ShiftTablePlan { Id = "", Dataset = "" },
            "Shift table",
            "Crosses each subject's baseline category with a later one."
        ),
        new(
            new EmergentTablePlan { Id = "", Dataset = "" },
            "Treatment-emergent results",
            "Subjects who became low or high after baseline."
        ),
        new(
            new OutlierTablePlan { Id = "", Dataset = "" },
            "FDA abnormality levels",
            "Subjects beyond Level 1, 2 and 3 of each test."
        ),
        new(
            new HysLawTablePlan { Id = "", Dataset = "" },
            "Potential Hy's law cases",
            "ALT or AST at 3 × ULN or more, then bilirubin at 2 × ULN or more."
        ),
        new(
            new SummaryTablePlan
            {
                Id = "",
                Dataset = "",
                Blocks = [new CategoricalBlock { Id = "any", Label = "Subjects with any record" }],
            },
            "Summary table",
            "Blocks of counts, means, intervals and tests under the same arms."
        ),
    ];

    public static string NameOf(TablePlan table) => table.Title ?? $"{Subject(table)} ({table.Id})";

    /// <summary>What a table counts, in a few words.</summary>
    public static string Subject(TablePlan table) =>
        table is ShiftTablePlan shift
            ? Display.Line(ScaleForm.NameOf(shift.Scale), Wording.Timepoints.LabelOf(shift.Timepoint))
            : TypeOf(table).Label;

    /// <summary>A choice between the types of a table or block, which keeps the settings that they share.</summary>
    public static ChoiceControl ChooseType<T>(Setting<T> setting, Choice<T>[] types)
        where T : class =>
        setting
            .Map(
                own => own.GetType(),
                (own, type) => Settings.Retype(own, Array.Find(types, each => each.Value.GetType() == type)!.Value)
            )
            .Choose("Type", types.Select(each => new Choice<Type>(each.Value.GetType(), each.Label, each.Help)));

    public IEnumerable<Control> Controls()
    {
        var own = table.Value;
        yield return table.Of(each => each.Title).Text("Title", "Printed above the table.", "Made from the settings");
        foreach (var control in OfType())
            yield return control;
        if (table.As<LabTablePlan>() is { } lab)
            yield return LabForm.Baseline(lab.Of(each => each.Baseline), data);

        yield return new FoldControl("Records and filters", Display.Line(own.Dataset, FilterForm.Summary(own.Where)), Records);
        yield return new FoldControl("Arms and totals", Wording.Arrangements.LabelOf(own.Layout.Arrangement), Layout);
        yield return new FoldControl(
            "Footnotes",
            own.Footnotes.Count == 0 ? "The rules only" : Names.List(own.Footnotes, 1),
            Footnotes
        );
        yield return new FoldControl(
            "Cell index",
            own.CellIndex is { Variables: [_, ..] shown } ? $"With {Names.List(shown, 4)}" : "Subjects only",
            CellIndex
        );
        yield return new FoldControl(
            "Column roles",
            own.Columns.Count == 0 ? "As detected" : Names.List(own.Columns.Values, 4),
            Roles
        );
        yield return new FoldControl("Type and id", Display.Line(TypeOf(own).Label, own.Id), () =>
            [
                ChooseType(table.Tidied(WithoutArmsDownInSummary), Types),
                table
                    .Of(each => each.Id)
                    .Required()
                    .Text("Id", "Names the table in links and exports, and matches it between runs. Best left as it is."),
            ]
        );
    }

    private static Choice<TablePlan> TypeOf(TablePlan table) =>
        Array.Find(Types, each => each.Value.GetType() == table.GetType())!;

    /// <summary>A preset's "Range shift by visit" must not stay above a table of worst grades. A title that the user wrote is theirs to change.</summary>
    private static TablePlan WithTrueTitle(TablePlan before, TablePlan after, IEnumerable<TablePreset> presets)
    {
        var title = before.Title?.Replace(PlanDraft.CopyMark, "", StringComparison.Ordinal);
        return Subject(before) != Subject(after) && presets.Any(preset => preset.Table.Title == title)
            ? after with
            {
                Title = null,
            }
            : after;
    }

    private static TablePlan WithoutArmsDownInSummary(TablePlan table) =>
        table is SummaryTablePlan { Layout.Arrangement: Arrangement.ArmsDown }
            ? table with
            {
                Layout = table.Layout with { Arrangement = Arrangement.ArmsAcross },
            }
            : table;

    private IEnumerable<Control> OfType()
    {
        if (table.As<ShiftTablePlan>() is { } shift)
            return LabForm.Shift(shift, data, ColumnOf(Role.Category));

        Control?[] controls =
        [
            table.As<EmergentTablePlan>()?.Of(own => own.Flags).Choose("Flags", Wording.Flags),
            table.As<OutlierTablePlan>()?.Of(own => own.Criteria).Choose("Criteria", Wording.OutlierLevels),
            table
                .As<HysLawTablePlan>()
                ?.Of(own => own.WindowDays)
                .Whole("Window in days", "How long after the raised ALT or AST a raised bilirubin counts.", 0, 10_000),
            table.As<SummaryTablePlan>() is { } summary ? BlockForm.List(summary, data, ColumnOf(Role.Category)) : null,
            LabForm.Decimals(table.Of(own => own.Decimals)),
        ];
        return controls.OfType<Control>();
    }

    private IEnumerable<Control> Records()
    {
        yield return table
            .Of(own => own.Dataset)
            .Required()
            .ChooseName("Dataset", data.Datasets, null, "The file whose records are counted.");
        yield return FilterForm.For(
            table.Of(own => own.Where),
            data,
            "A record counts if it passes every one. The N in the header does not change."
        );
        if (table.As<ShiftTablePlan>() is { } shift)
        {
            yield return shift
                .Of(own => own.By)
                .Pick("Separate pages by", data.Columns, "A page for each value, such as each sex or position.");
        }
    }

    private IEnumerable<Control> Layout()
    {
        var layout = table.Of(own => own.Layout);
        var arrangements = Wording.Arrangements.Where(choice =>
            table.Value is not SummaryTablePlan || choice.Value != Arrangement.ArmsDown
        );
        yield return layout.Of(own => own.Arrangement).Choose("Arms go", arrangements);
        if (table.Value is ShiftTablePlan)
            yield return layout.Of(own => own.Baseline).Choose("Baseline goes", Wording.BaselineAxes);

        yield return layout
            .Of(own => own.Arms)
            .OrEmpty()
            .Pick("Only these arms", data.Arms, "In the order that you add them. With none, all are shown.");
        yield return layout
            .Of(own => own.TotalArm)
            .Check("Total arm", "Everyone in the population, also those of arms that are not shown.");
        yield return layout.Of(own => own.Totals).Check("Row and column totals", "The sums over the levels.");
        yield return layout.Of(own => own.Descending).Check("Highest level first", "Turns the order of the levels round.");
    }

    private IEnumerable<Control> Footnotes()
    {
        var notes = table.Of(own => own.Footnotes);
        var adder = new Setting<string?>(null, enter =>
        {
            if (enter(null) is { } text)
                notes.Add(text);
        });
        const string Help = "Printed after those that state the population and the rules.";
        return
        [
            notes.List(
                "Your footnotes",
                Help,
                "footnote",
                note => [note.Required().Text("Text")],
                adder.Text("Add a footnote")
            ) with
            {
                Swap = notes.Swap,
            },
        ];
    }

    private IEnumerable<Control> CellIndex()
    {
        var index = table.Of(own => own.CellIndex).Or(new CellIndexPlan());
        var parts = IndexParts.Select(part => new ChoiceOption(part, $"The table's {part}"));
        return
        [
            index
                .Of(own => own.Variables)
                .Pick(
                    "Beside each subject",
                    data.Columns,
                    "The cell index lists who is in each cell. These columns are shown with them."
                ),
            index.Of(own => own.Order).Choose("Order of cells", Wording.IndexOrders),
            index.Of(own => own.OrderBy).Pick("Sort by", data.Columns, "Columns that order the subjects without being shown."),
            index
                .Of(own => own.PageBy)
                .Pick("A page for each", parts.Concat(data.Columns), "Starts a new page of the listing for each value."),
        ];
    }

    private IEnumerable<Control> Roles()
    {
        var detected = data.Roles is null ? null : new RoleColumns(data.Roles.Dataset);
        var columns = data.OwnColumns.ToList();
        yield return new NoteControl(
            "Columns are recognised by their CDISC names. Choose another one only where this table needs it."
        );
        foreach (var role in Enum.GetValues<Role>())
        {
            yield return ColumnOf(role)
                .ChooseName(
                    Wording.Of(role),
                    columns,
                    detected?[role] is { } column ? $"Detected: {column.Name}" : "None detected"
                );
        }
    }

    private Setting<string?> ColumnOf(Role role) =>
        table
            .Of(own => own.Columns)
            .Map(
                columns => columns.GetValueOrDefault(role),
                (columns, name) =>
                {
                    var changed = columns.Where(other => other.Key != role).ToDictionary();
                    if (name is not null)
                        changed[role] = name;
                    return changed;
                }
            );
}
