using ShiftReview.Core.Plans;
using ShiftReview.Core.Review;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.CrossChecks;
using ShiftReview.Web.Packs;

namespace ShiftReview.Web.Tests.Releases;

/// <summary>Fills a database, as its users would, with one of everything that a release can store.</summary>
internal static class SampleStudies
{
    private const string WidePlan = """
        {"datasets": [{"name": "lab", "from": ["site-b", "site-a"], "columns": {"subject": "Patient", "arm": "Group"},
                       "tests": [{"column": "K", "range": "3.5-5"}, {"column": "ALT", "range": "5-40"}]}],
         "tables": [{"id": "wide", "type": "shift", "dataset": "lab", "missing": "show", "test": "cmh"}]}
        """;

    private static readonly TestFile Adsl = new(
        "adsl.csv",
        "USUBJID,TRT01A,SAFFL,AGE,SEX\n001,Drug,Y,61,F\n002,Drug,Y,47,M\nZoë-3,Placebo,Y,55,F\n004,Placebo,Y,70,M"
    );

    private static readonly TestFile Adae = new(
        "adae.csv",
        "USUBJID,AEBODSYS,AEDECOD,TRTEMFL\n001,Liver,Jaundice,Y\n001,Liver,Jaundice,Y\n004,Nerves,Headache,Y"
    );

    public static async Task FillAsync(TeamApp team)
    {
        var lead = team.Administrator;
        var first = await lead.Client.SucceededAsync((await lead.Client.CreateStudyAsync("Liver", [Adsl, Adlb(62), Adae])).RunId);
        var reviewer = await team.AddMemberAsync("Reviewer", lead, first.StudyId, Permission.Review);
        await ReviewAsync(team.As<ReviewService>(reviewer), first);
        await reviewer.Client.SendAsync<CrossCheckAccepted>(
            HttpMethod.Post,
            $"api/runs/{first.Id}/cross-checks",
            ApiClient.Form(null, [new("counts.csv", "table,PARAMCD,TRT,BNRIND,ANRIND,n\nhighest,ALT,Drug,N,H,1")])
        );

        var second = await lead.Client.SucceededAsync(
            (await lead.Client.AddCutAsync(first.StudyId, [Adsl, Adlb(26), Adae])).RunId
        );
        Condition[] women = [new() { Column = "SEX", In = ["F"] }];
        await lead.Client.SucceededAsync(await team.As<RunService>(lead).RequestSubgroupAsync(second.Id, women));
        var pack = await lead.Client.SendAsync<PackInfo>(HttpMethod.Post, $"api/runs/{second.Id}/packs?table=demographics");
        await Patience.UntilAsync(async () => (await lead.Client.GetAsync<PackInfo>($"api/packs/{pack.Id}")).IsFinished);

        await AddWideStudyAsync(team);
        await lead.Client.MakeTokenAsync();
        await team.As<AccountService>(lead).AddAsync("invited@example.com", "Invited");
    }

    /// <summary>Its members point at rows that only the mapping makes, and its last run has failed.</summary>
    private static async Task AddWideStudyAsync(TeamApp team)
    {
        var client = team.Administrator.Client;
        TestFile[] sheets =
        [
            new(
                "site-a.csv",
                "Patient;Group;Visit;ALT;K\n1;A;Baseline;20;4,1\n1;A;Week 2;50;\n2;B;Baseline;;3,6\n2;B;Week 2;<5;3,1"
            ),
            new("site-b.csv", "Patient,Group,Visit,K,ALT\n3,B,Baseline,5.2,41\n3,B,Week 2,4.9,90"),
        ];
        var run = await client.SucceededAsync((await client.CreateStudyAsync("Wide sheets", sheets, WidePlan)).RunId);
        await client.FinishedAsync((await client.AddCutAsync(run.StudyId, [new("report.pdf", "%PDF-1.7")])).RunId);
        await team.As<StudyService>(team.Administrator).SetArchivedAsync(run.StudyId, true);
    }

    private static async Task ReviewAsync(ReviewService reviews, RunInfo run)
    {
        await reviews.AddAsync(run.Id, ReviewTarget.OfTable("by-visit"), ReviewAction.Checked);
        await reviews.AddAsync(run.Id, ReviewTarget.OfTable("demographics"), ReviewAction.Queried, "Is 70 right?");
        await reviews.ResolveAsync(run.Id, (await reviews.NotesAsync(run.StudyId)).Max(note => note.Id), "Yes.");
        await reviews.AddAsync(run.Id, ReviewTarget.OfSubject("001"), ReviewAction.Commented, "Bilirubin ≥ 2 × ULN.");
    }

    private static TestFile Adlb(int corrected) =>
        new(
            "adlb.csv",
            $"""
            USUBJID,PARAMCD,AVISIT,ADT,ABLFL,AVAL,AVALU,ANRLO,ANRHI
            001,ALT,Baseline,2025-01-06,Y,20,U/L,5,40
            001,ALT,Week 2,2025-01-20,,210,U/L,5,40
            001,BILI,Baseline,2025-01-06,Y,9,µmol/L,3,21
            001,BILI,Week 2,2025-01-20,,50.5,µmol/L,3,21
            002,ALT,Baseline,2025-01-07,Y,22,U/L,5,40
            002,ALT,Week 2,2025-01-21,,{corrected},U/L,5,40
            Zoë-3,ALT,Baseline,2025-01-08,Y,45,U/L,5,40
            Zoë-3,ALT,Week 2,2025-01,,4,U/L,5,40
            004,ALT,Week 2,2025-01-23,,30,U/L,5,40
            """
        );
}
