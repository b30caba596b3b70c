using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>Numbers the visits in the plan's order, and flags the baseline records.</summary>
internal static class VisitMapping
{
    public static void Apply(Draft draft)
    {
        if (draft.Plan.Visits.Count > 0)
            Number(draft);
        if (draft.Plan.BaselineVisit is { } name)
        {
            var visits = new Visits(draft.Roles);
            var baseline = visits.Require(name, draft.Plan.Mention);
            Flag(draft, row => visits.Of[row] == baseline);
        }
        else if (draft.Plan.BaselineIsFirst)
        {
            Flag(draft, FirstResults(draft).Contains);
        }
    }

    /// <summary>The listed visits, with each other one put after the last listed visit that its name shows to be earlier.</summary>
    public static List<string> Order(IReadOnlyList<string> listed, IEnumerable<string> found)
    {
        List<string> order = [.. listed];
        var known = listed.Select(DistinctValues.Key).ToHashSet();
        var added = found.Where(name => name.Length > 0 && known.Add(DistinctValues.Key(name))).ToList();
        var timing = listed.Concat(added).Distinct().ToDictionary(name => name, VisitNames.Timing);
        foreach (var visit in added.OrderBy(name => timing[name]).ThenBy(name => name, NaturalOrder.Instance))
        {
            order.Insert(order.FindLastIndex(other => IsEarlier(other, visit)) + 1, visit);
        }

        return order;

        bool IsEarlier(string one, string other) =>
            timing[one] != timing[other] ? timing[one] < timing[other] : NaturalOrder.Instance.Compare(one, other) < 0;
    }

    private static void Number(Draft draft)
    {
        var roles = draft.Roles;
        var column = roles[Role.VisitOrder] is { } numbers && roles[Role.Visit] is null ? numbers : roles.Require(Role.Visit);
        var order = Order(draft.Plan.Visits, column.Texts);
        var places = order
            .Index()
            .DistinctBy(visit => DistinctValues.Key(visit.Item))
            .ToDictionary(visit => DistinctValues.Key(visit.Item), visit => visit.Index + 1.0);
        draft.Set(Role.Visit, column);
        draft.Set(
            Role.VisitOrder,
            column.MapNumbers(Draft.NameOf(Role.VisitOrder), name =>
                name.Length == 0 ? double.NaN : places[DistinctValues.Key(name)]
            )
        );

        var added = order
            .Index()
            .Where(visit => !draft.Plan.Visits.Contains(visit.Item) && !VisitNames.IsUnscheduled(visit.Item))
            .Select(visit => visit.Index == 0 ? $"{visit.Item} first" : $"{visit.Item} after {order[visit.Index - 1]}")
            .ToList();
        if (added.Count > 0)
        {
            draft.Warn(
                $"Visits that the mapping does not list were placed by their names ({Names.List(added, 10)}). Check the order of visits in the mapping."
            );
        }
    }

    private static void Flag(Draft draft, Func<int, bool> isBaseline)
    {
        var flags = Column.FromTexts(
            Draft.NameOf(Role.BaselineFlag),
            Enumerable.Range(0, draft.RowCount).Select(row => isBaseline(row) ? "Y" : "")
        );

        // What the file says about baseline was worked out from another record.
        draft.Clear(Role.BaselineCategory);
        draft.Clear(Role.BaselineGrade);
        draft.Clear(Role.BaselineValue);
        draft.Clear(Role.BaselineFlag);
        draft.Set(Role.BaselineFlag, flags);
    }

    private static HashSet<int> FirstResults(Draft draft)
    {
        var roles = draft.Roles;
        var (subjects, tests, visits) = (
            roles.Require(Role.Subject),
            new DistinctValues(roles.Require(Role.Parameter)).Of,
            new Visits(roles).Of
        );
        var dates = new Coded<Moment>(roles[Role.Date]?.Codes, roles[Role.Date]?.Moments ?? [Moment.Unknown]);
        var (measured, categories) = (new Measurements(roles), Coded.FromText(roles[Role.Category], text => text.Length > 0));
        var first = new Dictionary<(int, int), int>();
        for (var row = 0; row < draft.RowCount; row++)
        {
            if (measured.Result(row) is null && !categories[row])
                continue;
            var series = (subjects.Codes[row], tests[row]);
            if (!first.TryGetValue(series, out var earlier) || IsBefore(row, earlier))
                first[series] = row;
        }

        return [.. first.Values];

        bool IsBefore(int row, int other) =>
            dates[row].Latest < dates[other].Earliest
            || (dates[row].Earliest <= dates[other].Latest && visits[row] < visits[other]);
    }
}
