using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>The settings that all tables share.</summary>
internal static class StudyForms
{
    private const string UsualHeader = "Found by its header";

    public static IEnumerable<Control> Population(Setting<Plan> plan, DataCut cut)
    {
        var population = plan.Of(own => own.Population).Or(new PopulationPlan());
        var data = new DataChoices(cut, plan.Value, population.Value.Dataset ?? plan.Value.Tables.ElementAtOrDefault(0)?.Dataset);
        string Detected(Role role) => data.Roles?[role] is { } column ? $"Detected: {column.Name}" : "None detected";
        return
        [
            population.Of(own => own.Label).Text("Name", "How footnotes call it.", "Population"),
            population
                .Of(own => own.Dataset)
                .ChooseName(
                    "Subjects come from",
                    data.Datasets,
                    "Each table's own records",
                    "A dataset with one row for each subject. It gives every N in a header."
                ),
            population
                .Of(own => own.Arm)
                .ChooseName(
                    "Arm",
                    data.OwnColumns,
                    Detected(Role.Arm),
                    "The treatment given or planned, or any other grouping of subjects."
                ),
            FilterForm.For(population.Of(own => own.Where), data, "A subject is in the population if they pass every one."),
            new FoldControl("Subject id", population.Value.Subject ?? "As detected", () =>
                [
                    population
                        .Of(own => own.Subject)
                        .ChooseName(
                            "Subject column",
                            data.OwnColumns,
                            Detected(Role.Subject),
                            "The ids that the other files use."
                        ),
                ]
            ),
        ];
    }

    public static IEnumerable<Control> ReferenceRanges(Setting<Plan> plan, DataCut cut)
    {
        var setting = plan.Of(own => own.ReferenceRanges);
        var data = new DataChoices(cut, plan.Value, setting.Value?.Dataset);
        yield return setting
            .Map(own => own?.Dataset, (_, dataset) => dataset is null ? null : new() { Dataset = dataset })
            .ChooseName(
                "Ranges come from",
                data.Datasets,
                "Each record's own limits",
                "A record that no range of the file fits keeps its own limits."
            );
        if (setting.Value is null)
            yield break;

        if (FaultOf(setting.Value, cut) is { } fault)
            yield return new NoteControl(fault);

        // Choosing a file would otherwise seem to do nothing, for as long as the tables trust the laboratory's flags.
        if (plan.Value.Tables.Any(UsesSuppliedFlags))
        {
            yield return new NoteControl(
                "Some tables use the flags and grades supplied with the results, and these ranges do not change those."
            );
            yield return new ButtonControl("Work out flags and grades in every table", "", () =>
                plan.Change(own => own with { Tables = [.. own.Tables.Select(WithDerivedFlags)] })
            );
        }

        var ranges = setting.Map(own => own ?? setting.Value, (_, own) => own);
        yield return ranges
            .Of(own => own.Parameter)
            .ChooseName("Parameter", data.OwnColumns, UsualHeader, "The same codes as in the results.");
        yield return ranges
            .Of(own => own.Low)
            .ChooseName("Lower limit", data.OwnColumns, UsualHeader, "Equal to a limit is normal.");
        yield return ranges
            .Of(own => own.High)
            .ChooseName("Upper limit", data.OwnColumns, UsualHeader, "One of the two limits is enough.");
        yield return ranges
            .Of(own => own.Unit)
            .ChooseName("Unit", data.OwnColumns, UsualHeader, "Optional. A range then fits only results in its unit.");
        yield return ranges.Of(own => own.Sex).ChooseName("Sex", data.OwnColumns, UsualHeader, "Optional. A blank is for both.");
        yield return ranges
            .Of(own => own.AgeFrom)
            .ChooseName("Age from", data.OwnColumns, UsualHeader, "Optional. Includes that age.");
        yield return ranges
            .Of(own => own.AgeTo)
            .ChooseName("Age to", data.OwnColumns, UsualHeader, "Optional. Includes that age.");
    }

    public static IEnumerable<Control> ConcernLimits(Setting<Plan> plan, IReadOnlyList<KnownParameter> parameters)
    {
        var list = plan.Of(own => own.ConcernLimits);
        var options = parameters
            .Select(each => new ChoiceOption(each.Code, each.Name == each.Code ? each.Code : $"{each.Code}: {each.Name}"))
            .ToList();
        var free = options.ExceptBy(
            list.Value.Select(limits => limits.Parameter),
            option => option.Key,
            StringComparer.OrdinalIgnoreCase
        );
        var adder = new Setting<string?>(null, choose => list.Add(parameters.First(each => each.Code == choose(null)).Blank));
        const string Help = "Leave blank what does not apply. Equal to a limit is inside it.";
        var grid = list.List("Limits by parameter", Help, "row", Row, adder.ChooseName("Add a parameter", free, "Choose…"));
        return
        [
            grid with
            {
                Style = ListStyle.Grid,
                Items = [.. grid.Items.Zip(list.Value, (item, limits) => item with { Name = limits.Parameter })],
            },
        ];

        IEnumerable<Control> Row(Setting<ConcernLimits> limits)
        {
            var known = parameters.FirstOrDefault(each => limits.Value.IsFor(each.Code, each.Name));
            yield return limits.Of(own => own.Parameter).Required().Text("Parameter", known is null ? "Not in the data" : "");
            yield return limits
                .Of(own => own.Unit)
                .Text("Unit", known is null || limits.Value.FitsUnit(known.Unit) ? "" : $"Results are in {known.Unit}");
            foreach (var amount in LimitsSheet.Amounts)
            {
                yield return limits.Map(amount.Read, amount.Write).Number(amount.Header, "", amount.Refuse);
            }
        }
    }

    /// <summary>A table with supplied flags never reads the ranges, so its preview would not show that they cannot be read.</summary>
    private static string? FaultOf(ReferenceRangesPlan ranges, DataCut cut)
    {
        if (cut.Find(ranges.Dataset) is not { } dataset)
            return null;
        if (new RoleColumns(dataset).Has(Role.Subject))
            return $"{dataset.Name} holds the records of subjects. Choose a file with a row for each test and range.";

        try
        {
            _ = new ReferenceRanges(ranges, dataset);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Message.Replace("The plan's referenceRanges", "The ranges file", StringComparison.Ordinal);
        }
    }

    private static bool UsesSuppliedFlags(TablePlan table) =>
        table
            is ShiftTablePlan { Flags: FlagSource.Supplied, Scale.From: not null }
                or EmergentTablePlan { Flags: FlagSource.Supplied }
        || (table as SummaryTablePlan)?.Blocks.Any(block =>
            block is LabBlock { Flags: FlagSource.Supplied, Scale.From: not null }
        ) == true;

    private static TablePlan WithDerivedFlags(TablePlan table) =>
        table switch
        {
            ShiftTablePlan { Scale.From: not null } shift => shift with { Flags = FlagSource.Derived },
            EmergentTablePlan emergent => emergent with { Flags = FlagSource.Derived },
            SummaryTablePlan summary => summary with
            {
                Blocks =
                [
                    .. summary.Blocks.Select(block =>
                        block is LabBlock { Scale.From: not null } lab ? lab with { Flags = FlagSource.Derived } : block
                    ),
                ],
            },
            _ => table,
        };
}
