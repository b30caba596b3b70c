using Microsoft.AspNetCore.Components;
using ShiftReview.Storage;
using ShiftReview.Storage.Runs;
using ShiftReview.Web.Cells;
using ShiftReview.Web.Frame;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Subjects;

public sealed partial class SubjectPage
{
    private SubjectProfile? profile;
    private SubjectTest? focus;
    private string? firstParameter;
    private Steps? steps;
    private List<CountedCell> counted = [];
    private List<SourceRecords> testRecords = [];
    private List<SourceRecords> otherRecords = [];

    [Inject]
    private RunReader Reader { get; set; } = null!;

    [Inject]
    private CellReader Cells { get; set; } = null!;

    protected override async Task LoadAsync()
    {
        var (current, address) = (Current, Current.Address);
        var subjectId = address.Subject
            ?? throw new NotFoundException("The link names no subject. Find one with the search box, or open a count.");
        var analysis = await Reader.AnalysisAsync(current.RunId);
        var list = await Cells.ListAsync(current);
        profile = await Task.Run(() => new SubjectProfile(analysis, subjectId));
        steps = list is null ? null : StepsThrough(list, address);

        firstParameter = list?.Located.Cell.Address.Parameter;
        focus = profile.Tests.Find(test => test.Key == address.Focus)
            ?? profile
                .Tests.OrderByDescending(test => test.Parameter.Code == firstParameter)
                .ThenByDescending(test => test.Data.Table.Dataset == list?.Located.Table.Plan.Dataset)
                .ThenByDescending(test => test.Excess)
                .FirstOrDefault();

        var uploaded = await Reader.CutAsync(current.RunId);
        testRecords = [.. SourceRecords.Read(uploaded, focus?.Sources ?? [])];
        otherRecords =
        [
            .. SourceRecords.Read(
                uploaded,
                profile.Record is { } record ? [record, .. profile.Episodes.Sources] : profile.Episodes.Sources
            ),
        ];
        counted = await CountedCell.FindAsync(Reader, current.RunId, profile.Subject, focus?.Parameter.Code);
    }

    private static Steps StepsThrough(CellSubjects list, StudyAddress address)
    {
        var ((table, _, section, cell), pick, members) = list;
        var listed = members.ConvertAll(member => table.Outline.Subjects[member.Subject].Id);
        var subjects = listed.Distinct().ToList();
        var (at, line) = (subjects.IndexOf(address.Subject!), listed.IndexOf(address.Subject!));
        var name = Display.Line(CellWords.Title(section, cell), pick?.Caption, CellWords.Place(section, cell));
        var back = address with
        {
            Path = address.From == StudyTabs.Liver ? StudyTabs.Liver : StudyTabs.Tables,
            Page = line >= OpenCell.PageSize ? (line / OpenCell.PageSize) + 1 : null,
            Subject = null,
            Focus = null,
            From = null,
        };
        return new Steps(at < 0 ? $"Not in {name}" : $"{at + 1} of {subjects.Count}: {name}", To(at - 1), To(at + 1), back.Href);

        string? To(int place) =>
            at >= 0 && subjects.ElementAtOrDefault(place) is { } id ? (address with { Subject = id }).Href : null;
    }

    private sealed record Steps(string Position, string? Previous, string? Next, string Back);
}
