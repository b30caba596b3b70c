using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;

namespace ShiftReview.Core.Comparison.Runs;

/// <param name="IsSlight">Neither its result nor its range changed, but something else, such as a flag.</param>
internal sealed record RecordChange(int EarlierRow, int LaterRow, string Visit, Reason Reason, bool IsSlight = false);

/// <summary>What became of one subject's records. Those that did not change are not listed.</summary>
internal sealed record RecordChanges(IReadOnlyList<RecordChange> All)
{
    public RecordChange? OfEarlier(int row) =>
        row == Member.NoRow ? null : All.FirstOrDefault(change => change.EarlierRow == row);

    public RecordChange? OfLater(int row) => row == Member.NoRow ? null : All.FirstOrDefault(change => change.LaterRow == row);
}

/// <summary>Pairs a subject's records in two cuts by what they are (test, visit, date), never by row or sequence number.</summary>
internal sealed class RecordMatcher
{
    private static readonly ConditionalWeakTable<Column, ILookup<string, int>> RowsBySubject = [];
    private static readonly ConditionalWeakTable<Column, string[]> Spellings = [];

    // Tried in turn on the records that are still unpaired: unchanged, the same sample, then one whose visit or date was corrected.
    private static readonly Func<Record, string?>[] Keys =
    [
        record => $"{record.Facts}\n{string.Join('\n', record.Values)}",
        record => $"{record.Kind}\n{record.Facts.When}",
        record => record.Facts.Date.Length == 0 ? null : $"{record.Kind}\n{record.Facts.Date}\n{record.Facts.Result}",
        record => record.Facts.Visit.Length == 0 ? null : $"{record.Kind}\n{record.Facts.Visit}\n{record.Facts.Result}",
    ];

    private readonly Side earlier;
    private readonly Side later;
    private readonly CellAddress address;
    private readonly string parameter;
    private readonly Func<string, bool> isUsed;
    private readonly List<string> columns;
    private readonly ConcurrentDictionary<string, RecordChanges> matched = [];

    /// <param name="address">Any cell of the block, which gives the dataset.</param>
    /// <param name="parameter">The test whose records to pair; empty for all.</param>
    public RecordMatcher(TableVersion earlier, TableVersion later, CellAddress address, string parameter)
    {
        this.parameter = DistinctValues.Key(parameter);
        (this.earlier, this.later, this.address) = (new Side(earlier, address), new Side(later, address), address);
        isUsed = ColumnsUsed.By(later.Plan);
        var sequences = this.later.Roles.All(Role.Sequence).Select(column => column.Name);
        columns = [.. Shared(this.earlier.Roles.Dataset, this.later.Roles.Dataset).Except(sequences)];
    }

    public RecordChanges Match(string subject) => matched.GetOrAdd(subject, Pair);

    /// <summary>A change to what the plan reads from the subject's own row, such as sex or the date of first dose.</summary>
    public Reason? OfSubject(string subject)
    {
        var (was, now) = (earlier.Version.Counter.Data.Population, later.Version.Counter.Data.Population);
        if (was.Dataset is null || now.Dataset is null || was.PlaceOf(subject) < 0 || now.PlaceOf(subject) < 0)
            return null;
        var names = Shared(was.Dataset, now.Dataset).ToList();
        var differences = Differences(
            names,
            Values(Find(was.Dataset, names), was.Rows[was.PlaceOf(subject)]),
            Values(Find(now.Dataset, names), now.Rows[now.PlaceOf(subject)])
        );
        return differences.Count == 0
            ? null
            : new Reason(Cause.ChangedArmOrPopulation, $"In {now.Dataset.Name}, {string.Join("; ", differences)}.");
    }

    private static Column[] Find(Dataset dataset, List<string> names) => [.. names.Select(name => dataset.Find(name)!)];

    private static string[] Values(Column[] columns, int row) =>
        Array.ConvertAll(columns, column =>
            Spellings.GetValue(column, each => Array.ConvertAll(each.Texts, RecordFacts.Spelling))[column.Codes[row]]
        );

    private static List<string> Differences(List<string> names, string[] was, string[] now) =>
        [
            .. names
                .Index()
                .Where(name => was[name.Index] != now[name.Index])
                .Select(name => $"{name.Item} {FromTo(was[name.Index], now[name.Index])}"),
        ];

    private static string FromTo(string was, string now) =>
        $"changed from {(was.Length == 0 ? "blank" : was)} to {(now.Length == 0 ? "blank" : now)}";

    private static string At(RecordFacts facts) => facts.When.Length == 0 ? "" : $" ({facts.When})";

    private IEnumerable<string> Shared(Dataset was, Dataset now) =>
        now.Columns.Select(column => column.Name).Where(name => isUsed(name) && was.Find(name) is not null);

    private RecordChanges Pair(string subject)
    {
        var (gone, added) = (Read(earlier, subject), Read(later, subject));
        var isOnlyRecord = gone.Count == 1 && added.Count == 1;
        List<RecordChange> changes = [];
        foreach (var keyOf in Keys)
        {
            var candidates = added.ToLookup(keyOf);
            foreach (var was in gone.ToList())
            {
                // Records with no test, term, visit or date can be told apart by nothing but their content.
                if (
                    keyOf(was) is not { } key
                    || (keyOf != Keys[0] && was.Facts.When.Length == 0 && was.Kind.Length == 0 && !isOnlyRecord)
                )
                    continue;
                var match = candidates[key]
                    .Where(added.Contains)
                    .MinBy(now => was.Values.Zip(now.Values).Count(pair => pair.First != pair.Second));
                if (match is null)
                    continue;
                gone.Remove(was);
                added.Remove(match);
                if (keyOf != Keys[0])
                    changes.Add(Change(was, match));
            }
        }

        changes.AddRange(
            added.Select(now => new RecordChange(
                Member.NoRow,
                now.Row,
                now.Facts.Visit,
                new(Cause.NewRecord, $"New: {now.Facts.Result}{At(now.Facts)}.")
            ))
        );
        changes.AddRange(
            gone.Select(was => new RecordChange(
                was.Row,
                Member.NoRow,
                was.Facts.Visit,
                new(Cause.RemovedRecord, $"Removed: {was.Facts.Result}{At(was.Facts)}.")
            ))
        );
        return new RecordChanges(changes);
    }

    private RecordChange Change(Record was, Record now)
    {
        if (was.Facts.Result != now.Facts.Result)
            return Changed(Cause.ChangedResult, $"The result{At(now.Facts)} {FromTo(was.Facts.Result, now.Facts.Result)}.");
        if (was.Facts.Range != now.Facts.Range)
            return Changed(
                Cause.ChangedRange,
                $"The range{At(now.Facts)} was {Or(was.Facts.Range)} and is now {Or(now.Facts.Range)}."
            );

        var limits = new[] { Role.ConcernLow, Role.ConcernHigh }.Select(role => columns.IndexOf(later.Roles[role]?.Name ?? ""));
        var cause = limits.Any(column => column >= 0 && was.Values[column] != now.Values[column])
            ? Cause.ChangedRange
            : Cause.ChangedResult;
        var differences = Differences(columns, was.Values, now.Values).DefaultIfEmpty("its visit or date is not");
        var detail = $"The value{At(now.Facts)} is the same, but {string.Join("; ", differences)}.";
        return Changed(cause, detail) with { IsSlight = true };

        RecordChange Changed(Cause why, string words) => new(was.Row, now.Row, now.Facts.Visit, new(why, words));

        static string Or(string range) => range.Length == 0 ? "missing" : range;
    }

    private List<Record> Read(Side side, string subject)
    {
        var compared = Find(side.Roles.Dataset, columns);
        var rows = side.Rows[subject].Where(row => parameter.Length == 0 || side.Parameters[row] == parameter);
        return
        [
            .. rows.Select(row => new Record(
                row,
                string.Concat(Values(side.Identity, row)).ToUpperInvariant(),
                RecordFacts.Of(side.Version.Counter.Describe(address, row)),
                Values(compared, row)
            )),
        ];
    }

    /// <param name="Kind">What it is a record of.</param>
    /// <param name="Values">Of the columns that both cuts have and the plan could read.</param>
    private sealed record Record(int Row, string Kind, RecordFacts Facts, string[] Values);

    private sealed class Side
    {
        public Side(TableVersion version, CellAddress address)
        {
            var dataset = version.Counter.DatasetOf(address);
            (Version, Roles) = (
                version,
                dataset == version.Counter.Data.Dataset ? version.Counter.Data.Roles : new RoleColumns(dataset)
            );

            // An event is known by the term as it was reported and by its start, which outlast a change of coding or severity.
            Column?[] identity =
            [
                Roles[Role.Parameter],
                Roles[Role.DerivedType],
                Roles[Role.BaselineType],
                Ending("TERM", "CMTRT"),
                Ending("ASTDT", "AESTDTC", "CMSTDTC"),
            ];
            Identity = [.. identity.OfType<Column>()];
            Parameters = Coded.FromText(Roles[Role.Parameter], DistinctValues.Key);
            Rows = RowsBySubject.GetValue(Roles.Require(Role.Subject), ids =>
                Enumerable.Range(0, dataset.RowCount).ToLookup(row => ids.Texts[ids.Codes[row]])
            );

            Column? Ending(params string[] ends) =>
                dataset.Columns.FirstOrDefault(column =>
                    Array.Exists(ends, end => column.Name.EndsWith(end, StringComparison.OrdinalIgnoreCase))
                );
        }

        public TableVersion Version { get; }

        public RoleColumns Roles { get; }

        public Column[] Identity { get; }

        public Coded<string> Parameters { get; }

        public ILookup<string, int> Rows { get; }
    }
}
