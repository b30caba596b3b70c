using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Plans;

/// <summary>
/// Checks plan JSON against the plan's types before it is bound, to name every fault with its place and the nearest
/// valid word. It also expands the short forms, so the serializer needs no special cases.
/// </summary>
internal sealed class PlanShape(JsonSerializerOptions options)
{
    public List<string> Faults { get; } = [];

    /// <returns>A copy of the node in its long form.</returns>
    public JsonNode? Check(JsonNode? node, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (node is JsonValue && type == typeof(LevelPlan))
            node = new JsonObject { ["label"] = node.DeepClone() };
        if (node is JsonValue && type == typeof(ScalePlan))
            return new JsonObject { ["from"] = Check(node, typeof(NamedScale), path) };

        var info = options.GetTypeInfo(type);
        return (info.Kind, node) switch
        {
            (JsonTypeInfoKind.Object, JsonObject settings) => CheckSettings(settings, info, path),
            (JsonTypeInfoKind.Dictionary, JsonObject entries) => CheckEntries(entries, info, path),
            (JsonTypeInfoKind.Enumerable, JsonArray items) => new JsonArray([
                .. items.Select((item, i) => Check(item, info.ElementType!, $"{path}[{i}]")),
            ]),
            (JsonTypeInfoKind.Enumerable, _) => Fault(path, "must be a list in [square brackets]."),
            (JsonTypeInfoKind.None, JsonValue value) => CheckValue(value, type, path),
            (JsonTypeInfoKind.None, _) => Fault(path, "must be a single value."),
            _ => Fault(path, "must be settings in {braces}."),
        };
    }

    private JsonNode? CheckSettings(JsonObject settings, JsonTypeInfo info, string path)
    {
        var copy = new JsonObject();
        if (info.PolymorphismOptions is { } kinds)
        {
            var key = kinds.TypeDiscriminatorPropertyName;
            var names = kinds.DerivedTypes.Select(kind => (string)kind.TypeDiscriminator!).ToList();
            if (settings[key]?.ToString() is not { } given)
                return Fault(path, $"needs \"{key}\": one of {Names.List(names)}.");
            if (!IsOneOf(given, names, Join(path, key)))
                return null;
            info = options.GetTypeInfo(kinds.DerivedTypes[names.IndexOf(given)].DerivedType);
            copy[key] = given;
        }

        var known = info.Properties.Where(property => property.Set is not null).ToDictionary(property => property.Name);
        foreach (var (name, value) in settings)
        {
            if (copy.ContainsKey(name))
                continue;
            if (!known.TryGetValue(name, out var property))
            {
                Fault(
                    path,
                    $"has the unknown setting \"{name}\".{Names.Suggest(name, known.Keys)} The settings here are: {Names.List(known.Keys)}."
                );
            }
            else if (value is not null)
            {
                copy[name] = Check(value, property.PropertyType, Join(path, name));
            }
        }

        foreach (var absent in known.Values.Where(property => property.IsRequired && !copy.ContainsKey(property.Name)))
        {
            Fault(path, $"needs the setting \"{absent.Name}\".");
        }

        return copy;
    }

    private JsonObject CheckEntries(JsonObject entries, JsonTypeInfo info, string path)
    {
        var copy = new JsonObject();
        foreach (var (key, value) in entries)
        {
            if (!info.KeyType!.IsEnum || IsOneOf(key, NamesOf(info.KeyType), path))
                copy[key] = Check(value, info.ElementType!, Join(path, key));
        }

        return copy;
    }

    private JsonNode? CheckValue(JsonValue value, Type type, string path)
    {
        if (type.IsEnum)
            return IsOneOf(value.ToString(), NamesOf(type), path) ? value.DeepClone() : null;

        // Values to match are often numbers: "in": [2, 4].
        if (type == typeof(string))
            return value.ToString();
        if (type == typeof(bool))
            return value.TryGetValue(out bool _)
                ? value.DeepClone()
                : Fault(path, $"must be true or false, not {value.ToJsonString()}.");
        if (type == typeof(int))
            return value.TryGetValue(out int _)
                ? value.DeepClone()
                : Fault(path, $"must be a whole number, not {value.ToJsonString()}.");
        return value.TryGetValue(out decimal _)
            ? value.DeepClone()
            : Fault(path, $"must be a number without quotes, not {value.ToJsonString()}.");
    }

    private List<string> NamesOf(Type type) =>
        [
            .. Enum.GetValuesAsUnderlyingType(type)
                .Cast<object>()
                .Select(value => JsonSerializer.SerializeToElement(Enum.ToObject(type, value), type, options).GetString()!),
        ];

    private bool IsOneOf(string given, List<string> names, string path)
    {
        if (names.Contains(given))
            return true;
        Fault(path, $"cannot be \"{given}\".{Names.Suggest(given, names)} The choices are: {Names.List(names)}.");
        return false;
    }

    private JsonNode? Fault(string path, string problem)
    {
        Faults.Add($"{(path.Length == 0 ? "The plan" : path)} {problem}");
        return null;
    }

    private static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";
}
