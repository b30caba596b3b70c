using ShiftReview.Testing;
using ShiftReview.Web.Api;
using ShiftReview.Web.Frame;

namespace ShiftReview.Benchmarks.Pages;

/// <param name="Sign">Part of a link that is on the page only once the click has been answered.</param>
internal sealed record Click(string Kind, string Href, string Sign);

/// <summary>What a reviewer does again and again: choose a parameter, open a cell, open one of its subjects.</summary>
internal sealed class Walk(RunAccepted run, IReadOnlyList<Walk.Stop> stops)
{
    public Guid StudyId => run.StudyId;

    public string Start => Table.Href;

    private StudyAddress Table => new(run.StudyId, StudyTabs.Tables) { Run = run.RunId, Table = "by-visit" };

    /// <summary>Takes every cell of the by-visit table that has subjects, margins too, and the first subject of each.</summary>
    public static async Task<Walk> OfAsync(ApiClient api, RunAccepted run)
    {
        var parameters = (await api.TextAsync($"api/runs/{run.RunId}/cells.csv"))
            .Split('\n')
            .Select(line => line.Split(','))
            .Where(fields => fields is [_, "by-visit", ..])
            .ToDictionary(fields => fields[0], fields => fields[4]);

        List<Stop> stops = [];
        using var index = new StreamReader(await api.Http.GetStreamAsync($"api/runs/{run.RunId}/cell-index.csv"));
        await index.ReadLineAsync();
        for (var last = ""; await index.ReadLineAsync() is { } line;)
        {
            if (line.AsSpan(0, line.IndexOf(',', StringComparison.Ordinal)).SequenceEqual(last))
                continue;
            var fields = line.Split(',');
            if (!parameters.TryGetValue(last = fields[0], out var parameter))
                break;
            stops.Add(new Stop(parameter, int.Parse(fields[0], System.Globalization.CultureInfo.InvariantCulture), fields[1]));
        }

        return new Walk(run, stops);
    }

    /// <summary>Without end.</summary>
    public IEnumerable<Click> Clicks(int seed)
    {
        var random = new Random(seed);
        var shown = stops[0].Parameter;
        while (true)
        {
            var stop = stops[random.Next(stops.Count)];
            if (stop.Parameter == shown)
                continue;

            var page = Table with { Parameter = shown = stop.Parameter };
            yield return new Click("change of parameter", page.Href, $"parameter={shown}&cell=");
            yield return new Click("drill-down", (page with { Cell = stop.Cell }).Href, $"cell={stop.Cell}&subject=");
            yield return new Click(
                "subject page",
                (page with { Path = StudyTabs.Subject, Cell = stop.Cell, Subject = stop.Subject }).Href,
                $"subject={stop.Subject}&focus="
            );

            // Back to the table, so that the next click changes the parameter and not the page.
            yield return new Click("back to the table", page.Href, $"parameter={shown}&cell=");
        }
    }

    internal sealed record Stop(string Parameter, int Cell, string Subject);
}
