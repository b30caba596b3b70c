using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Studies;

/// <summary>A line of the list of studies.</summary>
/// <param name="LatestRun">The newest run, whatever became of it.</param>
/// <param name="ShownRunId">The newest run that succeeded.</param>
public sealed record StudySummary(
    Guid Id,
    string Name,
    bool IsSynthetic,
    bool IsArchived,
    DateTimeOffset CreatedAt,
    string CreatedBy,
    int CutCount,
    RunInfo? LatestRun,
    Guid? ShownRunId
);

/// <summary>A study with its cuts, plans and own runs, each newest first.</summary>
public sealed record StudyInfo(
    Guid Id,
    string Name,
    bool IsSynthetic,
    bool IsArchived,
    DateTimeOffset CreatedAt,
    string CreatedBy,
    IReadOnlyList<CutInfo> Cuts,
    IReadOnlyList<PlanInfo> Plans,
    IReadOnlyList<RunInfo> Runs
)
{
    public RunInfo? LatestRun => Runs is [var latest, ..] ? latest : null;

    /// <summary>The newest run that succeeded: the one to show unless another is asked for.</summary>
    public RunInfo? ShownRun => Runs.FirstOrDefault(run => run.Status == Jobs.JobStatus.Succeeded);

    /// <summary>The newest cut that has been read: the one that a saved plan runs on.</summary>
    public CutInfo? CurrentCut => Cuts.FirstOrDefault(cut => cut.IsImported);

    public PlanInfo? CurrentPlan => Plans is [var latest, ..] ? latest : null;
}

/// <param name="IsImported">False while the files are stored but not yet read.</param>
public sealed record CutInfo(
    Guid Id,
    int Number,
    DateTimeOffset UploadedAt,
    string UploadedBy,
    bool IsImported,
    IReadOnlyList<CutFileInfo> Files,
    IReadOnlyList<DatasetInfo> Datasets
);

public sealed record CutFileInfo(Guid Id, string Name, long Length, string Sha256);

public sealed record DatasetInfo(string Name, string FileName, int RowCount, int ColumnCount, IReadOnlyList<string> Warnings);

public sealed record PlanInfo(Guid Id, int Number, bool IsAutomatic, string Author, DateTimeOffset CreatedAt);
