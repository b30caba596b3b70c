using System.Collections;
using System.Reflection;
using ShiftReview.Core;
using ShiftReview.Core.Plans;
using ShiftReview.Web.Editor;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Tests.Editor;

/// <summary>Works every control once, on a plan that uses every setting.</summary>
public sealed class EverySettingTests
{
    private static readonly Lazy<List<(string Label, Plan Plan)>> Edits = new(() => [.. EditEach()]);

    [Fact]
    public void Every_setting_has_a_control_that_changes_it()
    {
        // The mapping page owns the first three, notes are only removed, and the last two have one possible value.
        string[] elsewhere =
        [
            "Plan.Datasets",
            "Plan.DateOrder",
            "Plan.DecimalMark",
            "Plan.Notes",
            "Plan.Version",
            "OutlierTablePlan.Criteria",
        ];
        var before = Leaves(EveryPlan.Plan, "", null).ToList();

        // Another ranges file starts its columns afresh, so it is never a small edit.
        Assert.Contains(Edits.Value, edit => edit.Plan.ReferenceRanges is { Dataset: not "ranges" });
        elsewhere = [.. elsewhere, "ReferenceRangesPlan.Dataset"];

        // An edit that changes much, such as another type of table, proves nothing about any one setting.
        var reached = Edits
            .Value.Select(edit =>
                Leaves(edit.Plan, "", null).Except(before).Concat(before.Except(Leaves(edit.Plan, "", null))).ToList()
            )
            .Where(changes => changes.DistinctBy(leaf => leaf.Setting).Count() <= 3)
            .SelectMany(changes => changes, (_, leaf) => leaf.Setting);

        Assert.Empty(SettingsOf(typeof(Plan), [typeof(DatasetPlan)]).Except(reached).Except(elsewhere));
    }

    [Fact]
    public void An_edit_leaves_the_other_tables_and_the_mapping_as_they_were()
    {
        Assert.All(Edits.Value, edit =>
        {
            var (before, after) = (EveryPlan.Plan, edit.Plan);
            Assert.True(PlanMerge.Same(Mapping.Of(before), Mapping.Of(after)), edit.Label);
            Assert.Equal(before.Notes, after.Notes);
            var changed = before.Tables.Zip(after.Tables, PlanMerge.Same).Count(same => !same);
            Assert.True(changed <= 1 || edit.Label.Contains("every table", StringComparison.Ordinal), edit.Label);
        });
    }

    [Fact]
    public void Every_edit_is_counted_or_refused_with_a_message()
    {
        var counted = 0;
        foreach (var (label, plan) in Edits.Value)
        {
            var table = plan
                .Tables.Where((each, index) => !PlanMerge.Same(each, EveryPlan.Plan.Tables[index]))
                .FirstOrDefault(plan.Tables[0]);
            var fault = Record.Exception(() =>
                Form.Data.Preview.Count(plan, table, "ALT", TestContext.Current.CancellationToken)
            );
            Assert.True(fault is null or InputException, $"{label}: {fault}");
            if (fault is null)
                counted++;
        }

        Assert.InRange(counted, Edits.Value.Count / 2, Edits.Value.Count);
    }

    [Fact]
    public void Entering_what_a_control_already_shows_changes_nothing()
    {
        var form = new Form(EveryPlan.Plan);
        foreach (var choice in form.AllControls.OfType<ChoiceControl>().ToList())
            choice.Choose(choice.Key);
        foreach (var check in form.AllControls.OfType<CheckControl>().ToList())
            check.Set(check.IsOn);
        foreach (
            var text in form.AllControls.OfType<TextControl>().Where(text => text.Label is not ("Limit" or "Label")).ToList()
        )
            text.Enter(text.Text);

        Assert.Equal(PlanJson.Write(EveryPlan.Plan), PlanJson.Write(form.Draft.Plan));
    }

    private static IEnumerable<(string, Plan)> EditEach()
    {
        var form = new Form(EveryPlan.Plan);
        foreach (var control in form.AllControls.ToList())
        {
            foreach (var edit in EditsOf(control))
            {
                edit();
                if (form.Draft.IsChanged)
                    yield return (control.Label, form.Draft.Plan);
                form.Draft.Undo();
            }
        }
    }

    private static IEnumerable<Action> EditsOf(Control control) =>
        control switch
        {
            ChoiceControl choice => choice
                .Options.Where(option => option.Key != choice.Key)
                .Take(choice.Options.Count > 8 ? 1 : 8)
                .Select(Action (option) => () => choice.Choose(option.Key)),
            TextControl text => [() => text.Enter(text.Label == "Confidence" ? "80" : "6")],
            CheckControl check => [() => check.Set(!check.IsOn)],
            PickControl pick =>
            [
                .. pick.Options.Take(1).Select(Action (option) => () => pick.Add(option.Key)),
                .. pick.Picked.Take(1).Select(Action (value) => () => pick.Remove(value)),
            ],
            ButtonControl button => [button.Press],
            ListControl { Items.Count: > 0 } list => [() => list.Remove(0), () => list.Swap?.Invoke(0, 1)],
            _ => [],
        };

    private static IEnumerable<PropertyInfo> Properties(Type type) => type.GetProperties().Where(property => property.CanWrite);

    private static string NameOf(PropertyInfo property) => $"{property.DeclaringType!.Name}.{property.Name}";

    private static bool IsGroup(Type type) => type is { IsClass: true, Namespace: "ShiftReview.Core.Plans" };

    /// <summary>The settings that hold values, below a type and the types derived from it.</summary>
    private static IEnumerable<string> SettingsOf(Type type, HashSet<Type> seen) =>
        !seen.Add(type)
            ? []
            : from kind in type.Assembly.GetTypes().Where(type.IsAssignableFrom)
              from property in Properties(kind)
              let inner = property.PropertyType.GenericTypeArguments is [var item] ? item : property.PropertyType
              from name in IsGroup(inner) ? SettingsOf(inner, seen) : [NameOf(property)]
              select name;

    private static IEnumerable<(string Path, string Setting, string Value)> Leaves(
        object? value,
        string path,
        PropertyInfo? owner
    ) =>
        value switch
        {
            null => [],
            IEnumerable items and not string => items
                .Cast<object>()
                .SelectMany((item, index) => Leaves(item, $"{path}/{index}", owner)),
            _ when IsGroup(value.GetType()) => Properties(value.GetType())
                .SelectMany(property => Leaves(property.GetValue(value), $"{path}/{property.Name}", property)),
            _ => [(path, NameOf(owner!), value.ToString()!)],
        };
}
