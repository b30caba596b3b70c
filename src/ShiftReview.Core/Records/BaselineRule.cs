using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>Where a record of a series stands against the subject's baseline.</summary>
internal enum Standing
{
    PostBaseline,

    /// <summary>The baseline record, or another that could have been it.</summary>
    Baseline,
    BeforeBaseline,
    OtherBaselineType,
}

/// <summary>Finds a series' baseline record and tells which records come after it. It never looks at a table's filter.</summary>
internal sealed class BaselineRule
{
    private readonly Timeline timeline;
    private readonly Coded<int> visitOf;
    private readonly Coded<bool> marked;
    private readonly Coded<bool> copied;
    private readonly Coded<bool> early;
    private readonly Coded<bool> analysed;
    private readonly Coded<int> typeOf;
    private readonly int type;
    private readonly int visit = -1;
    private readonly bool fallsBackOnDose;

    public BaselineRule(TableData data, BaselinePlan? plan)
    {
        var (roles, visits) = (data.Roles, data.Visits);
        (timeline, visitOf) = (data.Timeline, visits.Of);
        copied = CopiedRows.Of(roles);
        var baselineVisits = VisitNames.StudyBaselines(visits.Names);
        early = ByVisit(place => baselineVisits.Contains(visits.Names[place]) || VisitNames.IsScreening(visits.Names[place]));
        analysed = Coded.Flag(null);
        (typeOf, type) = ChooseType(data, plan?.Type);
        if ((plan?.Visit ?? Mapping(data)?.BaselineVisit) is { } named)
        {
            visit = visits.Require(named, data.Table.Mention);
            marked = ByVisit(place => place == visit);
            analysed = Coded.Flag(roles[Role.AnalysisFlag]);
            Description = $"the last usable record at {visits.Names[visit]}";
        }
        else if (roles[Role.BaselineFlag] is { } flag)
        {
            marked = Coded.Flag(flag);
            Description =
                Mapping(data)?.BaselineIsFirst == true && !roles.IsMapped(Role.BaselineFlag)
                    ? "the subject's first result"
                    : $"the last usable record flagged in {flag.Header}";
        }
        else
        {
            marked = ByVisit(place => baselineVisits.Contains(visits.Names[place]));
            fallsBackOnDose = timeline.HasStudyDays;
            string?[] ways =
            [
                marked.Values.Contains(true) ? "at the Baseline visit" : null,
                fallsBackOnDose ? "on or before the first dose" : null,
            ];
            Description = ways.Any(way => way is not null)
                ? $"the last usable record {string.Join(", or else ", ways.OfType<string>())}"
                : "";
        }

        Coded<bool> ByVisit(Func<int, bool> test) => new(visitOf.Codes, [.. visitOf.Values.Select(test)]);
    }

    /// <summary>Completes "Baseline is ..."; empty when nothing in the dataset marks a baseline record.</summary>
    public string Description { get; }

    public bool IsNamedVisit => visit >= 0;

    /// <summary>A sentence, with a space before it, for tables that count subjects who have no baseline record.</summary>
    public string WithoutBaseline =>
        Description.Length == 0 ? ""
        : IsNamedVisit ? " For a subject with no record at the baseline visit, earlier results are not used."
        : " For a subject with no baseline record, results from before treatment are not used.";

    /// <summary>The records that are flagged as baseline, or are at the baseline visit.</summary>
    public Coded<bool> Marked => marked;

    /// <param name="isUsable">Whether a row can serve as baseline. If none can, the last marked one still divides the series.</param>
    /// <param name="standings">Filled for each record of the series.</param>
    /// <returns>The baseline row, or <see cref="Member.NoRow"/>.</returns>
    public int Apply(ReadOnlySpan<int> series, Func<int, bool> isUsable, Span<Standing> standings)
    {
        var typed = type > 0 && HasType(series);
        for (var i = 0; i < series.Length; i++)
        {
            standings[i] =
                typed && typeOf[series[i]] != type ? Standing.OtherBaselineType
                : marked[series[i]] ? Standing.Baseline
                : Standing.PostBaseline;
        }

        var (chosen, merit) = Best(series, isUsable, standings);
        if (merit < 2 && fallsBackOnDose)
        {
            for (var i = 0; i < series.Length; i++)
            {
                if (standings[i] == Standing.PostBaseline && !copied[series[i]] && timeline.AgainstFirstDose(series[i]) <= 0)
                    standings[i] = Standing.Baseline;
            }

            (chosen, _) = Best(series, isUsable, standings);
        }

        for (var i = 0; i < (chosen < 0 ? series.Length : chosen); i++)
        {
            if (standings[i] == Standing.PostBaseline && (chosen >= 0 || IsBeforeTreatment(series[i])))
                standings[i] = Standing.BeforeBaseline;
        }

        return chosen < 0 ? Member.NoRow : series[chosen];
    }

    /// <summary>Whether every record is at a visit such as Week 4, so that none can be a baseline that is not marked as one.</summary>
    public static bool AllAreLater(TableData data) =>
        data.Roles[Role.Visit] is { } visits
        && visits.Texts.Skip(1).All(VisitNames.IsAfterBaseline)
        && Enumerable.Range(0, data.Dataset.RowCount).All(row => visits.Codes[row] != 0);

    public static InputException NoneFound(TableData data) =>
        new(
            $"{data.Table.Mention} cannot tell which records of {data.Dataset.FileName} are baseline: it has no baseline flag (ABLFL, LBBLFL), no visit named Baseline "
                + $"and no date of first dose. Say which visit is baseline. The visits are: {Names.List(data.Visits.Names.Where(name => name.Length > 0))}."
        );

    public static string WhyNot(Standing standing) =>
        standing switch
        {
            Standing.Baseline => "A baseline record, but not the last usable one.",
            Standing.BeforeBaseline => "Not after baseline.",
            _ => "Belongs to another baseline type.",
        };

    private static DatasetPlan? Mapping(TableData data) =>
        data.Plan.Datasets.FirstOrDefault(mapping => mapping.Name == data.Dataset.Name);

    private (int Index, int Merit) Best(ReadOnlySpan<int> series, Func<int, bool> isUsable, Span<Standing> standings)
    {
        var best = (Index: -1, Merit: 0);
        for (var i = 0; i < series.Length; i++)
        {
            if (standings[i] != Standing.Baseline)
                continue;
            var merit =
                !isUsable(series[i]) ? 1
                : analysed[series[i]] ? 3
                : 2;
            if (merit >= best.Merit)
                best = (i, merit);
        }

        return best;
    }

    /// <summary>For a subject with no baseline record, whose screening results must not pass for post-baseline ones.</summary>
    private bool IsBeforeTreatment(int row) =>
        IsNamedVisit
            ? visitOf[row] < visit
            : timeline.AgainstFirstDose(row) switch
            {
                < 0 => true,
                > 0 => false,
                _ => early[row],
            };

    private bool HasType(ReadOnlySpan<int> series)
    {
        foreach (var row in series)
        {
            if (typeOf[row] > 0)
                return true;
        }

        return false;
    }

    /// <returns>Type 0 when there is nothing to choose between.</returns>
    private static (Coded<int> TypeOf, int Type) ChooseType(TableData data, string? chosen)
    {
        var column = chosen is null ? data.Roles[Role.BaselineType] : data.Roles.Require(Role.BaselineType);
        var types = new DistinctValues(column);
        var names = types.Names.Skip(1).Order(NaturalOrder.Instance).ToList();
        var found = $"column {column?.Name} of {data.Dataset.FileName} has {Names.List(names)}";
        if (chosen is null && names.Count > 1)
        {
            throw new InputException(
                $"{data.Table.Mention} would mix baselines: {found}. Choose one with \"baseline\": {{\"type\": \"{names[0]}\"}}."
            );
        }

        if (chosen is not null && types.PlaceOf(chosen) <= 0)
        {
            throw new InputException(
                $"{data.Table.Mention} names the baseline type \"{chosen}\", but {found}.{Names.Suggest(chosen, names)}"
            );
        }

        return (types.Of, names.Count > 1 ? types.PlaceOf(chosen!) : 0);
    }
}
