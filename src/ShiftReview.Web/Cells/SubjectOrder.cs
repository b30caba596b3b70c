using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Cells;

/// <summary>Searches and sorts a cell's subjects. What is missing comes last, whichever way the sort runs.</summary>
internal static class SubjectOrder
{
    public const string Subject = "subject";
    public const string Arm = "arm";
    public const string Baseline = "baseline";
    public const string Result = "result";
    public const string Change = "change";
    public const string Date = "date";

    /// <param name="describe">Called only if the search or the sort needs the records.</param>
    public static List<Member> Arrange(
        IEnumerable<Member> members,
        Func<Member, IndexEntry> describe,
        string? search,
        string? sort
    )
    {
        var (key, isDescending) = Read(sort);
        var byId = members.OrderBy(member => member.Subject);
        if (key == Subject && search is null)
            return isDescending ? [.. byId.Reverse()] : [.. byId];

        var found = byId.Select(member => (Member: member, Entry: describe(member)))
            .Where(each => search is null || Matches(search, each.Entry))
            .Select(each => (each.Member, Key: KeyOf(key, each.Member, each.Entry)))
            .OrderBy(each =>
                each.Key.Number is not null ? 0
                : each.Key.Text.Length > 0 ? 1
                : 2
            );
        var sorted = isDescending
            ? found.ThenByDescending(each => each.Key.Number).ThenByDescending(each => each.Key.Text, NaturalOrder.Instance)
            : found.ThenBy(each => each.Key.Number).ThenBy(each => each.Key.Text, NaturalOrder.Instance);
        return [.. sorted.Select(each => each.Member)];
    }

    public static (string Key, bool IsDescending) Read(string? sort) =>
        (sort?.TrimStart('-') ?? Subject, sort?.StartsWith('-') == true);

    private static bool Matches(string search, IndexEntry entry) =>
        Display.Matches(
            search,
            entry.Subject.Id,
            entry.Subject.Arm,
            entry.Record?.Result,
            entry.Record?.Visit,
            entry.Record?.Date,
            entry.Baseline?.Result
        );

    private static (double? Number, string Text) KeyOf(string key, Member member, IndexEntry entry) =>
        key switch
        {
            Arm => (null, entry.Subject.Arm),
            Baseline => KeyOf(entry.Baseline),
            Result => KeyOf(entry.Record),
            Change => (entry.Record?.Value - entry.Baseline?.Value, ""),
            Date => (null, entry.Record?.Date ?? ""),
            _ => (member.Subject, ""),
        };

    /// <summary>"&gt;500" sorts as 500.</summary>
    private static (double? Number, string Text) KeyOf(RecordDetail? record) =>
        record is null
            ? (null, "")
            : (record.Value ?? (double?)Core.Records.LabResult.Parse(record.Result)?.Nominal, record.Result);
}
