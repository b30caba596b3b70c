using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Editor;

/// <summary>What the editor shows beside the list of tables.</summary>
internal enum PlanPart
{
    Table,
    NewTable,
    Population,
    Limits,
    Ranges,
    Versions,
}

/// <summary>A plan while it is being edited, with the version that it started from and the part of it that is open.</summary>
public sealed class PlanDraft
{
    internal const string CopyMark = " (copy)";

    private readonly Stack<(Plan Plan, int Table)> history = [];
    private readonly Action changed;
    private int tableIndex;

    /// <param name="number">The saved version; 0 if the study has none.</param>
    /// <param name="changed">Told of every edit, and of every move to another part.</param>
    internal PlanDraft(Plan saved, int number, EditorData data, Action changed) =>
        (Plan, Saved, Number, Data, this.changed) = (saved, saved, number, data, changed);

    internal Plan Plan { get; private set; }

    internal Plan Saved { get; private set; }

    internal int Number { get; private set; }

    internal EditorData Data { get; set; }

    internal bool IsChanged { get; private set; }

    internal bool CanUndo => history.Count > 0;

    internal PlanPart Part { get; private set; }

    /// <summary>The one that the preview shows.</summary>
    internal string? Parameter { get; set; }

    internal int TableIndex => Math.Clamp(tableIndex, 0, Math.Max(0, Plan.Tables.Count - 1));

    /// <summary>The table that is open, or was last; null in a plan with none.</summary>
    internal TablePlan? Table => Plan.Tables.ElementAtOrDefault(TableIndex);

    internal Setting<Plan> Setting => new(Plan, Edit);

    internal Setting<IReadOnlyList<TablePlan>> Tables => Setting.Of(plan => plan.Tables);

    internal void Open(PlanPart part, int? table = null)
    {
        (Part, tableIndex) = (part, table ?? TableIndex);

        // Ranges are previewed on a table that they can change.
        if (part == PlanPart.Ranges && Table is not LabTablePlan)
            tableIndex = Plan.Tables.ToList().FindIndex(each => each is LabTablePlan);
        changed();
    }

    internal bool IsEdited(TablePlan table) => !Saved.Tables.Any(saved => saved.Id == table.Id && PlanMerge.Same(saved, table));

    /// <summary>Puts a table at that place, under an id and a title of its own, and opens it.</summary>
    internal void Insert(TablePlan table, int place)
    {
        var title = table.Title;
        while (title is not null && Plan.Tables.Any(other => other.Title == title))
            title += CopyMark;

        // An id of the saved plan stays taken, so that a new table is never compared with a removed one as if it were the same.
        var taken = Plan.Tables.Concat(Saved.Tables.Where(saved => !PlanMerge.Same(saved, table))).Select(other => other.Id);
        var own = table with { Id = TablePresets.FreeName(table.Id, taken), Title = title };
        Tables.Change(tables => [.. tables.Take(place), own, .. tables.Skip(place)]);
        Open(PlanPart.Table, place);
    }

    internal void Move(int step)
    {
        var place = TableIndex;
        Tables.Swap(place, place + step);
        Open(PlanPart.Table, place + step);
    }

    internal void Undo()
    {
        if (!history.TryPop(out var before))
            return;

        tableIndex = before.Table;
        Show(before.Plan);
    }

    /// <summary>Carries on from another saved version. Undo stops here, or it would bring back a plan without that version's changes.</summary>
    internal void Rebase(Plan saved, int number, Plan plan)
    {
        var open = Table?.Id;
        (Saved, Number) = (saved, number);
        history.Clear();
        tableIndex = plan.Tables.ToList().FindIndex(table => table.Id == open);
        Show(plan);
    }

    /// <summary>A refusal in the editor's words, which knows a table by its title.</summary>
    internal string Explain(string refusal) =>
        Plan
            .Tables.Where(table => table.Title is not null)
            .Aggregate(refusal, (text, table) =>
                text.Replace(table.Mention, $"Table \"{table.Title}\"", StringComparison.Ordinal)
            )
            .Replace("The plan: ", "", StringComparison.Ordinal)
            .Replace("The plan's referenceRanges", "Reference ranges", StringComparison.Ordinal)
            .Replace("fromDay", "a first day", StringComparison.Ordinal)
            .Replace("toDay", "a last day", StringComparison.Ordinal);

    private void Edit(Func<Plan, Plan> change)
    {
        var plan = change(Plan);
        if (PlanMerge.Same(plan, Plan))
            return;

        history.Push((Plan, TableIndex));
        Show(plan);
    }

    private void Show(Plan plan)
    {
        (Plan, IsChanged) = (plan, !PlanMerge.Same(plan, Saved));
        changed();
    }
}
