using System.Text.Json;
using System.Text.Json.Serialization;
using ShiftReview.Core.Plans;

namespace ShiftReview.Storage.Runs;

/// <summary>The conditions of a subgroup run.</summary>
internal static class Subgroups
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>The same text in whatever order the conditions and their values were picked, so that the run is found again.</summary>
    public static string Write(IEnumerable<Condition> conditions)
    {
        var each = conditions.Select(condition =>
            JsonSerializer.Serialize(condition with { In = Sorted(condition.In), NotIn = Sorted(condition.NotIn) }, Json)
        );
        return $"[{string.Join(',', Sorted(each)!)}]";
    }

    public static IReadOnlyList<Condition> Read(string? json) =>
        json is null ? [] : JsonSerializer.Deserialize<Condition[]>(json, Json)!;

    public static Plan Narrow(Plan plan, string? json)
    {
        if (json is null)
            return plan;

        var population = plan.Population ?? new PopulationPlan();
        return plan with { Population = population with { Where = [.. population.Where, .. Read(json)] } };
    }

    private static string[]? Sorted(IEnumerable<string>? values) => values?.Distinct().Order(StringComparer.Ordinal).ToArray();
}
