using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;

namespace ShiftReview.Web.Frame;

/// <summary>A page of a study with all that it shows. It is the URL, so a link or the back button returns to the same view.</summary>
/// <param name="Path">What follows the study's id; empty for the overview.</param>
public sealed record StudyAddress(Guid StudyId, string Path = "")
{
    /// <summary>Null means the newest run that succeeded.</summary>
    public Guid? Run { get; init; }

    public string? Table { get; init; }

    public string? Parameter { get; init; }

    public string? Group { get; init; }

    public string? Visit { get; init; }

    /// <summary>None means all.</summary>
    public IReadOnlyList<string> Arms { get; init; } = [];

    /// <summary>The arm that the overview compares the others with.</summary>
    public string? Reference { get; init; }

    /// <summary>The open cell's id in the run.</summary>
    public int? Cell { get; init; }

    /// <summary>The point or band of a plot that narrows the open cell.</summary>
    public string? Pick { get; init; }

    public string? Search { get; init; }

    /// <summary>A column's key, after a minus sign for descending.</summary>
    public string? Sort { get; init; }

    public int? Page { get; init; }

    public string? Subject { get; init; }

    /// <summary>The subject whose place is explained: in the open cell, or with none open, in the table.</summary>
    public string? Why { get; init; }

    /// <summary>The test whose records and cells the subject's page shows.</summary>
    public string? Focus { get; init; }

    /// <summary>The page that the subject's page leads back to, when it is not the table.</summary>
    public string? From { get; init; }

    /// <summary>Relative to the base, which may have a path prefix.</summary>
    public string Href
    {
        get
        {
            (string Name, object? Value)[] query =
            [
                ("run", Run),
                ("table", Table),
                ("parameter", Parameter),
                ("group", Group),
                ("visit", Visit),
                .. Arms.Select(arm => ("arm", (object?)arm)),
                ("reference", Reference),
                ("cell", Cell),
                ("pick", Pick),
                ("search", Search),
                ("sort", Sort),
                ("page", Page),
                ("subject", Subject),
                ("focus", Focus),
                ("from", From),
                ("why", Why),
            ];
            var pairs = query
                .Select(pair => (pair.Name, Text: Convert.ToString(pair.Value, CultureInfo.InvariantCulture) ?? ""))
                .Where(pair => pair.Text.Length > 0)
                .Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Text)}");
            return $"studies/{StudyId}/{Path}".TrimEnd('/') + $"?{string.Join('&', pairs)}".TrimEnd('?');
        }
    }

    /// <param name="relativeUrl">Without the base.</param>
    /// <returns>Null if it is no page of a study.</returns>
    public static StudyAddress? Parse(string relativeUrl)
    {
        var parts = relativeUrl.Split('#')[0].Split('?', 2);
        if (parts[0].Split('/', 3) is not [_, var id, .. var rest] || !Guid.TryParse(id, out var studyId))
            return null;

        var query = QueryHelpers.ParseQuery(parts.ElementAtOrDefault(1));
        return new StudyAddress(studyId, rest is [var path] ? path.TrimEnd('/') : "")
        {
            // A damaged run id must not pass for the newest run, whose cells have other ids.
            Run = Text("run") is { } run ? (Guid.TryParse(run, out var runId) ? runId : Guid.Empty) : null,
            Table = Text("table"),
            Parameter = Text("parameter"),
            Group = Text("group"),
            Visit = Text("visit"),
            Arms = [.. query.GetValueOrDefault("arm").OfType<string>()],
            Reference = Text("reference"),
            Cell = Number("cell"),
            Pick = Text("pick"),
            Search = Text("search"),
            Sort = Text("sort"),
            Page = Number("page"),
            Subject = Text("subject"),
            Focus = Text("focus"),
            From = Text("from"),
            Why = Text("why"),
        };

        string? Text(string name) => query.GetValueOrDefault(name) is [{ Length: > 0 } text, ..] ? text : null;

        int? Number(string name) => int.TryParse(Text(name), CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>Another page of the same run, with nothing chosen on it.</summary>
    public StudyAddress To(string path) => new(StudyId, path) { Run = Run };

    /// <summary>The same view with another cell open, or none.</summary>
    public StudyAddress Opening(int? cell) =>
        this with
        {
            Cell = cell,
            Pick = null,
            Search = null,
            Sort = null,
            Page = null,
            Subject = null,
            Focus = null,
            From = null,
            Why = null,
        };

    /// <summary>The same view of another run. A cell's id holds in one run only, so the cell closes.</summary>
    public StudyAddress InRun(Guid run) => Opening(null) with { Run = run, Subject = Subject };

    /// <summary>The table that holds a cell, with the cell open.</summary>
    public StudyAddress ToCell(int cell) => To(StudyTabs.Tables) with { Cell = cell };

    /// <summary>It keeps the rest of the address, so that the subject's page can step through the open cell and come back to it.</summary>
    public StudyAddress ToSubjectOfCell(string subjectId) =>
        this with
        {
            Path = StudyTabs.Subject,
            Subject = subjectId,
            From = Path == StudyTabs.Liver ? StudyTabs.Liver : null,
            Why = null,
        };

    public StudyAddress ToSubject(string subjectId) => To(StudyTabs.Subject) with { Subject = subjectId };
}
