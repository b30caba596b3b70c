using System.Text.Json;
using System.Text.Json.Serialization;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Packs;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Packs;

/// <summary>A pack's options as they are stored, and in words.</summary>
internal static class PackChoice
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static string Write(PackOptions options) => JsonSerializer.Serialize(options, Json);

    public static PackOptions Read(string json) => JsonSerializer.Deserialize<PackOptions>(json, Json)!;

    public static string Name(this PackFormat format) =>
        format == PackFormat.Xlsx ? "Excel" : format.Extension().ToUpperInvariant();

    public static string Name(this PackPart part) =>
        part switch
        {
            PackPart.CellIndex => "Cell index",
            PackPart.Cells => "Every cell as plain numbers",
            PackPart.DataChecks => "Data checks",
            PackPart.Review => "Review marks and comments",
            _ => "Changes since an earlier run",
        };

    /// <summary>
    /// "Excel pack of run 3 · 2 tables · no subject-level data". It names no subject or value, since the history keeps it for good.
    /// </summary>
    public static string Describe(PackOptions options, RunInfo run) =>
        Display.Line(
            $"{options.Format.Name()} pack of {(run.ParentRunId is null ? "" : "a subgroup of ")}run {run.Number}",
            options.Tables is { } tables ? Names.Count(tables.Count, "table") : "all tables",
            options.Parameters is { } parameters ? Names.Count(parameters.Count, "parameter") : null,
            !options.SubjectLevel ? "no subject-level data"
                : options.Includes(PackPart.CellIndex) ? "with the cell index"
                : null
        );

    /// <summary>Letters, digits and hyphens, which every file system takes.</summary>
    public static string FileName(string extension, params IEnumerable<string?> parts)
    {
        var words = parts
            .OfType<string>()
            .SelectMany(part =>
                string.Concat(part.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(' ')
            );
        return $"{string.Join('-', words.Where(word => word.Length > 0))}.{extension}";
    }
}
