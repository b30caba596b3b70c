using System.Runtime.InteropServices;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Safety;

/// <summary>What an explanation says of one record's result.</summary>
internal readonly record struct Judgement(string Category, string Comparison);

/// <summary>
/// One subject's baseline record and the post-baseline records that a whole-period table looks at.
/// One instance serves one parameter on one thread.
/// </summary>
internal sealed class LaterRecords(
    TableData data,
    BaselineRule baseline,
    LabParameter parameter,
    Func<int, bool> isUsableBaseline
)
{
    private readonly Coded<bool> copied = CopiedRows.Of(data.Roles);
    private readonly RowFilter filter = data.Filter;
    private readonly List<int> rows = [];
    private Standing[] standings = new Standing[64];
    private int filteredRow;
    private int subject;

    public int BaselineRow { get; private set; }

    /// <summary>In order: after baseline, not copies, and passing the filter.</summary>
    public ReadOnlySpan<int> Rows => CollectionsMarshal.AsSpan(rows);

    /// <summary>Whether any subject so far had such a record.</summary>
    public bool HasAny { get; private set; }

    /// <summary>The finding of a subject none of whose <see cref="Rows"/> could be judged.</summary>
    public Finding Unjudged =>
        rows.Count > 0
            ? new Finding(0, rows[^1], BaselineRow, LeftOutReason.Unclassifiable)
            : new Finding(
                0,
                filteredRow,
                BaselineRow,
                filteredRow == Member.NoRow ? LeftOutReason.NoResult : LeftOutReason.FilteredOut
            );

    /// <summary>Completes "In the N of Placebo but not counted: ...".</summary>
    public static string InWords(string leftOut) =>
        leftOut switch
        {
            LeftOutReason.NoResult => "there is no result after baseline",
            LeftOutReason.FilteredOut => "every record after baseline is filtered out",
            _ => "no result after baseline can be classified",
        };

    public void Load(int place)
    {
        var series = parameter.Series(subject = place);
        if (standings.Length < series.Length)
            standings = new Standing[2 * series.Length];

        BaselineRow = baseline.Apply(series, isUsableBaseline, standings);
        filteredRow = Member.NoRow;
        rows.Clear();
        for (var i = 0; i < series.Length; i++)
        {
            if (standings[i] != Standing.PostBaseline || copied[series[i]])
                continue;
            if (filter.Passes(series[i]))
                rows.Add(series[i]);
            else
                filteredRow = series[i];
        }

        HasAny |= rows.Count > 0;
    }

    /// <summary>Every record of the subject last loaded.</summary>
    /// <param name="reasonCounted">Why a row decided the subject's place; null for the others.</param>
    public List<ExplainedRecord> Explain(Func<int, Judgement> judge, Func<int, string?> reasonCounted, string reasonPassedOver)
    {
        List<ExplainedRecord> records = [];
        foreach (var (index, row) in parameter.Series(subject).ToArray().Index())
        {
            var (category, comparison) = judge(row);
            var (use, reason) =
                row == BaselineRow ? (RecordUse.Baseline, $"Baseline is {baseline.Description}.")
                : standings[index] != Standing.PostBaseline ? (RecordUse.PassedOver, BaselineRule.WhyNot(standings[index]))
                : copied[row] ? (RecordUse.PassedOver, "A copy of another record.")
                : !filter.Passes(row) ? (RecordUse.PassedOver, $"Filtered out: {filter.WhyNot(row)}.")
                : category.Length == 0 ? (RecordUse.PassedOver, "Cannot be classified.")
                : reasonCounted(row) is { } counted ? (RecordUse.Counted, counted)
                : (RecordUse.PassedOver, reasonPassedOver);
            records.Add(new ExplainedRecord(TableCounter.Describe(data, row), use, category, comparison, reason));
        }

        return records;
    }
}
