using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Api;

namespace ShiftReview.Testing;

/// <summary>Calls the API as a script would.</summary>
internal sealed class ApiClient(Uri url) : IDisposable
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = url,
            Timeout = Patience.Limit,
        };

    public static MultipartFormDataContent Form(string? name, IEnumerable<TestFile> files, string? planJson = null)
    {
        var form = new MultipartFormDataContent();
        foreach (var file in files)
            form.Add(new ByteArrayContent(file.Bytes), "files", file.Name);
        if (name is not null)
            form.Add(new StringContent(name), "name");
        if (planJson is not null)
            form.Add(new StringContent(planJson), "plan", "plan.json");
        return form;
    }

    public static RunInfo RequireSuccess(RunInfo run) =>
        run.Status == JobStatus.Succeeded ? run : throw new InvalidOperationException($"The run is {run.Status}: {run.Error}");

    public Task<RunAccepted> CreateStudyAsync(string name, IEnumerable<TestFile> files, string? planJson = null) =>
        SendAsync<RunAccepted>(HttpMethod.Post, "api/studies", Form(name, files, planJson));

    public Task<RunAccepted> AddCutAsync(Guid studyId, IEnumerable<TestFile> files) =>
        SendAsync<RunAccepted>(HttpMethod.Post, $"api/studies/{studyId}/cuts", Form(null, files));

    public Task<RunInfo> RunAsync(Guid runId) => GetAsync<RunInfo>($"api/runs/{runId}");

    public async Task<RunInfo> FinishedAsync(Guid runId)
    {
        await Patience.UntilAsync(async () => (await RunAsync(runId)).IsFinished);
        return await RunAsync(runId);
    }

    public async Task<RunInfo> SucceededAsync(Guid runId) => RequireSuccess(await FinishedAsync(runId));

    public Task<string> TextAsync(string path) => Http.GetStringAsync(path);

    public Task<T> GetAsync<T>(string path) => SendAsync<T>(HttpMethod.Get, path);

    public async Task<T> SendAsync<T>(HttpMethod method, string path, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        using var response = await Http.SendAsync(request);
        return response.IsSuccessStatusCode
            ? (await response.Content.ReadFromJsonAsync<T>(Json))!
            : throw new HttpRequestException(
                $"{method} {path}: {await response.Content.ReadAsStringAsync()}",
                null,
                response.StatusCode
            );
    }

    public void Dispose() => Http.Dispose();
}
