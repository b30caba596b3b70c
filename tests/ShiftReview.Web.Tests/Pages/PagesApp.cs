using Bunit;
using MudBlazor.Services;
using ShiftReview.Core.Results;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.Frame;

namespace ShiftReview.Web.Tests.Pages;

/// <summary>The real app with the demo study in it, for tests of components and of what they read.</summary>
[CollectionDefinition(nameof(PagesApp))]
public sealed class PagesApp : IAsyncLifetime, ICollectionFixture<PagesApp>
{
    internal static CancellationToken Token => Xunit.TestContext.Current.CancellationToken;

    internal TestApp App { get; private set; } = null!;

    /// <summary>The demo study with nothing chosen.</summary>
    internal StudyContext Demo { get; private set; } = null!;

    /// <summary><see cref="SmallStudy"/> with nothing chosen.</summary>
    internal StudyContext Small { get; private set; } = null!;

    internal RunReader Reader => App.Get<RunReader>();

    public async ValueTask InitializeAsync()
    {
        App = await TestApp.StartAsync();
        Demo = await ContextAsync(await App.AddDemoStudyAsync(new DemoStudy()));
        Small = await UploadAsync(SmallStudy.Plan, SmallStudy.Files);
    }

    public ValueTask DisposeAsync() => App.DisposeAsync();

    /// <summary>Renders components with the app's own services behind them.</summary>
    internal BunitContext NewRenderer()
    {
        var renderer = new BunitContext { JSInterop = { Mode = JSRuntimeMode.Loose } };
        renderer.Services.AddMudServices();
        renderer.Services.AddFallbackServiceProvider(App.Services);
        return renderer;
    }

    internal async Task<StudyContext> OpeningAsync(StudyContext study, CellAddress address, CellKind kind = CellKind.Count)
    {
        var (_, _, section, cell) = await FindAsync(study, address, kind);
        return study with { Address = study.Address.Opening(section.IdOf(cell)) };
    }

    internal async Task<StudyContext> UploadAsync(string? plan, params TestFile[] files) =>
        await ContextAsync(await App.SucceededAsync((await App.Api.CreateStudyAsync("Study", files, plan)).RunId));

    internal async Task<StudyContext> ContextAsync(RunInfo run) =>
        new(
            await App.Get<StudyService>().GetAsync(run.StudyId),
            run,
            new StudyAddress(run.StudyId, StudyTabs.Tables) { Run = run.Id },
            Permission.Lead
        );

    internal async Task<LocatedCell> FindAsync(StudyContext study, CellAddress address, CellKind kind = CellKind.Count)
    {
        var table = (await Reader.ContentsAsync(study.RunId)).Find(address.Table)!;
        var entry = table.Sections.Single(each => each.Heading.Parameter == address.Parameter);
        var section = await Reader.SectionAsync(study.RunId, address.Table, entry.Index);
        return new LocatedCell(table, entry, section, section.Cells.Single(cell => cell.Kind == kind && cell.Address == address));
    }
}
