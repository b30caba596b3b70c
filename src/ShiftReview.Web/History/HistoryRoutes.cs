using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using ShiftReview.Formats.Cells;
using ShiftReview.Storage.History;
using ShiftReview.Web.Api;

namespace ShiftReview.Web.History;

internal static class HistoryRoutes
{
    public static void MapHistory(this RouteGroupBuilder api) =>
        api.MapGet("/history.csv", ExportAsync)
            .WithTags("History")
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Who did what and when, newest first, for one study or all. The days are in UTC.");

    /// <summary>Relative to the base.</summary>
    public static string Href(HistoryFilter filter) =>
        QueryHelpers.AddQueryString(
            "api/history.csv",
            new Dictionary<string, string?>
            {
                ["studyId"] = filter.StudyId?.ToString(),
                ["kind"] = filter.Kind,
                ["who"] = filter.Who,
                ["search"] = filter.Search,
                ["from"] = filter.From?.ToString("O", CultureInfo.InvariantCulture),
                ["to"] = filter.To?.ToString("O", CultureInfo.InvariantCulture),
            }
        );

    private static async Task<IResult> ExportAsync(
        Guid? studyId,
        string? kind,
        string? who,
        string? search,
        DateOnly? from,
        DateOnly? to,
        HistoryService history,
        CancellationToken token
    )
    {
        var entries = await history.ExportAsync(new HistoryFilter(studyId, kind, who, search, from, to), token);
        return Download.Csv("history.csv", stream =>
            SpreadsheetCsv.Write(
                stream,
                ["entry", "time_utc", "who", "study", "study_id", "action", "detail"],
                entries.Select(entry =>
                    (SheetValue[])
                        [
                            (double)entry.Id,
                            SheetValue.Date(entry.At),
                            entry.Who,
                            entry.StudyName,
                            entry.StudyId?.ToString(),
                            entry.Action,
                            entry.Detail,
                        ]
                )
            )
        );
    }
}
