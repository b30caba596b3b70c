using ShiftReview.Storage.Access;

namespace ShiftReview.Web.Frame;

/// <param name="Path">The part of the route after the study's id.</param>
internal sealed record StudyTab(string Path, string Title)
{
    /// <summary>The page is left out until a run has succeeded.</summary>
    public bool NeedsRun { get; init; } = true;

    /// <summary>Local mode has no such tab.</summary>
    public bool NeedsTeam { get; init; }

    /// <summary>The tab is hidden from those who lack it.</summary>
    public Permission Permission { get; init; }

    /// <summary>The page is reached by links and has no tab of its own.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The tab that stays chosen while this hidden page is open. Without one, the page has a tab for as long as it is open.</summary>
    public string? Under { get; init; }

    /// <summary>The page shows a subgroup's run, and so offers the subgroup filter.</summary>
    public bool HasSubgroups { get; init; }
}

/// <summary>The pages of a study, in the order of the tab strip.</summary>
internal static class StudyTabs
{
    public const string Overview = "";
    public const string Tables = "tables";
    public const string Listing = "listing";
    public const string Liver = "liver";
    public const string Checks = "checks";
    public const string Review = "review";
    public const string Changes = "changes";
    public const string CrossCheck = "cross-check";
    public const string History = "history";
    public const string Members = "members";
    public const string Mapping = "mapping";
    public const string Plan = "plan";
    public const string Subject = "subject";
    public const string Provenance = "provenance";

    public static IReadOnlyList<StudyTab> All { get; } =
    [
        new(Overview, "Overview") { HasSubgroups = true },
        new(Tables, "Tables") { HasSubgroups = true },
        new(Listing, "Cell index")
        {
            IsHidden = true,
            HasSubgroups = true,
            Under = Tables,
        },
        new(Liver, "Liver") { HasSubgroups = true },
        new(Checks, "Data checks"),
        new(Review, "Review"),
        new(Changes, "Changes"),
        new(CrossCheck, "Cross-check"),
        new(Plan, "Plan") { NeedsRun = false },
        new(History, "History") { NeedsRun = false },
        new(Members, "Members") { NeedsRun = false, NeedsTeam = true },
        new(Mapping, "Mapping")
        {
            IsHidden = true,
            NeedsRun = false,
            Permission = Permission.Review,
        },
        new(Subject, "Subject") { IsHidden = true },
        new(Provenance, "Provenance") { IsHidden = true, NeedsRun = false },
    ];

    public static StudyTab? Of(StudyAddress address) =>
        All.FirstOrDefault(tab => tab.Path.Equals(address.Path.Split('/')[0], StringComparison.OrdinalIgnoreCase));
}
