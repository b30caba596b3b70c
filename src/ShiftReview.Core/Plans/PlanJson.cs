using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ShiftReview.Core.Plans;

/// <summary>Reads and writes plans. Writing spells out every default, so a stored plan means the same in every release.</summary>
internal static class PlanJson
{
    internal static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            AllowOutOfOrderMetadataProperties = true,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter<Role>(JsonNamingPolicy.CamelCase),
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OmitEmptyLists } },
        };

    public static Plan Parse(string json, string fileName)
    {
        var plan = Read<Plan>(json, fileName);
        PlanRules.Check(plan, fileName);
        return plan;
    }

    /// <summary>A plan or a part of one, checked for its shape alone.</summary>
    public static T Read<T>(string json, string fileName)
    {
        JsonNode? root;
        try
        {
            var lenient = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                AllowDuplicateProperties = false,
            };
            root = JsonNode.Parse(json.TrimStart('\uFEFF'), documentOptions: lenient);
        }
        catch (JsonException fault)
        {
            var place = fault.LineNumber is { } line ? $" at line {line + 1}, character {fault.BytePositionInLine + 1}" : "";
            throw new InputException(
                $"{fileName} is not valid JSON{place}: {fault.Message.Split(" LineNumber")[0]} Correct it, or download the plan again.",
                fault
            );
        }

        if (
            root is JsonObject settings
            && settings["version"] is JsonValue value
            && value.TryGetValue(out int version)
            && version > Plan.CurrentVersion
        )
        {
            throw new InputException(
                $"{fileName} is a version {version} plan, and this release reads version {Plan.CurrentVersion}. Upgrade ShiftReview."
            );
        }

        var shape = new PlanShape(Options);
        root = shape.Check(root, typeof(T), "");
        if (shape.Faults.Count > 0)
            throw new InputException($"{fileName}: {string.Join("\n", shape.Faults)}");

        return root.Deserialize<T>(Options)!;
    }

    public static string Write(Plan plan)
    {
        var root = JsonSerializer.SerializeToNode(plan, Options)!;
        foreach (var table in root["tables"]?.AsArray() ?? [])
        {
            if (table?["scale"] is JsonObject { Count: 1 } scale && scale["from"] is { } name)
                table["scale"] = name.DeepClone();
        }

        return root.ToJsonString(Options) + "\n";
    }

    /// <summary>A setting's value as the plan spells it.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => JsonSerializer.SerializeToElement(value, Options).GetString()!;

    private static void OmitEmptyLists(JsonTypeInfo type)
    {
        // An empty optional list is kept: "in": [] matches nothing, and no "in" matches everything.
        foreach (var property in type.Properties)
        {
            if (
                !property.IsRequired
                && !property.IsGetNullable
                && property.PropertyType != typeof(string)
                && property.PropertyType.IsAssignableTo(typeof(IEnumerable))
            )
            {
                property.ShouldSerialize = (_, value) => value is IEnumerable list && list.GetEnumerator().MoveNext();
            }
        }
    }
}
