using ShiftReview.Core.Criteria;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Classification;

/// <summary>A plan's scale bound to a dataset.</summary>
/// <param name="Title">What is classified, for the table's default title.</param>
/// <param name="Footnote">Where the levels come from.</param>
/// <param name="BaselineColumn">The column that carries the baseline level, if there is one.</param>
internal sealed record Scale(string Title, string Footnote, Func<LabParameter, Classifier> For, string? BaselineColumn = null)
{
    public static Scale Of(TableData data, ShiftTablePlan plan)
    {
        var scale = plan.Scale.From switch
        {
            NamedScale.Range => Range(data, plan.Flags),
            NamedScale.Concern => Concern(data, plan.Flags),
            NamedScale.Change => Change(data, plan.Flags),
            NamedScale.GradeHigh or NamedScale.GradeLow => Grades(data, plan, plan.Scale.From == NamedScale.GradeLow),
            _ => plan.Scale.IsBanded ? Bands(data, plan.Scale) : Listed(data, plan),
        };
        return plan.Scale.From is not null && plan.Scale.Levels.Count > 0 ? Collapsed(scale, plan) : scale;
    }

    /// <summary>Low, Normal and High. Its classifier is the same for every parameter.</summary>
    public static Scale Range(TableData data, FlagSource flags)
    {
        const string Title = "normal-range category";
        var classifier = RangeClassifierFor(data, flags);
        if (FlagColumns(data.Roles, flags) is ({ } column, var baseline))
            return new Scale(Title, $"Categories are as supplied in {column.Header}.", _ => classifier, baseline?.Header);

        if (!data.Measurements.HasResults)
            data.Roles.Require(Role.Value);
        if (data.Plan.ReferenceRanges is null && data.Roles[Role.Low] is null)
            data.Roles.Require(Role.High);
        var source = data.Plan.ReferenceRanges is { } file
            ? $"the normal range in {file.Dataset} (or, where that has none, its own)"
            : "its own normal range";
        return new Scale(Title, $"Each result is compared with {source}; equal to a limit is normal.", _ => classifier);
    }

    public static Classifier RangeClassifierFor(TableData data, FlagSource flags) =>
        FlagColumns(data.Roles, flags) is ({ } column, var baseline)
            ? new SuppliedClassifier(Axis.Range, column, baseline, FlagValues.RangeLevel)
            : new RangeClassifier(data.Measurements);

    private static Scale Concern(TableData data, FlagSource flags)
    {
        var range = Range(data, flags);
        return range with
        {
            Title = "clinical-concern category",
            Footnote =
                $"Very low and Very high are beyond the limits of concern, which outrank the normal range. {range.Footnote}",
            For = parameter => new ConcernClassifier(data, parameter, range.For(parameter), FlagColumns(data.Roles, flags)),
        };
    }

    private static Scale Change(TableData data, FlagSource flags)
    {
        var range = Range(data, flags);
        return range with
        {
            Title = "change of clinical concern",
            Footnote =
                $"Baseline is shown by its normal-range category, and later results by their change from it. {range.Footnote}",
            For = parameter => new ChangeClassifier(
                data.Measurements,
                data.Plan.ConcernLimits.FirstOrDefault(limits => limits.IsFor(parameter.Code, parameter.Name)),
                range.For(parameter)
            ),
        };
    }

    private static Scale Grades(TableData data, ShiftTablePlan plan, bool low)
    {
        var title = $"toxicity grade ({(low ? "low" : "high")})";
        if (plan.Flags == FlagSource.Supplied && SuppliedGrades.Find(data.Roles, low) is { } supplied)
        {
            var unsigned = supplied.Post.LacksDirection
                ? " The grades have no sign, so the direction is that of the range category or of the test; where neither tells, the grade counts."
                : "";
            var footnote =
                $"Grades are as supplied in {supplied.Post.Column.Header}; a grade in the other direction is Grade 0.{unsigned}";
            return new Scale(
                title,
                footnote,
                parameter => new SuppliedGradeClassifier(data, parameter, supplied, low),
                supplied.Baseline?.Column.Header
            );
        }

        return DerivedGradeClassifier.ScaleOf(data, plan, title, low);
    }

    private static Scale Bands(TableData data, ScalePlan scale)
    {
        if (!data.Measurements.HasResults)
            data.Roles.Require(Role.Value);
        var measure = scale.Of ?? BandMeasure.Value;
        var classifier = new BandClassifier(data.Measurements, AxisOf(scale), scale.Levels, measure);
        var of = measure == BandMeasure.Value ? "the result" : $"the result as a multiple of {BandClassifier.NameOf(measure)}";
        return new Scale("band", $"Levels are bands of {of}.", _ => classifier);
    }

    private static Scale Listed(TableData data, ShiftTablePlan plan)
    {
        if (plan.Flags == FlagSource.Derived)
            return ListedRange(data, plan);

        var levels = plan
            .Scale.Levels.Index()
            .SelectMany(level => level.Item.Matches.Select(value => (Key: RowFilter.MatchKey(value), level.Index)))
            .DistinctBy(match => match.Key)
            .ToDictionary(match => match.Key, match => match.Index);

        // An ECG interpretation or a severity is the result itself, in a dataset that may also have range flags.
        var roles = data.Roles;
        Column?[] candidates =
            roles.IsMapped(Role.Category) ? [roles[Role.Category]]
            : roles.IsMapped(Role.Grade) ? [roles[Role.Grade], roles[Role.Category], roles[Role.Text]]
            : [roles[Role.Category], roles[Role.Text], roles[Role.Value]];
        var column = candidates.OfType<Column>().MaxBy(LevelsFound) ?? throw roles.Missing(Role.Category);
        if (
            FlagColumns(roles, plan.Flags).Post is null
            && LevelsFound(column) == 0
            && data.Measurements.HasLimits
            && levels.Keys.All(value => FlagValues.RangeLevel(value) != Classifier.Missing)
        )
            return ListedRange(data, plan);

        var baseline = BaselineTwin(roles, column);
        var classifier = new SuppliedClassifier(AxisOf(plan.Scale), column, baseline, LevelOf);
        return new Scale(
            "category",
            $"Categories are as supplied in {column.Header}.{Merges(plan.Scale)}",
            _ => classifier,
            baseline?.Header
        );

        int LevelOf(string text) => levels.GetValueOrDefault(RowFilter.MatchKey(text), Classifier.Missing);

        int LevelsFound(Column each) =>
            each.Texts.Skip(1).Select(LevelOf).Where(level => level != Classifier.Missing).Distinct().Count();
    }

    /// <summary>Listed levels that are worked out from the result. They may be spelt as flags are: N for Normal.</summary>
    private static Scale ListedRange(TableData data, ShiftTablePlan plan)
    {
        var levels = plan.Scale.Levels.Select(level => level with { Values = [.. level.Matches.Select(Spelt).Distinct()] });
        return Collapsed(Range(data, FlagSource.Derived), plan with { Scale = plan.Scale with { Levels = [.. levels] } });

        // HIGH HIGH is left to be refused: the normal range cannot tell it from High.
        static string Spelt(string value) =>
            FlagValues.ConcernLevel(value) is >= 1 and <= 3 and var level ? Axis.Concern.Levels[level] : value;
    }

    private static Scale Collapsed(Scale scale, ShiftTablePlan plan) =>
        scale with
        {
            Footnote = scale.Footnote + Merges(plan.Scale),
            For = parameter => new CollapsedClassifier(scale.For(parameter), plan.Scale, plan.Mention),
        };

    private static string Merges(ScalePlan scale) =>
        string.Concat(
            scale
                .Levels.Where(level =>
                    level.Matches is not [var only] || !only.Equals(level.Label, StringComparison.OrdinalIgnoreCase)
                )
                .Select(level => $" {level.Label} is {string.Join(" or ", level.Matches)}.")
        );

    private static Axis AxisOf(ScalePlan scale)
    {
        var labels = scale.Levels.Select(level => level.Label).ToList();
        return new Axis(
            labels,
            Math.Max(0, labels.FindIndex(label => label.Equals(scale.Normal ?? "Normal", StringComparison.OrdinalIgnoreCase)))
        );
    }

    private static (Column? Post, Column? Baseline) FlagColumns(RoleColumns roles, FlagSource flags) =>
        flags == FlagSource.Supplied
        && roles[Role.Category] is { } column
        && (column.CodeCount > 1 || roles.IsMapped(Role.Category))
            ? (column, BaselineTwin(roles, column))
            : (null, null);

    /// <summary>BNRIND is the baseline of ANRIND and of no other column, so a chosen category takes its own twin or none.</summary>
    private static Column? BaselineTwin(RoleColumns roles, Column category)
    {
        if (roles.IsMapped(Role.BaselineCategory))
            return roles[Role.BaselineCategory];
        if (category == roles[Role.Grade] && roles.IsMapped(Role.BaselineGrade))
            return roles[Role.BaselineGrade];
        var twin = category.Name.ToUpperInvariant() switch
        {
            ['A', 'V', 'A', 'L', .. var rest] => roles.Dataset.Find("BASE" + rest),
            ['A', 'T', 'O', 'X', .. var rest] => roles.Dataset.Find("BTOX" + rest),
            var name when name == "ANRIND" || (category == roles[Role.Category] && !roles.IsMapped(Role.Category)) => roles[
                Role.BaselineCategory
            ],
            _ => null,
        };
        return twin?.CodeCount > 1 ? twin : null;
    }
}
