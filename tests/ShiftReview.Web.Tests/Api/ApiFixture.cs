using System.Net;
using System.Net.Http.Json;
using Microsoft.AspNetCore.Mvc;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Api;

public sealed class ApiFixture : IAsyncLifetime
{
    internal const string TwoTables = """
        {"version": 1, "tables": [
            {"id": "visits", "type": "shift", "dataset": "adlb"},
            {"id": "peak", "type": "shift", "dataset": "adlb", "timepoint": "highest"}]}
        """;

    /// <summary>At Week 2, subject 1 goes from Normal to High and subject 2 stays Normal.</summary>
    internal static TestFile Lab { get; } =
        new(
            "adlb.csv",
            """
            USUBJID,TRTA,SEX,PARAMCD,AVISIT,AVISITN,ABLFL,AVAL,ANRLO,ANRHI
            S-1,Drug,F,ALT,Baseline,0,Y,20,5,40
            S-1,Drug,F,ALT,Week 2,2,,62,5,40
            S-2,Drug,M,ALT,Baseline,0,Y,21,5,40
            S-2,Drug,M,ALT,Week 2,2,,22,5,40

            """
        );

    internal TestApp App { get; private set; } = null!;

    public async ValueTask InitializeAsync() => App = await TestApp.StartAsync(["ShiftReview:Limits:Megabytes=20"]);

    public ValueTask DisposeAsync() => App.DisposeAsync();

    /// <returns>The problem's detail.</returns>
    internal static async Task<string> ProblemAsync(Task<HttpResponseMessage> request, HttpStatusCode status)
    {
        using var response = await request;
        Assert.Equal(
            (status, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return (await response.Content.ReadFromJsonAsync<ProblemDetails>())!.Detail ?? "";
    }

    /// <summary>How many rows each table has, to show that something left nothing behind.</summary>
    internal async Task<List<long>> CountsAsync(params string[] tables) =>
        await TestPostgres.QueryAsync<long>(
            App.ConnectionString,
            $"SELECT unnest(ARRAY[{string.Join(", ", tables.Select(table => $"(SELECT count(*) FROM {table})"))}])"
        );
}
