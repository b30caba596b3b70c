using ShiftReview.Storage.Access;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Team;

/// <summary>What a route asks of its caller, and a call of it that succeeds.</summary>
/// <param name="Needs">Null for a route that concerns no one study.</param>
internal sealed record RouteRule(string Route, Permission? Needs, string Query = "", Func<HttpContent>? Body = null)
{
    private const string Study = "/api/studies/{studyId}";
    private const string Run = "/api/runs/{runId}";
    private const string Plan = """{"tables": [{"id": "t", "type": "shift", "dataset": "adlb"}]}""";

    public static TestFile Counts { get; } = new("counts.csv", "TRT,BNRIND,ANRIND,n\nDrug,N,H,1");

    public static string[] Open { get; } = ["GET /livez", "GET /healthz"];

    /// <summary>In the order that they are tried, so what destroys comes last.</summary>
    public static RouteRule[] All { get; } =
    [
        new("GET /openapi/{documentName}.json", null),
        new("GET /api/studies", null),
        new("POST /api/studies", null, Body: () => ApiClient.Form("Own", [TeamApp.Adlb], Plan)),
        new("GET /api/history.csv", Permission.View, "?studyId={studyId}"),
        new($"GET {Study}", Permission.View),
        new($"GET {Study}/plan", Permission.View),
        new($"GET {Study}/concern-limits.csv", Permission.View),
        new($"GET {Run}", Permission.View),
        new($"GET {Run}/plan.json", Permission.View),
        new($"GET {Study}/files/{{fileId}}", Permission.Review),
        new($"PUT {Study}/plan", Permission.Review, Body: () => new StringContent(Plan)),
        new($"POST {Study}/plan/read", Permission.Review, Body: () => new StringContent(Plan)),
        new($"POST {Study}/concern-limits/read", Permission.Review, "?name=limits.csv", () =>
            new StringContent("Parameter,High\nALT,90")
        ),
        new($"POST {Study}/cuts", Permission.Review, Body: () => ApiClient.Form(null, [TeamApp.Adlb])),
        new($"POST {Study}/files", Permission.Review, "?name=adlb.csv", () => new ByteArrayContent(TeamApp.Adlb.Bytes)),
        new($"POST {Run}/cancel", Permission.Review),
        new($"POST {Run}/retry", Permission.Review),
        new($"POST {Run}/cross-checks", Permission.Review, Body: () => ApiClient.Form(null, [Counts])),
        new($"GET {Run}/cross-checks/{{checkId}}/report.csv", Permission.Review),
        new($"GET {Run}/cells.csv", Permission.Lead),
        new($"GET {Run}/cell-index.csv", Permission.Lead),
        new($"GET {Run}/changes.csv", Permission.Lead, "?since={runId}"),
        new($"GET {Run}/cells/{{cellId}}/subjects.csv", Permission.Lead),
        new($"GET {Run}/cells/{{cellId}}/subjects.clip", Permission.Lead),
        new($"GET {Run}/table.clip", Permission.Lead),
        new($"GET {Run}/pack.xlsx", Permission.Lead),
        new($"GET {Run}/pack.pdf", Permission.Lead),
        new($"GET {Run}/pack.rtf", Permission.Lead),
        new($"POST {Run}/packs", Permission.Lead),
        new($"GET {Study}/packs", Permission.Lead),
        new("GET /api/packs/{packId}", Permission.Lead),
        new("GET /api/packs/{packId}/file", Permission.Lead),
        new("DELETE /api/packs/{packId}", Permission.Lead),
        new($"DELETE {Study}", Permission.Lead),
    ];

    public static Task<Web.Api.RunAccepted> CreateStudyAsync(TestPerson lead) =>
        lead.Client.CreateStudyAsync("Unblinded", [TeamApp.Adlb], Plan);

    /// <param name="values">For the names in braces.</param>
    public HttpRequestMessage Request(Dictionary<string, object> values)
    {
        var parts = Route.Split(' ');
        var path = values.Aggregate(parts[1] + Query, (text, value) => text.Replace($"{{{value.Key}}}", $"{value.Value}"));
        return new HttpRequestMessage(HttpMethod.Parse(parts[0]), path) { Content = Body?.Invoke() };
    }
}
