using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using ShiftReview.Testing;

namespace ShiftReview.Browser.Tests;

/// <summary>A page of the app. Disposing of it fails the test if the page logged an error or asked another host for anything.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly ConcurrentQueue<string> faults = [];
    private readonly List<string> expected = [];

    private Tab(IPage page, Uri address)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                faults.Enqueue($"{message.Text} ({message.Location})");
        };
        page.Request += (_, request) => CheckHost(request.Url);
        page.WebSocket += (_, socket) => CheckHost(socket.Url);

        void CheckHost(string url)
        {
            if (
                Uri.TryCreate(url, UriKind.Absolute, out var asked)
                && asked.Host.Length > 0
                && asked.Authority != address.Authority
            )
            {
                faults.Enqueue($"A request to another host: {url}");
            }
        }
    }

    public IPage Page { get; }

    public ILocator DrillDown => Page.Locator(".drill-down");

    /// <summary>The links to the subjects on the drill-down's current page.</summary>
    public ILocator Subjects => DrillDown.Locator("table.subjects > tbody > tr > th > a");

    public static async Task<Tab> OpenAsync(IBrowser browser, Uri address, string path, BrowserNewContextOptions options)
    {
        var context = await browser.NewContextAsync(new(options) { BaseURL = address.ToString(), IgnoreHTTPSErrors = true });
        context.SetDefaultTimeout((float)Patience.TotalMilliseconds);
        var tab = new Tab(await context.NewPageAsync(), address);
        await tab.GoAsync(path);
        return tab;
    }

    public async Task GoAsync(string path)
    {
        await Page.GotoAsync($"./{path}");
        await SettleAsync();
    }

    /// <summary>Waits until the page is there and no part of it is still loading.</summary>
    public Task SettleAsync() =>
        Page.WaitForFunctionAsync("() => document.querySelector('main > *') && !document.querySelector('.loading')");

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Heading(string name) => Page.GetByRole(AriaRole.Heading, new() { Name = name });

    /// <summary>A figure of the table on show, by the cell's id in the run.</summary>
    public ILocator Cell(int id) => Page.Locator($"a[data-cell='{id}']");

    public Task ChooseFilesAsync(IEnumerable<TestFile> files, string field = "files") =>
        Page.Locator($"input[name={field}]:enabled")
            .SetInputFilesAsync(
                files.Select(file => new FilePayload
                {
                    Name = file.Name,
                    MimeType = "application/octet-stream",
                    Buffer = file.Bytes,
                })
            );

    /// <summary>Lets through console errors that hold this text, such as "status of 400" for an upload that is meant to be refused.</summary>
    public void ExpectError(string text) => expected.Add(text);

    /// <summary>Fails on any serious or critical finding of axe, in the light theme and in the dark.</summary>
    public async Task AssertAccessibleAsync()
    {
        List<string> findings = [];
        foreach (var theme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = theme });

            // Colours that are still fading in would be measured half way.
            await Page.EvaluateAsync(
                "() => document.getAnimations().filter(each => each.effect.getTiming().iterations < Infinity).forEach(each => each.finish())"
            );
            var result = await Page.RunAxe(
                new Deque.AxeCore.Commons.AxeRunOptions { ResultTypes = [Deque.AxeCore.Commons.ResultType.Violations] }
            );
            findings.AddRange(
                result
                    .Violations.Where(violation => violation.Impact is "serious" or "critical")
                    .SelectMany(violation =>
                        violation
                            .Nodes.Take(3)
                            .Select(node =>
                                $"{theme}, {violation.Id}: {node.Html} {string.Join(' ', node.Any.Select(check => check.Message))}"
                            )
                    )
            );
        }

        Assert.True(findings.Count == 0, $"{Page.Url}\n{string.Join('\n', findings)}");
    }

    public async ValueTask DisposeAsync()
    {
        var unexpected = faults.Where(fault => !expected.Exists(text => fault.Contains(text, StringComparison.Ordinal))).ToList();
        await Page.Context.CloseAsync();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }
}
