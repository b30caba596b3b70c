using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Safety;

/// <summary>Counts the subjects who reached each of the FDA's abnormality levels after baseline.</summary>
internal sealed class OutlierCounter : SafetyCounter
{
    private static readonly RuleSet Criteria = FdaLevels.April2025;

    public OutlierCounter(TableData data, OutlierTablePlan plan)
        : base(data, plan)
    {
        if (!data.Measurements.HasResults)
            data.Roles.Require(Role.Value);
    }

    public override TableResult Count(CancellationToken cancellation)
    {
        var graders = Data.Records.Parameters.ToDictionary(parameter => parameter, GradersOf);
        var covered = Data.Records.Parameters.Where(parameter => graders[parameter].Length > 0).ToList();
        var (sections, warnings) = CountEach(
            covered,
            (parameter, unclassified) => Count(parameter, graders[parameter], unclassified),
            cancellation
        );

        var others = Data.Records.Parameters.Except(covered).Where(PassesFilter).Select(parameter => parameter.Code).ToList();
        string[] notGraded =
            others.Count == 0
                ? []
                : [$"Not graded, as the criteria have no levels for them or they were not recognised: {Names.List(others, 40)}."];
        string[] footnotes =
        [
            $"Levels are those of the {Criteria.Source}, with limits converted to each result's unit. {RecordsFootnote}",
            "Levels are cumulative: a subject at Level 3 also counts at Levels 1 and 2. "
                + "Percentages are of the subjects with a post-baseline result that can be judged.",
            .. notGraded,
        ];
        return Result(
            "Subjects with results beyond the FDA's abnormality levels",
            sections,
            footnotes,
            [.. warnings, .. notGraded]
        );
    }

    public override Explanation Explain(CellAddress address, int subject)
    {
        if (Data.Records.Find(address.Parameter) is not { } parameter || GradersOf(parameter) is not [var first, ..] graders)
            return NoSuchPage;

        // A header has no block, and is explained by the first.
        var grader = Array.Find(graders, each => each.Rule.Direction.ToString() == address.Block) ?? first;
        var records = new LaterRecords(Data, Baseline, parameter, grader.HasResult);
        records.Load(subject);
        var finding = Find(records, grader, null);
        var explained = records.Explain(
            Judge,
            row => row == finding.Row ? "The most extreme result after baseline." : null,
            "Not the most extreme result."
        );
        if (finding.LeftOut is not null)
            return new Explanation(NotCounted(subject, finding.LeftOut), explained);

        var (reached, comparison) = Judge(finding.Row);
        var block = $"{ArmOf(subject)} for {grader.Rule.Direction}";
        var place = finding.Level == 0 ? $"In the denominator of {block}, at no level" : $"Counted up to {reached} in {block}";
        return new Explanation($"{place} ({comparison}).", explained);

        Judgement Judge(int row)
        {
            var why = new Why();
            var level = LevelOf(grader.Judge(row, records.BaselineRow, why));
            return new Judgement(
                level switch
                {
                    null => "",
                    0 => "No level",
                    _ => LevelName(level.Value),
                },
                why.Text
            );
        }
    }

    private static string LevelName(int level) => $"Level {Figures.Whole(level)}";

    /// <summary>Levels are cumulative, so "&gt;500" counts at those that it is sure to have reached.</summary>
    private static int? LevelOf(Verdict? verdict) => verdict is { Least: > 0 and var sure } ? sure : verdict?.Level;

    private static bool IsDown(Rule rule) => rule.Direction is RuleDirection.Low or RuleDirection.Decrease;

    private RecordGrader[] GradersOf(LabParameter parameter)
    {
        var test = new RecognisedTest(Data.Roles, parameter.Code, parameter.Rows);
        return [.. Criteria.Rules.Where(rule => rule.Analyte == test.Analyte).Select(rule => new RecordGrader(Data, test, rule))];
    }

    private bool PassesFilter(LabParameter parameter) => parameter.Rows.ToArray().Any(Data.Filter.Passes);

    private SectionBuilder? Count(LabParameter parameter, RecordGrader[] graders, Unclassified unclassified)
    {
        var records = new LaterRecords(Data, Baseline, parameter, graders[0].HasResult);
        var findings = Array.ConvertAll(graders, _ => new Finding[Data.Population.Subjects.Count]);
        for (var subject = 0; subject < findings[0].Length; subject++)
        {
            records.Load(subject);
            for (var block = 0; block < graders.Length; block++)
                findings[block][subject] = Find(records, graders[block], unclassified);
        }

        if (!records.HasAny)
            return null;

        var section = StartSection(parameter.Heading());
        foreach (var (grader, found) in graders.Zip(findings))
            AddBlock(section, parameter, grader, found);
        return section;
    }

    private void AddBlock(SectionBuilder section, LabParameter parameter, RecordGrader grader, Finding[] findings)
    {
        // A limit for fasting samples exists for this parameter only if some were taken fasting.
        var hasFasting =
            grader.Rule.Steps.Any(step => step.When == Circumstance.Fasting) && parameter.Rows.ToArray().Any(grader.IsFasting);
        var rule = grader.Rule with
        {
            Steps = [.. grader.Rule.Steps.Where(step => hasFasting || step.When != Circumstance.Fasting)],
        };
        var address = new CellAddress(Data.Table.Id, Block: rule.Direction.ToString(), Parameter: parameter.Code);
        var block = new SafetyBlock(section, Data.Population, address with { Category = Evaluable }, address.Block, findings);
        for (var level = 1; level <= FdaLevels.Highest; level++)
        {
            var name = LevelName(level);
            if (rule.Describe(level, grader.Unit) is { Length: > 0 } limits)
                block.AddLevel(
                    address with
                    {
                        Category = name,
                    },
                    $"{name}: {limits}",
                    level,
                    IsDown(rule) ? ShiftDirection.Down : ShiftDirection.Up
                );
            else
                block.AddBlank(address with { Category = name }, $"{name}: not defined");
        }

        if (rule.Note.Length > 0)
            section.Notes.Add(rule.Note);

        var unmeasured = rule.DependsOnBaseline
            ? findings.Count(found => found.LeftOut is null && grader.Baseline(found.Row, found.BaselineRow) is null)
            : 0;
        if (unmeasured > 0)
            section.Notes.Add(
                $"{rule.Direction}: the denominator includes {Names.Count(unmeasured, "subject")} with no baseline, who can reach no level."
            );
    }

    private Finding Find(LaterRecords records, RecordGrader grader, Unclassified? unclassified)
    {
        var (best, down) = ((Level: -1, Row: Member.NoRow), IsDown(grader.Rule));
        foreach (var row in records.Rows)
        {
            if (LevelOf(grader.Judge(row, records.BaselineRow)) is not { } level)
            {
                grader.Judge(row, records.BaselineRow, unclassified?.Why);
                unclassified?.Add(row);
            }
            else if (level > best.Level || (level == best.Level && IsFurther(row, best.Row, down)))
            {
                best = (level, row);
            }
        }

        return best.Row == Member.NoRow ? records.Unjudged : new Finding(best.Level, best.Row, records.BaselineRow);
    }
}
