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
    private const double Margin = 1e-12;

    private readonly TableData data;
    private readonly Measurements measured;
    private readonly RangeClassifier derived;
    private readonly Coded<bool> copied;
    private readonly Coded<int> flags;
    private readonly Coded<bool> strayFlags;
    private readonly Coded<bool> unreadableDates;
    private readonly Coded<double> values;
    private readonly Coded<double> lows;
    private readonly Coded<double> highs;

    /// <param name="usesFlags">Whether the category column is meant to hold range flags.</param>
    public ResultChecks(TableData data, bool usesFlags)
    {
        (this.data, measured, copied) = (data, data.Measurements, CopiedRows.Of(data.Roles));
        derived = new RangeClassifier(measured);
        flags = Coded.FromText(data.Roles[Role.Category], FlagValues.RangeLevel);
        var flagColumn = usesFlags ? data.Roles[Role.Category] : null;
        strayFlags = Coded.FromText(flagColumn, flag => flag.Length > 0 && FlagValues.RangeLevel(flag) == Classifier.Missing);

        values = Coded.Numbers(data.Roles[Role.Value]);
        lows = new(measured.Low.Codes, Array.ConvertAll(measured.Low.Values, limit => (double?)limit ?? double.NaN));
        highs = new(measured.High.Codes, Array.ConvertAll(measured.High.Values, limit => (double?)limit ?? double.NaN));

        var dates = data.Roles[Role.Date];
        unreadableDates = new(
            dates?.Codes,
            [.. (dates?.Moments ?? [Moment.Unknown]).Select((moment, code) => code > 0 && !moment.IsKnown)]
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(LabParameter parameter, Suspects suspects)
    {
        var test = new RecognisedTest(data.Roles, parameter.Code, parameter.Rows);
        var believable = test.Kinds.Select(kind => ExtremeValues.For(kind, parameter.Code)).ToArray();
        var roughly = Array.ConvertAll(believable, limits =>
            ((double?)limits?.Low ?? 0, (double?)limits?.High ?? double.MaxValue)
        );
        var (uses, isNumeric, expectsLimits) = (new int[believable.Length], false, measured.HasLimits);
        var disagreeing = suspects[DataCheck.FlagDisagrees];
        List<int> words = [];
        foreach (var row in parameter.Rows)
        {
            if (copied[row])
                continue;
            if (strayFlags[row])
                suspects[DataCheck.NoCategory].Add(row);
            if (unreadableDates[row])
                suspects[DataCheck.UnreadableDate].Add(row);

            var kind = test.KindOf(row);
            if (IsPlainlySound(row, roughly[kind]))
            {
                uses[kind]++;
                continue;
            }

            var (low, high) = (measured.Low[row], measured.High[row]);
            if (low > high)
                suspects[DataCheck.ReversedLimits].Add(row);
            if (measured.Result(row) is not { } result)
            {
                isNumeric |= (low ?? high) is not null;
                if (measured.Text(row).Length > 0)
                    words.Add(row);
                continue;
            }

            uses[kind]++;
            if (!result.IsExact)
                suspects[DataCheck.Bound].Add(row);
            if (expectsLimits && (low ?? high) is null)
                suspects[DataCheck.MissingLimits].Add(row);
            var isImplausible = believable[kind] is { } limits
                ? result.Greatest < limits.Low || result.Least > limits.High
                : result.Greatest < 0 && low >= 0;
            if (isImplausible)
                suspects[DataCheck.Implausible].Add(row);

            if (
                flags[row] != Classifier.Missing
                && derived.Classify(row, row) is not Classifier.Missing and var level
                && level != flags[row]
            )
            {
                disagreeing.Add(row);
            }
        }

        // A test that is reported in words, such as the colour of urine, has no numbers to miss.
        if (isNumeric || uses.Sum() >= words.Count)
            suspects[DataCheck.NotANumber].AddRange(words);
        if (uses.Length > 1)
            CheckUnits(parameter, test, uses, suspects);
    }

    private static bool AreOneUnit(string one, string other) => Measurements.SameUnit(one, other) || Units.AreAlike(one, other);

    /// <summary>Settles most records in binary arithmetic. Whatever is near a limit, or is at all odd, is left to the exact checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainlySound(int row, (double Low, double High) believable)
    {
        var (value, low, high) = (values[row], lows[row], highs[row]);
        var (least, greatest) = (value * (1 - Margin), value * (1 + Margin));
        if (
            !(least > believable.Low && greatest < believable.High && value < 1e14)
            || low >= high
            || (double.IsNaN(low) && double.IsNaN(high))
        )
            return false;

        var level =
            greatest < low ? RangeClassifier.Low
            : least > high ? RangeClassifier.High
            : least <= low || greatest >= high ? Classifier.Missing
            : RangeClassifier.Normal;
        return flags[row] == Classifier.Missing || flags[row] == level;
    }

    private void CheckUnits(LabParameter parameter, RecognisedTest test, int[] uses, Suspects suspects)
    {
        var usual = test.Kinds.Zip(uses)
            .Where(kind => kind.First.Unit.Length > 0)
            .GroupBy(kind => kind.First.Unit, StringComparer.OrdinalIgnoreCase)
            .MaxBy(unit => unit.Sum(kind => kind.Second))
            ?.Key
            ?? "";
        var isOdd = test.Kinds.Select(kind => !AreOneUnit(kind.Unit, usual)).ToArray();
        if (!isOdd.Contains(true))
            return;

        foreach (var row in parameter.Rows)
        {
            if (!copied[row] && isOdd[test.KindOf(row)] && measured.Result(row) is not null)
                suspects[DataCheck.MixedUnits].Add(row);
        }
    }
}
