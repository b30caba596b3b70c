using System.Linq.Expressions;
using System.Reflection;

namespace ShiftReview.Web.Editor.Controls;

/// <summary>
/// A part of the plan with the way to change it. A change copies the records around the part, so whatever no control shows stays as it was.
/// It is applied to the plan as it is by then, so two quick edits cannot undo each other.
/// </summary>
internal sealed record Setting<T>(T Value, Action<Func<T, T>> Change)
{
    public void Set(T value) => Change(_ => value);

    /// <summary>One property of a record.</summary>
    public Setting<TPart> Of<TPart>(Expression<Func<T, TPart>> selector)
    {
        var property = (PropertyInfo)((MemberExpression)selector.Body).Member;
        return Map(whole => (TPart)property.GetValue(whole)!, (whole, part) => Settings.With(whole, property, part));
    }

    /// <summary>The same value seen another way.</summary>
    public Setting<TView> Map<TView>(Func<T, TView> read, Func<T, TView, T> write) =>
        new(read(Value), change => Change(whole => write(whole, change(read(whole)))));

    /// <summary>Puts right what depends on the value, after each change.</summary>
    public Setting<T> Tidied(Func<T, T> tidy) => Map(value => value, (_, value) => tidy(value));

    /// <returns>Null if the value is of another type.</returns>
    public Setting<TKind>? As<TKind>()
        where TKind : class, T =>
        Value is TKind kind ? new(kind, change => Change(value => value is TKind same ? change(same) : value)) : null;
}

internal static class Settings
{
    private static readonly MethodInfo Copy = typeof(object).GetMethod(
        nameof(MemberwiseClone),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    /// <summary>What <c>with</c> does, for a property that is chosen at run time.</summary>
    public static T With<T>(T whole, PropertyInfo property, object? value)
    {
        var copy = (T)Copy.Invoke(whole, null)!;
        property.SetValue(copy, value);
        return copy;
    }

    /// <summary>A table or block of another type, with the settings that both types inherit.</summary>
    public static T Retype<T>(T original, T blank)
        where T : class =>
        blank
            .GetType()
            .GetProperties()
            .Where(property => property.CanWrite && property.DeclaringType!.IsInstanceOfType(original))
            .Aggregate(blank, (made, property) => With(made, property, property.GetValue(original)));

    /// <summary>An optional group of settings, which is left out of the plan while it equals <paramref name="empty"/>.</summary>
    public static Setting<T> Or<T>(this Setting<T?> setting, T empty)
        where T : class => setting.Map(value => value ?? empty, (_, value) => value.Equals(empty) ? null : value);

    /// <summary>An optional list, which is left out of the plan while it is empty.</summary>
    public static Setting<IReadOnlyList<T>> OrEmpty<T>(this Setting<IReadOnlyList<T>?> setting) =>
        setting.Map(list => list ?? [], (_, list) => list.Count == 0 ? null : list);

    /// <summary>A text that cannot be unset: clearing its control changes nothing.</summary>
    public static Setting<string?> Required(this Setting<string> setting) =>
        setting.Map<string?>(text => text, (before, text) => text ?? before);

    public static Setting<T> At<T>(this Setting<IReadOnlyList<T>> list, int index) =>
        new(list.Value[index], change =>
            list.Change(items => [.. items.Select((item, place) => place == index ? change(item) : item)])
        );

    public static void Add<T>(this Setting<IReadOnlyList<T>> list, T item) => list.Change(items => [.. items, item]);

    public static void RemoveAt<T>(this Setting<IReadOnlyList<T>> list, int index) =>
        list.Change(items => [.. items.Where((_, place) => place != index)]);

    public static void Swap<T>(this Setting<IReadOnlyList<T>> list, int one, int other) =>
        list.Change(items =>
            Math.Min(one, other) < 0 || Math.Max(one, other) >= items.Count
                ? items
                :
                [
                    .. items.Select(
                        (item, place) =>
                            place == one ? items[other]
                            : place == other ? items[one]
                            : item
                    ),
                ]
        );
}
