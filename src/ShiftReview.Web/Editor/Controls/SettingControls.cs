using System.Globalization;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Editor.Controls;

/// <summary>A value that a setting can take, in the user's words.</summary>
internal sealed record Choice<T>(T Value, string Label, string Help = "");

/// <summary>Makes the control for a setting.</summary>
internal static class SettingControls
{
    private const NumberStyles PlainNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    public static TextControl Text(this Setting<string?> setting, string label, string help = "", string placeholder = "") =>
        new(label, help, setting.Value ?? "", typed =>
        {
            var text = string.Concat(typed.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
            setting.Set(text.Length == 0 ? null : text);
            return null;
        })
        { Placeholder = placeholder };

    public static TextControl Number(
        this Setting<decimal?> setting,
        string label,
        string help = "",
        Func<decimal, string?>? refuse = null
    ) => new(label, help, setting.Value is { } value ? Figures.Plain(value) : "", typed =>
        {
            decimal? number = decimal.TryParse(typed.Trim(), PlainNumber, CultureInfo.InvariantCulture, out var parsed)
                ? parsed
                : null;
            if (number is null && !string.IsNullOrWhiteSpace(typed))
                return $"\"{typed}\" was not taken. Write a number such as 12 or 3.5.";
            if (number is { } given && refuse?.Invoke(given) is { } reason)
                return $"{typed} was not taken. {reason}";

            setting.Set(number);
            return null;
        })
    { IsNumber = true };

    public static TextControl Number(
        this Setting<decimal> setting,
        string label,
        string help = "",
        Func<decimal, string?>? refuse = null
    ) => setting.Map<decimal?>(value => value, (before, value) => value ?? before).Number(label, help, refuse);

    public static TextControl Whole(this Setting<int?> setting, string label, string help, int least, int most) =>
        setting
            .Map<decimal?>(value => value, (_, value) => (int?)value)
            .Number(label, help, number =>
                decimal.IsInteger(number) && number >= least && number <= most
                    ? null
                    : $"Write a whole number from {Figures.Whole(least)} to {Figures.Whole(most)}."
            );

    public static TextControl Whole(this Setting<int> setting, string label, string help, int least, int most) =>
        setting.Map<int?>(value => value, (before, value) => value ?? before).Whole(label, help, least, most);

    public static CheckControl Check(this Setting<bool> setting, string label, string help = "") =>
        new(label, help, setting.Value, setting.Set);

    public static ChoiceControl Choose<T>(this Setting<T> setting, string label, IEnumerable<Choice<T>> choices, string help = "")
    {
        var all = choices.ToList();

        // A plan may name what this cut lacks. The control must show that, and not the first thing that is there.
        var chosen = all.Find(choice => KeyOf(choice.Value).Equals(KeyOf(setting.Value), StringComparison.OrdinalIgnoreCase));
        if (chosen is null)
            all.Insert(0, chosen = new(setting.Value, KeyOf(setting.Value) is "" ? "Choose…" : $"{setting.Value} (not found)"));

        var options = all.Select(choice => new ChoiceOption(KeyOf(choice.Value), choice.Label, choice.Help))
            .DistinctBy(option => option.Key);
        return new(label, help, KeyOf(chosen.Value), [.. options], key =>
        {
            if (all.Find(choice => KeyOf(choice.Value) == key) is { } choice && choice != chosen)
                setting.Set(choice.Value);
        });
    }

    /// <param name="unset">What it means to choose none; null if one must be chosen.</param>
    public static ChoiceControl ChooseName(
        this Setting<string?> setting,
        string label,
        IEnumerable<ChoiceOption> names,
        string? unset,
        string help = ""
    )
    {
        var choices = names.Select(name => new Choice<string?>(name.Key, name.Label, name.Help));
        return setting.Choose(label, unset is null ? choices : choices.Prepend(new(null, unset)), help);
    }

    public static PickControl Pick(
        this Setting<IReadOnlyList<string>> setting,
        string label,
        IEnumerable<ChoiceOption> options,
        string help = ""
    ) =>
        new(
            label,
            help,
            setting.Value,
            [.. options.Where(option => !setting.Value.Contains(option.Key)).DistinctBy(option => option.Key)],
            value => setting.Change(values => values.Contains(value) ? values : [.. values, value]),
            value => setting.Change(values => [.. values.Where(other => other != value)])
        );

    /// <param name="noun">Numbers the items for a screen reader: "filter 2".</param>
    public static ListControl List<T>(
        this Setting<IReadOnlyList<T>> list,
        string label,
        string help,
        string noun,
        Func<Setting<T>, IEnumerable<Control>> form,
        Control adder
    ) =>
        new(
            label,
            help,
            [
                .. list.Value.Select(
                    (_, index) => new ListItem($"{noun} {Figures.Whole(index + 1)}", "", () => form(list.At(index)))
                ),
            ],
            adder,
            list.RemoveAt
        );

    /// <summary>The words for a value, as its control shows them.</summary>
    public static string LabelOf<T>(this IEnumerable<Choice<T>> choices, T value) =>
        choices.FirstOrDefault(choice => Equals(choice.Value, value))?.Label ?? "";

    private static string KeyOf<T>(T value) => value is Type type ? type.Name : value?.ToString() ?? "";
}
