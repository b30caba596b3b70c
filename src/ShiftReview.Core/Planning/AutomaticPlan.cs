using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Planning;

/// <summary>Makes an ordinary plan from the columns found, and notes what it had to leave out.</summary>
internal static class AutomaticPlan
{
    public static Plan For(DataCut cut)
    {
        var study = new StudyShape(cut);
        if (study.Labs.Count == 0 && study.Others.FirstOrDefault(roles => roles.First("AETERM", "AEDECOD") is null) is { } unread) throw NotLabData(unread);

        List<string> notes = [];
        List<TablePlan> tables = [];
        foreach (var lab in study.Labs)
        {
            tables.AddRange(RangeShiftPresets.For(lab, notes));
            tables.AddRange(SafetyPresets.For(study, lab, notes));
        }

        tables.AddRange(SummaryPresets.For(study));
        notes.AddRange(study.Others.Where(roles => !tables.Exists(table => table.Dataset == roles.Dataset.Name))
            .Select(roles => $"No table uses {roles.Dataset.Name}. {NotLabData(roles).Message}"));
        if (tables.Count == 0) throw new InputException($"No table can be made from these files. {string.Join(" ", notes)} Add a file of laboratory results with their ranges.");

        return new Plan { Notes = [.. notes.Distinct()], Population = study.Population(), Tables = tables };
    }

    private static InputException NotLabData(RoleColumns roles) =>
        roles.Dataset.RowCount == 0
            ? new InputException($"{roles.Dataset.FileName} has column names but no records. Export it again.")
            : roles.Missing(new[] { Role.Subject, Role.Parameter }.FirstOrDefault(role => !roles.Has(role), Role.Value));
}
