using ShiftReview.Core.Classification;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Safety;

/// <summary>Counts the subjects who became low, and those who became high, among those who were not so at baseline.</summary>
internal sealed class EmergentCounter : SafetyCounter
{
    public const string Low = "Low";
    public const string High = "High";
    public const string AtRisk = "At risk";

    private readonly Scale scale;
    private readonly Classifier classifier;
    private readonly bool carriesBaseline;

    public EmergentCounter(TableData data, EmergentTablePlan plan)
        : base(data, plan)
    {
        scale = Scale.Range(data, plan.Flags);
        classifier = Scale.RangeClassifierFor(data, plan.Flags);
        carriesBaseline = (classifier.CarriesBaseline && !Baseline.IsNamedVisit) || Baseline.Description.Length == 0;
        var readsBaseline = classifier.CarriesBaseline || (classifier is RangeClassifier && data.Roles.Has(Role.BaselineValue));
        if (Baseline.Description.Length == 0 && !readsBaseline && !HasNoBaseline)
            throw BaselineRule.NoneFound(data);
    }

    public override TableResult Count(CancellationToken cancellation)
    {
        var (sections, warnings) = CountEach(Data.Records.Parameters, Count, cancellation);
        var carried =
            carriesBaseline && scale.BaselineColumn is { } column ? $" The baseline category is as supplied in {column}." : "";
        string[] footnotes =
        [
            $"{scale.Footnote}{carried} {RecordsFootnote}",
            "At risk are the subjects with a post-baseline category who were not already abnormal that way; no baseline counts as not abnormal. "
                + "Percentages are of those at risk. A subject who was ever low and ever high counts in both.",
        ];
        return Result("Treatment-emergent low and high results", sections, footnotes, warnings);
    }

    public override Explanation Explain(CellAddress address, int subject)
    {
        if (Data.Records.Find(address.Parameter) is not { } parameter)
            return NoSuchPage;

        var records = RecordsOf(parameter);
        records.Load(subject);
        var (low, high) = Find(records, null);
        var explained = records.Explain(Judge, ReasonCounted, "Neither the lowest nor the highest result after baseline.");
        if (low.LeftOut is not (null or SafetyBlock.AlreadyAbnormal))
            return new Explanation(NotCounted(subject, low.LeftOut), explained);

        var why = new Why();
        var level = BaselineLevel(records, why);
        var baseline =
            level == Classifier.Missing ? "no baseline category" : $"{Axis.Range.Levels[level]} at baseline ({why.Text})";
        return new Explanation($"In {ArmOf(subject)}, with {baseline}: {InWords(low, Low)}; {InWords(high, High)}.", explained);

        Judgement Judge(int row)
        {
            var comparison = new Why();
            var category = classifier.Classify(row, records.BaselineRow, comparison);
            return new Judgement(category == Classifier.Missing ? "" : Axis.Range.Levels[category], comparison.Text);
        }

        string? ReasonCounted(int row) =>
            row == low.Row && row == high.Row ? "The lowest and the highest result after baseline."
            : row == low.Row ? "The lowest result after baseline."
            : row == high.Row ? "The highest result after baseline."
            : null;
    }

    private static string InWords(Finding finding, string side) =>
        finding.LeftOut is not null ? $"not at risk of {side}"
        : finding.Level > 0 ? $"counted as {side}"
        : $"at risk of {side} but never so";

    private LaterRecords RecordsOf(LabParameter parameter) =>
        new(Data, Baseline, parameter, row => classifier.ClassifyBaseline(row) != Classifier.Missing);

    private SectionBuilder? Count(LabParameter parameter, Unclassified unclassified)
    {
        var records = RecordsOf(parameter);
        var subjects = Data.Population.Subjects.Count;
        var (lows, highs) = (new Finding[subjects], new Finding[subjects]);
        for (var subject = 0; subject < subjects; subject++)
        {
            records.Load(subject);
            (lows[subject], highs[subject]) = Find(records, unclassified);
        }

        if (!records.HasAny)
            return null;

        var section = StartSection(parameter.Heading());
        var address = new CellAddress(Data.Table.Id, Parameter: parameter.Code);
        new SafetyBlock(section, Data.Population, address with { Block = Low, Category = AtRisk }, Low, lows).AddLevel(
            address with
            {
                Category = Low,
            },
            "Became low",
            1,
            ShiftDirection.Down
        );
        new SafetyBlock(section, Data.Population, address with { Block = High, Category = AtRisk }, High, highs).AddLevel(
            address with
            {
                Category = High,
            },
            "Became high",
            1,
            ShiftDirection.Up
        );
        return section;
    }

    private (Finding Low, Finding High) Find(LaterRecords records, Unclassified? unclassified)
    {
        var (lowest, highest) = ((Level: int.MaxValue, Row: Member.NoRow), (Level: int.MinValue, Row: Member.NoRow));
        foreach (var row in records.Rows)
        {
            var level = classifier.Classify(row, records.BaselineRow);
            if (level == Classifier.Missing)
            {
                classifier.Classify(row, records.BaselineRow, unclassified?.Why);
                unclassified?.Add(row);
                continue;
            }

            if (level < lowest.Level || (level == lowest.Level && IsFurther(row, lowest.Row, down: true)))
                lowest = (level, row);
            if (level > highest.Level || (level == highest.Level && IsFurther(row, highest.Row, down: false)))
                highest = (level, row);
        }

        if (lowest.Row == Member.NoRow)
            return (records.Unjudged, records.Unjudged);

        var baseline = BaselineLevel(records, null);
        return (Toward(RangeClassifier.Low, lowest), Toward(RangeClassifier.High, highest));

        Finding Toward(int side, (int Level, int Row) extreme) =>
            new(
                extreme.Level == side ? 1 : 0,
                extreme.Row,
                records.BaselineRow,
                baseline == side ? SafetyBlock.AlreadyAbnormal : null
            );
    }

    private int BaselineLevel(LaterRecords records, Why? why)
    {
        if (!carriesBaseline)
            return records.BaselineRow == Member.NoRow
                ? Classifier.Missing
                : classifier.ClassifyBaseline(records.BaselineRow, why);

        foreach (var row in records.Rows)
        {
            if (classifier.CarriedBaseline(row, why) is not Classifier.Missing and var level)
                return level;
        }

        return Classifier.Missing;
    }
}
