using System.Runtime.CompilerServices;
using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>The checks that judge each record by itself: its result, unit, limits, flag and date. Copied records are passed over.</summary>
internal sealed class ResultChecks
{
    private readonly TableData data;
    private readonly Measurements measured;
    private readonly RangeClassifier derived;
    private readonly Coded<bool> copied;
    private readonly Coded<int> flags;
    private readonly Coded<bool> strayFlags;
    private readonly Coded<bool> unreadableDates;

    /// <param name="usesFlags">Whether the category column is meant to hold range flags.</param>
    public ResultChecks(TableData data, bool usesFlags)
    {
        (this.data, measured, copied) = (data, data.Measurements, CopiedRows.Of(data.Roles));
        derived = new RangeClassifier(measured);
        flags = Coded.FromText(data.Roles[Role.Category], FlagValues.RangeLevel);
        var flagColumn = usesFlags ? data.Roles[Role.Category] : null;
        strayFlags = Coded.FromText(flagColumn, flag => flag.Length > 0 && FlagValues.RangeLevel(flag) == Classifier.Missing);

        var dates = data.Roles[Role.Date];
        unreadableDates = new(dates?.Codes, [.. (dates?.Moments ?? [Moment.Unknown]).Select((moment, code) => code > 0 && !moment.IsKnown)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(LabParameter parameter, Suspects suspects)
    {
        var test = new RecognisedTest(data.Roles, parameter.Code, parameter.Rows);
        var believable = test.Kinds.Select(kind => ExtremeValues.For(kind, parameter.Code)).ToArray();
        var (uses, isNumeric, expectsLimits) = (new int[believable.Length], false, measured.HasLimits);
        var disagreeing = suspects[DataCheck.FlagDisagrees];
        List<int> words = [];
        foreach (var row in parameter.Rows)
        {
            if (copied[row]) continue;
            if (strayFlags[row]) suspects[DataCheck.NoCategory].Add(row);
            if (unreadableDates[row]) suspects[DataCheck.UnreadableDate].Add(row);

            var (low, high) = (measured.Low[row], measured.High[row]);
            if (low > high) suspects[DataCheck.ReversedLimits].Add(row);
            if (measured.Result(row) is not { } result)
            {
                isNumeric |= (low ?? high) is not null;
                if (measured.Text(row).Length > 0) words.Add(row);
                continue;
            }

            var kind = test.KindOf(row);
            uses[kind]++;
            if (!result.IsExact) suspects[DataCheck.Bound].Add(row);
            if (expectsLimits && (low ?? high) is null) suspects[DataCheck.MissingLimits].Add(row);
            var isImplausible = believable[kind] is { } limits
                ? result.Greatest < limits.Low || result.Least > limits.High
                : result.Greatest < 0 && low >= 0;
            if (isImplausible) suspects[DataCheck.Implausible].Add(row);

            if (flags[row] != Classifier.Missing && derived.Classify(row, row) is not Classifier.Missing and var level && level != flags[row])
            {
                disagreeing.Add(row);
            }
        }

        // A test that is reported in words, such as the colour of urine, has no numbers to miss.
        if (isNumeric || uses.Sum() >= words.Count) suspects[DataCheck.NotANumber].AddRange(words);
        if (uses.Length > 1) CheckUnits(parameter, test, uses, suspects);
    }

    private static bool AreOneUnit(string one, string other) => Measurements.SameUnit(one, other) || Units.AreAlike(one, other);

    private void CheckUnits(LabParameter parameter, RecognisedTest test, int[] uses, Suspects suspects)
    {
        var usual = test.Kinds.Zip(uses).Where(kind => kind.First.Unit.Length > 0).GroupBy(kind => kind.First.Unit, StringComparer.OrdinalIgnoreCase)
            .MaxBy(unit => unit.Sum(kind => kind.Second))?.Key ?? "";
        var isOdd = test.Kinds.Select(kind => !AreOneUnit(kind.Unit, usual)).ToArray();
        if (!isOdd.Contains(true)) return;

        foreach (var row in parameter.Rows)
        {
            if (!copied[row] && isOdd[test.KindOf(row)] && measured.Result(row) is not null) suspects[DataCheck.MixedUnits].Add(row);
        }
    }
}
