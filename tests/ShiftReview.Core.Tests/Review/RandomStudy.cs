using CsCheck;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Review;

/// <summary>A small, messy study with one table of any type. Each record has a time of its own, so file order decides nothing.</summary>
internal sealed record RandomStudy(string[] Subjects, string[] Records, string Table)
{
    private static readonly string[] Visits = ["Screening", "Baseline", "Week 1", "Week 2", "Unscheduled"];

    private static readonly Gen<string> Tables = OneOf(
        "'type': 'shift'",
        "'type': 'shift', 'timepoint': 'highest', 'where': [{'column': 'KEEP', 'in': ['Y']}]",
        "'type': 'shift', 'timepoint': 'worst', 'missing': 'show', 'denominator': 'population'",
        "'type': 'shift', 'by': ['SEX'], 'denominator': 'baseline', 'test': 'cmh'",
        "'type': 'shift', 'carryForward': true, 'scale': 'grade-high'",
        "'type': 'emergent'",
        "'type': 'outliers'",
        "'type': 'hys-law'",
        "'type': 'summary', 'blocks': [{'type': 'lab-categories'}, {'type': 'shift', 'id': 's'}]",
        "'type': 'summary', 'blocks': [{'type': 'continuous', 'variable': 'AVAL', 'by': ['PARAMCD', 'AVISIT'], 'statistics': ['mean', 'max']}]",
        "'type': 'summary', 'blocks': [{'type': 'categorical', 'variable': 'AVISIT', 'events': true, 'missing': 'show', 'where': [{'column': 'KEEP', 'in': ['Y']}]}]",
        "'type': 'summary', 'blocks': [{'type': 'categorical', 'variable': 'KEEP', 'by': ['SEX'], 'denominator': 'group', 'missing': 'show', 'test': 'fisher'}]",
        "'type': 'summary', 'blocks': [{'type': 'binomial', 'variable': 'KEEP', 'response': ['Y']}]"
    );

    private static readonly Gen<string> Subject = Gen.Select(
        OneOf("I", "II"),
        OneOf("F", "M"),
        OneOf("Y", "Y", "Y", "N"),
        (arm, sex, safety) => $"{arm},{sex},{safety}"
    );

    private static readonly Gen<string> Outcome = Gen.Select(
        OneOf("0.5", "2", "4.5", "9", "30", "<1", ""),
        OneOf("4.5", "4.5", "10"),
        OneOf("Y", "Y", ""),
        (result, high, keep) => $"{result},{high},{keep}"
    );

    public Plan Plan =>
        TestStudy.Plan(
            $"{{'population': {{'dataset': 'adsl', 'where': [{{'column': 'SAFFL', 'in': ['Y']}}]}}, 'tables': [{{'id': 't', 'dataset': 'adlb', {Table}}}]}}"
        );

    public DataCut Cut =>
        new([
            TestStudy.Dataset("adsl", string.Join('\n', Subjects.Prepend("USUBJID,TRT01A,SEX,SAFFL"))),
            TestStudy.Dataset(
                "adlb",
                string.Join('\n', Records.Prepend("USUBJID,PARAMCD,AVISIT,AVISITN,ADTM,ABLFL,AVALU,ANRLO,AVAL,ANRHI,KEEP"))
            ),
        ]);

    public static void ForAll(Action<RandomStudy, PCG> property, int cases = 200)
    {
        var random = new PCG(7, 2026);
        for (var i = 0; i < cases; i++)
        {
            // S0 is always in the population and has both liver tests, without which a table is refused.
            string[] subjects =
            [
                "S0,I,F,Y",
                .. Enumerable.Range(1, 6).Select(id => FormattableString.Invariant($"S{id},{Draw(Subject, random)}")),
            ];
            string[] anchors =
            [
                "S0,ALT,Baseline,1,2024-12-30T00:00:00,Y,U/L,1,2,4.5,Y",
                "S0,BILI,Baseline,1,2024-12-30T00:00:00,Y,U/L,1,2,4.5,Y",
            ];
            var records = Enumerable.Range(0, Draw(Gen.Int[20, 80], random)).Select(minute => Record(minute, random));
            property(new RandomStudy(subjects, [.. anchors, .. records], Draw(Tables, random)), random);
        }
    }

    /// <summary>The next transfer: some results, ranges and subjects changed, some records removed and added, and perhaps another plan.</summary>
    public RandomStudy Next(PCG random) =>
        new(
            [Subjects[0], .. Subjects.Skip(1).Select(line => Chance(random, 6) ? $"{line[..2]},{Draw(Subject, random)}" : line)],
            [
                .. Records.Take(2),
                .. Records
                    .Skip(2)
                    .Where(_ => !Chance(random, 10))
                    .Select(line =>
                        Chance(random, 8) ? $"{string.Join(',', line.Split(',')[..^3])},{Draw(Outcome, random)}" : line
                    ),
                .. Enumerable.Range(100, 5).Select(minute => Record(minute, random)),
            ],
            Chance(random, 3) ? Draw(Tables, random) : Table
        );

    public RandomStudy Shuffled(PCG random) =>
        new(Draw(Gen.Shuffle(Subjects.ToArray()), random), Draw(Gen.Shuffle(Records.ToArray()), random), Table);

    private static string Record(int minute, PCG random)
    {
        var (subject, test, visit) = (
            Draw(Gen.Int[0, 7], random),
            Draw(OneOf("ALT", "BILI"), random),
            Draw(Gen.Int[0, 4], random)
        );
        var time = new DateTime(2025, 1, 1).AddDays(7 * visit).AddMinutes(minute);
        return FormattableString.Invariant(
            $"S{subject},{test},{Visits[visit]},{visit},{time:s},{(visit == 1 ? "Y" : "")},U/L,1,{Draw(Outcome, random)}"
        );
    }

    private static bool Chance(PCG random, int oneIn) => Draw(Gen.Int[1, oneIn], random) == 1;

    private static T Draw<T>(Gen<T> values, PCG random) => values.Generate(random, null, out _);

    private static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);
}
