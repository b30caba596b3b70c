using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using ShiftReview.Core;
using ShiftReview.Formats.Packs;

namespace ShiftReview.Web.Packs;

/// <summary>A pack's options as a URL gives them. With none, it is the pack that <c>compute</c> writes.</summary>
/// <param name="Sheet">Each a part such as cell-index, or "none".</param>
/// <param name="Subjects">False for no subject-level data.</param>
internal sealed record PackQuery(
    [FromQuery(Name = "table")] string[]? Table,
    [FromQuery(Name = "parameter")] string[]? Parameter,
    [FromQuery(Name = "group")] string[]? Group,
    [FromQuery(Name = "visit")] string[]? Visit,
    [FromQuery(Name = "arm")] string[]? Arm,
    [FromQuery(Name = "sheet")] string[]? Sheet,
    [FromQuery(Name = "since")] Guid? Since,
    [FromQuery(Name = "subjects")] bool? Subjects,
    [FromQuery(Name = "cover")] bool? Cover,
    [FromQuery(Name = "paper")] string? Paper
)
{
    private const string NoSheets = "none";

    private static readonly string[] Known =
    [
        "format",
        "table",
        "parameter",
        "group",
        "visit",
        "arm",
        "sheet",
        "since",
        "subjects",
        "cover",
        "paper",
    ];

    /// <summary>The address of a pack, relative to the base.</summary>
    public static string Href(Guid runId, PackOptions options, string? file = null)
    {
        (string Name, IEnumerable<string>? Values)[] query =
        [
            ("table", options.Tables),
            ("parameter", options.Parameters),
            ("group", options.Groups),
            ("visit", options.Visits),
            ("arm", options.Arms),
            ("sheet", options.Parts.Select(Name).DefaultIfEmpty(NoSheets)),
            ("cover", options.Cover ? null : ["false"]),
        ];
        var pairs = query.SelectMany(pair => pair.Values ?? [], (pair, value) => $"{pair.Name}={Uri.EscapeDataString(value)}");
        return $"api/runs/{runId}/{file ?? $"pack.{options.Format.Extension()}"}?{string.Join('&', pairs)}";
    }

    public static T Parse<T>(string text, string setting)
        where T : struct, Enum
    {
        var all = Enum.GetValues<T>();
        return Array.FindIndex(all, value => Name(value).Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found
            ? all[found]
            : throw new InputException($"\"{text}\" is not a {setting}. Use one of: {string.Join(", ", all.Select(Name))}.");
    }

    /// <summary>A misspelt name is refused: "subject=false" must not quietly give a pack with the subjects in it.</summary>
    public PackOptions ToOptions(PackFormat format, HttpRequest request)
    {
        if (request.Query.Keys.Except(Known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw new InputException($"A pack has no option \"{unknown}\".{Core.Text.Names.Suggest(unknown, Known)}");

        var parts = Some(Sheet)?.Where(name => name != NoSheets).Select(name => Parse<PackPart>(name, "sheet"))
            ?? new PackOptions().Parts;
        return new PackOptions
        {
            Format = format,
            Tables = Some(Table),
            Parameters = Some(Parameter),
            Groups = Some(Group),
            Visits = Some(Visit),
            Arms = Some(Arm),
            Parts = [.. Since is null ? parts : parts.Union([PackPart.Changes])],
            Since = Since,
            SubjectLevel = Subjects ?? true,
            Cover = Cover ?? true,
            Paper = Paper is null ? default : Parse<Paper>(Paper, "paper size"),
        };
    }

    private static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string[]? Some(string[]? values) => values is [_, ..] ? values : null;
}
