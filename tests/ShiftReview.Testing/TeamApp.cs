using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Members;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Testing;

/// <param name="Client">Signed in, with a cookie.</param>
internal sealed record TestPerson(Guid Id, string Name, string Email, ApiClient Client);

/// <summary>The real app in Team mode, with an administrator.</summary>
internal sealed class TeamApp(TestApp app) : IAsyncDisposable
{
    public const string Password = "correct horse battery";

    private const string AdministratorEmail = "admin@example.com";

    /// <summary>The limits are out of the way, since every test comes from one address.</summary>
    public static readonly string[] Settings = ["ShiftReview:Mode=Team", "ShiftReview:Limits:SignInsPerMinute=10000"];

    private readonly List<ApiClient> clients = [];
    private int people;

    public TestApp App => app;

    public TestPerson Administrator { get; private set; } = null!;

    /// <summary>All that the app answers, but for its styles and scripts.</summary>
    public IEnumerable<RouteEndpoint> Endpoints =>
        app.Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint =>
                endpoint.Metadata.GetMetadata<StaticAssetDescriptor>() is null && endpoint.RoutePattern.RawText != "{**path:file}"
            );

    public static bool IsPage(RouteEndpoint endpoint) => endpoint.Metadata.GetMetadata<ComponentTypeMetadata>() is not null;

    public static async Task<TeamApp> StartAsync(
        string[]? settings = null,
        string? connectionString = null,
        Action<IServiceCollection>? configure = null
    )
    {
        var team = new TeamApp(await TestApp.StartAsync([.. Settings, .. settings ?? []], configure, connectionString));
        var code = await AccountService.AppointAsync(
            team.App.Get<Database>(),
            AdministratorEmail,
            "Admin",
            "test",
            TimeProvider.System
        );
        team.Administrator = await team.WelcomeAsync("Admin", AdministratorEmail, code);
        return team;
    }

    /// <summary>On a database that an earlier <see cref="StartAsync"/> left, with its administrator signed in.</summary>
    public static async Task<TeamApp> ReopenAsync(string connectionString)
    {
        var team = new TeamApp(await TestApp.StartAsync(Settings, connectionString: connectionString));
        var client = team.NewClient();
        await client.SignInAsync(AdministratorEmail);
        team.Administrator = await team.SignedInAsync("Admin", AdministratorEmail, client);
        return team;
    }

    /// <summary>A client that has not signed in, or with a token, a script.</summary>
    public ApiClient NewClient(string? token = null)
    {
        var client = new ApiClient(app.Url);
        if (token is not null)
            client.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        lock (clients)
            clients.Add(client);
        return client;
    }

    /// <summary>A service as it works for one person, in a request of its own.</summary>
    public T As<T>(TestPerson person)
        where T : notnull
    {
        var services = app.Get<IServiceScopeFactory>().CreateScope().ServiceProvider;
        services.GetRequiredService<TeamUser>().Session = new Session(
            person.Id,
            person.Email,
            Stamp: null,
            DateTimeOffset.MaxValue
        );
        return services.GetRequiredService<T>();
    }

    public async Task<TestPerson> AddPersonAsync(string name)
    {
        var email = $"{name.Split(' ')[0].ToLowerInvariant()}{Interlocked.Increment(ref people)}@example.com";
        return await WelcomeAsync(name, email, await As<AccountService>(Administrator).AddAsync(email, name));
    }

    public async Task<TestPerson> AddMemberAsync(string name, TestPerson lead, Guid studyId, Permission role)
    {
        var person = await AddPersonAsync(name);
        await As<MemberService>(lead).SetAsync(studyId, person.Id, role);
        return person;
    }

    /// <summary>Two subjects, of whom S1 goes from normal to high.</summary>
    public static TestFile Adlb { get; } =
        new(
            "adlb.csv",
            """
            USUBJID,TRTA,PARAMCD,AVISIT,ABLFL,AVAL,ANRLO,ANRHI
            S1,Drug,ALT,Baseline,Y,20,5,40
            S1,Drug,ALT,Week 2,,62,5,40
            S2,Placebo,ALT,Baseline,Y,22,5,40
            S2,Placebo,ALT,Week 2,,31,5,40
            """
        );

    public static async Task<RunInfo> AddStudyAsync(TestPerson lead, string name = "Unblinded") =>
        await lead.Client.SucceededAsync((await lead.Client.CreateStudyAsync(name, [Adlb])).RunId);

    public async ValueTask DisposeAsync()
    {
        clients.ForEach(client => client.Dispose());
        await app.DisposeAsync();
    }

    private async Task<TestPerson> WelcomeAsync(string name, string email, string code)
    {
        var client = NewClient();
        await client.AcceptAsync($"welcome?code={code}");
        return await SignedInAsync(name, email, client);
    }

    private async Task<TestPerson> SignedInAsync(string name, string email, ApiClient client)
    {
        await client.ActAsPageAsync();
        var ids = await TestPostgres.QueryAsync<Guid>(app.ConnectionString, "SELECT id FROM accounts WHERE email = $1", email);
        return new TestPerson(ids.Single(), name, email, client);
    }
}
