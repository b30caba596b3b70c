using Microsoft.Extensions.DependencyInjection;
using ShiftReview.Storage;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Runs;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Review;

/// <summary>The real app, with a small study for each test and any number of people to work on it.</summary>
[CollectionDefinition(nameof(ReviewApp))]
public sealed class ReviewApp : IAsyncLifetime, ICollectionFixture<ReviewApp>
{
    public const string Plan = """{"tables": [{"id": "t", "type": "shift", "dataset": "adlb"}]}""";

    public const string Adlb = """
        USUBJID,TRTA,PARAMCD,AVISIT,ABLFL,AVAL,ANRLO,ANRHI
        S1,Drug,ALT,Baseline,Y,20,5,40
        S1,Drug,ALT,Week 2,,62,5,40
        S2,Drug,ALT,Baseline,Y,21,5,40
        S2,Drug,ALT,Week 2,,30,5,40
        S3,Placebo,ALT,Baseline,Y,22,5,40
        S3,Placebo,ALT,Week 2,,31,5,40
        """;

    internal TestApp App { get; private set; } = null!;

    public async ValueTask InitializeAsync() => App = await TestApp.StartAsync();

    public ValueTask DisposeAsync() => App.DisposeAsync();

    internal async Task<RunInfo> NewStudyAsync(string plan = Plan) =>
        await App.SucceededAsync((await App.Api.CreateStudyAsync("Reviewed", [new TestFile("adlb.csv", Adlb)], plan)).RunId);

    internal async Task<RunInfo> NextCutAsync(RunInfo run, string adlb) =>
        await App.SucceededAsync((await App.Api.AddCutAsync(run.StudyId, [new TestFile("adlb.csv", adlb)])).RunId);

    /// <summary>A service as it works for one person.</summary>
    /// <param name="role">The most that they may do in any study; null for an outsider.</param>
    internal T As<T>(string name, Permission? role = Permission.Review)
    {
        var (user, access) = (new Person(name), new OneRole(App.Get<Database>(), role));
        var runs = ActivatorUtilities.CreateInstance<RunService>(App.Services, access, user);
        object[] own = [user, access, runs];
        var wanted = typeof(T).GetConstructors()[0].GetParameters();
        return ActivatorUtilities.CreateInstance<T>(
            App.Services,
            Array.FindAll(own, each => wanted.Any(parameter => parameter.ParameterType.IsInstanceOfType(each)))
        );
    }

    private sealed record Person(string Name) : ICurrentUser;

    private sealed class OneRole(Database database, Permission? role) : StudyAccess(database)
    {
        public override Task<bool> AllowsAsync(Guid studyId, Permission permission, CancellationToken token = default) =>
            Task.FromResult(permission <= role);

        public override ValueTask<IQueryable<Storage.Studies.Study>> VisibleAsync(ShiftReviewDb db) =>
            new(db.Studies.Where(_ => role != null));
    }
}
