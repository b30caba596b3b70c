using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Planning;

/// <summary>Makes an ordinary plan from the columns found, and notes what it had to leave out.</summary>
internal static class AutomaticPlan
{
    /// <exception cref="InputException">Among other causes, the columns cannot be told for sure.</exception>
    public static Plan For(DataCut cut, DateOrder? dateOrder = null, DecimalMark? decimalMark = null)
    {
        var guess = new CutGuess(Spellings.Resolve(cut, dateOrder, decimalMark));
        return guess.IsSure
            ? For(
                cut,
                new Mapping
                {
                    Datasets = guess.Mappings,
                    DateOrder = dateOrder,
                    DecimalMark = decimalMark,
                }
            )
            : throw guess.Refusal();
    }

    /// <summary>The plan for files that are read as the mapping says.</summary>
    public static Plan For(DataCut cut, Mapping mapping)
    {
        if (PlanRules.Faults(mapping.Datasets).ToList() is [_, ..] faults)
            throw new InputException(string.Join("\n", faults));

        // Passing over it would count the subjects whom its flags leave out.
        if (cut.Datasets.FirstOrDefault(dataset => dataset is { RowCount: 0, Name: "adsl" or "dm" }) is { } empty)
            throw NotLabData(new RoleColumns(empty));

        var plan = mapping.ApplyTo(new Plan { Tables = [] });
        var study = new StudyShape(Preparer.Apply(plan, Spellings.Resolve(cut, mapping.DateOrder, mapping.DecimalMark)));
        if (study.Labs.Count == 0 && study.Others.FirstOrDefault(roles => roles.First("AETERM", "AEDECOD") is null) is { } unread)
            throw NotLabData(unread);

        List<string> notes = [.. mapping.Datasets.Select(MappingNote.For)];
        if (study.Ranges is { } ranges)
            notes.Add($"Normal ranges are taken from {ranges.Dataset} where it has one that fits.");
        List<TablePlan> tables = [];
        foreach (var lab in study.Labs)
        {
            tables.AddRange(RangeShiftPresets.For(lab, notes));
            tables.AddRange(InterpretationPresets.For(lab));
            tables.AddRange(SafetyPresets.For(study, lab, notes));
        }

        tables.AddRange(SummaryPresets.For(study));
        notes.AddRange(
            study
                .Others.Where(roles => !tables.Exists(table => table.Dataset == roles.Dataset.Name))
                .Select(roles => $"No table uses {roles.Dataset.Name}. {NotLabData(roles).Message}")
        );
        if (tables.Count == 0)
            throw new InputException(
                $"No table can be made from these files. {string.Join(" ", notes)} Add a file of laboratory results with their ranges."
            );

        return plan with
        {
            Notes = [.. notes.Distinct()],
            Population = study.Population(),
            ReferenceRanges = study.Ranges,
            Tables = tables,
        };
    }

    private static InputException NotLabData(RoleColumns roles) =>
        roles.Dataset.RowCount == 0
            ? new InputException($"{roles.Dataset.FileName} has column names but no records. Export it again.")
            : roles.Missing(new[] { Role.Subject, Role.Parameter }.FirstOrDefault(role => !roles.Has(role), Role.Value));
}
