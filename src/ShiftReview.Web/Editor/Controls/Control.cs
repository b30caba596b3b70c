namespace ShiftReview.Web.Editor.Controls;

/// <summary>A part of a form. Forms are lists of these, made afresh from the plan after each edit, and <see cref="ControlList"/> draws them.</summary>
/// <param name="Help">One line that explains it.</param>
public abstract record Control(string Label, string Help);

/// <param name="Help">Shown in place of the control's own while this is chosen.</param>
public sealed record ChoiceOption(string Key, string Label, string Help = "");

public sealed record ChoiceControl(
    string Label,
    string Help,
    string Key,
    IReadOnlyList<ChoiceOption> Options,
    Action<string> Choose
) : Control(Label, Help);

/// <param name="Enter">Returns why the text was not taken, or null.</param>
public sealed record TextControl(string Label, string Help, string Text, Func<string, string?> Enter) : Control(Label, Help)
{
    public string Placeholder { get; init; } = "";

    public bool IsNumber { get; init; }
}

public sealed record CheckControl(string Label, string Help, bool IsOn, Action<bool> Set) : Control(Label, Help);

/// <summary>Several of the options, in the order in which they were picked.</summary>
public sealed record PickControl(
    string Label,
    string Help,
    IReadOnlyList<string> Picked,
    IReadOnlyList<ChoiceOption> Options,
    Action<string> Add,
    Action<string> Remove
) : Control(Label, Help)
{
    /// <summary>A value that is not among the options can be typed.</summary>
    public bool TakesOthers { get; init; }
}

public sealed record ButtonControl(string Label, string Help, Action Press) : Control(Label, Help);

public sealed record NoteControl(string Label) : Control(Label, "");

/// <summary>Controls that are out of sight until they are asked for.</summary>
/// <param name="Help">What they are set to, in a few words.</param>
public sealed record FoldControl(string Label, string Help, Func<IEnumerable<Control>> Controls) : Control(Label, Help);

/// <param name="Name">Tells it from the others, for a screen reader and on a folded item.</param>
public sealed record ListItem(string Name, string Summary, Func<IEnumerable<Control>> Controls);

public sealed record ListControl(string Label, string Help, IReadOnlyList<ListItem> Items, Control Adder, Action<int> Remove)
    : Control(Label, Help)
{
    /// <summary>Null where the order means nothing.</summary>
    public Action<int, int>? Swap { get; init; }

    public ListStyle Style { get; init; }
}

public enum ListStyle
{
    Rows,

    /// <summary>One item is open at a time.</summary>
    Folded,

    /// <summary>A line for each item, under one line of labels.</summary>
    Grid,
}
