using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor;
using ShiftReview.Web.Editor.Controls;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Tests.Editor;

/// <summary>Fills in the form of a draft's open table by the labels that a user sees, with every fold open.</summary>
internal sealed class Form(Plan plan)
{
    public static EditorData Data { get; } = new(EveryPlan.Cut, EveryPlan.Plan);

    public PlanDraft Draft { get; } = new(plan, 1, Data, () => { });

    public IEnumerable<Control> Controls => Unfold(new TableForm(Draft.Tables.At(Draft.TableIndex), Data, Draft.Plan).Controls());

    /// <summary>Those of every table, and of the settings that they share.</summary>
    public IEnumerable<Control> AllControls =>
        Unfold([
            .. Draft.Plan.Tables.SelectMany((_, index) => new TableForm(Draft.Tables.At(index), Data, Draft.Plan).Controls()),
            .. StudyForms.Population(Draft.Setting, Data.Prepared),
            .. StudyForms.ReferenceRanges(Draft.Setting, Data.Prepared),
            .. StudyForms.ConcernLimits(Draft.Setting, Data.Parameters),
        ]);

    public static Form Of(string tableId)
    {
        var form = new Form(EveryPlan.Plan);
        form.Draft.Open(PlanPart.Table, EveryPlan.Plan.Tables.ToList().FindIndex(table => table.Id == tableId));
        return form;
    }

    public T Find<T>(string label)
        where T : Control => Controls.OfType<T>().First(control => control.Label == label);

    public void Choose(string label, string option)
    {
        var control = Find<ChoiceControl>(label);
        control.Choose(control.Options.First(each => each.Label.StartsWith(option, StringComparison.Ordinal)).Key);
    }

    public string? Enter(string label, string text) => Find<TextControl>(label).Enter(text);

    private static IEnumerable<Control> Unfold(IEnumerable<Control> controls) =>
        controls.SelectMany(control =>
            control switch
            {
                FoldControl fold => Unfold(fold.Controls()),
                ListControl list => [list, list.Adder, .. Unfold(list.Items.SelectMany(item => item.Controls()))],
                _ => [control],
            }
        );
}
