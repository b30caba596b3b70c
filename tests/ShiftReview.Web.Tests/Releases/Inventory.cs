using System.Security.Cryptography;
using System.Text;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.CrossChecks;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Members;
using ShiftReview.Storage.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;
using ShiftReview.Testing;
using ShiftReview.Web.CrossChecks;
using ShiftReview.Web.Packs;

namespace ShiftReview.Web.Tests.Releases;

/// <summary>
/// All that a database holds, read as the pages read it, a line for each thing. Releases are compared by these lines,
/// so add new ones and never reword the old.
/// </summary>
internal sealed class Inventory(TeamApp team, TestPerson reader)
{
    private readonly List<string> lines = [];

    public async Task<List<string>> TakeAsync()
    {
        foreach (var entry in await Get<HistoryService>().ExportAsync(new()))
            Add("history", entry.Id, entry.At.ToUnixTimeSeconds(), entry.Who, entry.StudyName, entry.Action, entry.Detail);
        foreach (var account in await Get<AccountService>().ListAsync())
            Add("account", account.Email, account.FullName, account.IsAdministrator, account.IsDisabled);
        foreach (var token in await Get<TokenService>().ListAsync())
            Add("token", token.Name, token.Hash, token.ExpiresAt.ToUnixTimeSeconds());
        foreach (var study in await Get<StudyService>().ListAsync())
            await AddStudyAsync(await Get<StudyService>().GetAsync(study.Id));
        return lines;
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];

    private static string Hash(IEnumerable<string> parts) => Hash(Encoding.UTF8.GetBytes(string.Join('\n', parts)));

    private static string Line(params object?[] parts) =>
        string.Join(" | ", parts.Select(part => FormattableString.Invariant($"{part}").ReplaceLineEndings(" "))).TrimEnd();

    private static string Line(RecordDetail? record) =>
        Line(record?.Source.Dataset, record?.Source.Row, record?.Value, record?.Low, record?.High, record?.Visit, record?.Date);

    private void Add(params object?[] parts) => lines.Add(Line(parts));

    private T Get<T>()
        where T : notnull => team.As<T>(reader);

    private async Task AddStudyAsync(StudyInfo study)
    {
        Add("study", study.Id, study.Name, study.IsArchived, study.CreatedBy);
        foreach (var member in await Get<MemberService>().ListAsync(study.Id))
            Add("member", study.Name, member.Person.Id, member.Role);
        foreach (var note in await Get<ReviewService>().NotesAsync(study.Id))
            Add("note", note.Id, note.RunNumber, note.Target.Table, note.Target.Subject, note.Action, note.Text, note.Resolves);
        foreach (var plan in study.Plans)
            Add("plan", study.Name, plan.Number, plan.IsAutomatic, plan.Author);
        foreach (var pack in await Get<PackService>().ListAsync(study.Id))
            Add("pack", pack.Id, pack.FileName, await DownloadAsync($"api/packs/{pack.Id}/file"));
        foreach (var cut in study.Cuts)
            await AddCutAsync(study, cut);

        const string EveryRun = "SELECT id FROM runs WHERE study_id = $1 ORDER BY id";
        foreach (var runId in await TestPostgres.QueryAsync<Guid>(team.App.ConnectionString, EveryRun, study.Id))
            await AddRunAsync(await Get<RunService>().GetAsync(runId));
    }

    private async Task AddCutAsync(StudyInfo study, CutInfo cut)
    {
        foreach (var file in cut.Files)
            Add("file", study.Name, cut.Number, file.Name, await DownloadAsync($"api/studies/{study.Id}/files/{file.Id}"));
        foreach (var dataset in (await Get<StudyService>().CutAsync(cut.Id)).Datasets)
        {
            var values = dataset.Columns.SelectMany(column => Enumerable.Range(0, dataset.RowCount).Select(column.Text));
            Add("dataset", study.Name, cut.Number, dataset.Name, string.Join(' ', dataset.ColumnNames), Hash(values));
        }
    }

    private async Task AddRunAsync(RunInfo run)
    {
        Add(
            "run",
            run.Id,
            run.Number,
            run.CutNumber,
            run.PlanNumber,
            run.Status,
            run.Error,
            Hash(run.Warnings),
            run.SubgroupJson
        );
        if (run.Status != JobStatus.Succeeded)
            return;

        foreach (var check in await Get<CrossCheckService>().ListAsync(run.Id))
        {
            var result = (await Get<CrossChecker>().VerdictAsync(check)).Result!;
            Add("cross-check", check.Id, check.File.Name, result.IsSame, result.Lines.Count);
        }

        await foreach (var table in Get<RunReader>().TablesAsync(run.Id))
            await AddTableAsync(run, table);
    }

    private async Task AddTableAsync(RunInfo run, TableResult table)
    {
        var (outline, analysis) = (table.Outline, await Get<RunReader>().AnalysisAsync(run.Id));
        List<string> cells = [];
        List<string> members = [];
        foreach (var (section, cell) in table.Sections.SelectMany(section => section.Cells, (section, cell) => (section, cell)))
        {
            var at = cell.Address;
            var place = Line(section.IdOf(cell), at.Block, at.Group, at.Parameter, at.Visit, at.Arm, at.Baseline, at.Category);
            cells.Add(Line(place, cell.Kind, cell.N, section.DenominatorOf(cell)?.N, cell.Value, cell.IsBlank, cell.Note));
            foreach (var entry in section.MembersOf(cell).Select(member => analysis.Describe(outline, cell, member)))
                members.Add(
                    Line(section.IdOf(cell), entry.Subject.Id, entry.Subject.Arm, Line(entry.Record), Line(entry.Baseline))
                );
        }

        Add("table", run.Id, outline.Id, outline.Title, cells.Count, Hash(cells), members.Count, Hash(members));
        if (run.ParentRunId is not null)
            return;

        var marks = (await Get<ReviewService>().TableAsync(run.Id, outline.Id)).Progress;
        Add("marks", run.Id, outline.Id, marks.Figures, marks.Checked, marks.Queried, marks.Changed);
    }

    private async Task<string> DownloadAsync(string path) => Hash(await reader.Client.Http.GetByteArrayAsync(path));
}
