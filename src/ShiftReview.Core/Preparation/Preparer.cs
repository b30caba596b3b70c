using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>Applies a plan's <c>datasets</c> to a cut, so that the engine sees only datasets with CDISC column names.</summary>
internal static partial class Preparer
{
    /// <summary>The prepared datasets, then the uploaded ones that went into none of them or that the plan names itself.</summary>
    public static DataCut Apply(Plan plan, DataCut cut)
    {
        var matcher = new SourceMatcher(plan, cut);
        var sources = Sources(plan, cut, matcher);
        List<Dataset> prepared = [];
        HashSet<string> consumed = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (mapping, uploads) in plan.Datasets.Zip(sources))
        {
            var known = new DataCut(prepared);
            var parts = mapping
                .From.Zip(uploads, (name, upload) => upload ?? known.Find(name) ?? cut.Require(name, mapping.Mention))
                .ToList();
            consumed.UnionWith(parts.Select(part => part.Name));
            prepared.Add(Prepare(mapping, parts, plan.DecimalMark));
        }

        var named = NamedBy(plan).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = prepared
            .Where(dataset => named.Contains(dataset.Name) || !IsPartOfAnother(dataset.Name))
            .Concat(cut.Datasets.Where(dataset => named.Contains(dataset.Name) || !consumed.Contains(dataset.Name)))
            .DistinctBy(dataset => dataset.Name, StringComparer.OrdinalIgnoreCase)
            .ToList();
        foreach (var name in named.Except(kept.Select(dataset => dataset.Name), StringComparer.OrdinalIgnoreCase).ToList())
        {
            if (matcher.ByName(name) is not { } renamed || named.Contains(renamed.Name))
                continue;
            kept.Remove(renamed);
            kept.Add(StandIn(renamed, name) with { Name = name, Origin = renamed.Source });
        }

        return new DataCut(kept.Select(SodiumCode.Restore));

        bool IsPartOfAnother(string name) =>
            plan
                .Datasets.SkipWhile(mapping => mapping.Name != name)
                .Skip(1)
                .Any(later => later.From.Contains(name, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>The datasets that the plan's tables, population and ranges read.</summary>
    public static IEnumerable<string> NamedBy(Plan plan) =>
        plan
            .Tables.Select(table => table.Dataset)
            .Concat(plan.Tables.OfType<SummaryTablePlan>().SelectMany(table => table.Blocks, (_, block) => block.Dataset))
            .Concat([plan.Population?.Dataset, plan.ReferenceRanges?.Dataset])
            .OfType<string>();

    /// <summary>For each mapping, the uploaded dataset behind each name in its <c>from</c>; null where that is a prepared one or there is none.</summary>
    public static List<Dataset?[]> Sources(Plan plan, DataCut cut) => Sources(plan, cut, new SourceMatcher(plan, cut));

    public static Dataset Prepare(DatasetPlan mapping, IReadOnlyList<Dataset> parts, DecimalMark? decimalMark)
    {
        foreach (var part in parts)
        {
            // A test that only one of the sheets has is simply blank in the others.
            foreach (var name in (mapping with { Tests = [] }).NamedColumns)
                part.Require(name, mapping.Mention);
        }

        var source = Reshaping.Stack(parts);
        if (mapping.Tests.Count > 0)
        {
            (source, mapping) = Reshaping.Unpivot(
                source with
                {
                    Warnings = [.. source.Warnings, .. Unlisted(source, mapping)],
                },
                mapping
            );
        }

        if (mapping.VisitColumns.Count > 0)
            source = Reshaping.UnpivotVisits(
                source with
                {
                    Warnings = [.. source.Warnings, .. UnlistedVisits(source, mapping)],
                },
                mapping.VisitColumns
            );

        var draft = new Draft(source, mapping);
        foreach (var role in mapping.Columns.Where(role => role.Value.Length == 0))
            draft.Clear(role.Key);
        foreach (var (role, name) in mapping.Columns.Where(role => role.Value.Length > 0).OrderBy(role => role.Key))
            draft.Set(role, draft.Uploaded(name));
        Join(draft);
        TypingSlips.Apply(draft);
        LimitMapping.Apply(draft, decimalMark);
        ResultMapping.Apply(draft);
        CategoryMapping.Apply(draft);
        VisitMapping.Apply(draft);
        return draft.Finish();
    }

    private static List<Dataset?[]> Sources(Plan plan, DataCut cut, SourceMatcher matcher)
    {
        var sources = plan
            .Datasets.Select(
                (mapping, place) =>
                    mapping
                        .From.Select(name =>
                            IsPrepared(name, place)
                                ? null
                                : cut.Find(name) ?? (matcher.ByName(name) is { } renamed ? StandIn(renamed, name) : null)
                        )
                        .ToArray()
            )
            .ToList();
        foreach (var (place, mapping) in plan.Datasets.Index())
        {
            var absent = Enumerable
                .Range(0, mapping.From.Count)
                .Where(i => sources[place][i] is null && !IsPrepared(mapping.From[i], place))
                .ToList();
            if (absent.Count == 0)
                continue;
            foreach (var (i, found) in absent.Zip(matcher.ByColumns(mapping, absent.Count)))
                sources[place][i] = StandIn(found, mapping.From[i]);
        }

        return sources;

        bool IsPrepared(string name, int place) =>
            plan.Datasets.Take(place).Any(earlier => earlier.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static Dataset StandIn(Dataset dataset, string name) =>
        dataset with
        {
            Warnings =
            [
                .. dataset.Warnings,
                $"{dataset.FileName} was read in place of \"{name}\", which the plan names and this cut does not have.",
            ],
        };

    /// <summary>A test that is new in this cut must not go missing without a word.</summary>
    private static IEnumerable<string> Unlisted(Dataset sheet, DatasetPlan mapping)
    {
        var columns = WideSheet
            .Read(sheet, mapping.NamedColumns)
            .Where(test => test.IsSure)
            .Select(test => test.Plan.Column)
            .ToList();
        if (columns.Count > 0)
            yield return $"{sheet.FileName}: columns that look like tests are not in the mapping and were not counted ({Names.List(columns, 10)}).";
    }

    private static IEnumerable<string> UnlistedVisits(Dataset sheet, DatasetPlan mapping)
    {
        var columns = VisitSheet.Candidates(sheet).Except(mapping.NamedColumns, StringComparer.OrdinalIgnoreCase).ToList();
        if (columns.Count > 0)
            yield return $"{sheet.FileName}: columns that may be visits are not in the mapping and were not counted ({Names.List(columns, 10)}).";
    }

    private static void Join(Draft draft)
    {
        var (plan, roles) = (draft.Plan, draft.Roles);
        if (plan.Site is not null)
            Set(Role.Subject, draft.Uploaded(plan.Site), (id, site) => id.Length == 0 || site.Length == 0 ? id : $"{site}-{id}");
        if (plan.Time is not null)
        {
            // Refuses an ambiguous date here, while the message can still name the file's own column.
            var dates = plan.Columns.GetValueOrDefault(Role.Date) is { Length: > 0 } name
                ? draft.Uploaded(name)
                : roles.Require(Role.Date);
            if (dates.Ambiguity is { } open)
                throw open.Refusal(roles.Dataset.FileName);
            Set(Role.Date, draft.Uploaded(plan.Time), WithTime);
        }

        if (plan.SplitTestsBy is null)
            return;

        var specimens = draft.Uploaded(plan.SplitTestsBy);
        foreach (var role in new[] { Role.Parameter, Role.ParameterName }.Where(roles.Has))
        {
            var shared = roles.Require(role).VaryingIn(specimens);
            Set(role, specimens, (test, specimen) => shared.Contains(test) && specimen.Length > 0 ? $"{test}, {specimen}" : test);
        }

        void Set(Role role, Column second, Func<string, string, string> join) =>
            draft.Set(role, ColumnOperations.Combine(Draft.NameOf(role), roles.Require(role), second, join));
    }

    private static string WithTime(string date, string time)
    {
        if (date is not [_, _, _, _, '-', _, _, '-', _, _] || TimeOfDay().Match(time) is not { Success: true } match)
            return date;

        var (hour, half) = ((int)Column.ParseNumber(match.Groups["hour"].Value), match.Groups["half"].Value.ToUpperInvariant());
        if (half.Length > 0)
            hour = (hour % 12) + (half == "P" ? 12 : 0);
        return FormattableString.Invariant($"{date}T{hour:00}{match.Groups["rest"].Value}");
    }

    [GeneratedRegex(@"^T?(?<hour>[01]?[0-9]|2[0-3])(?<rest>:[0-5][0-9](:[0-5][0-9])?)(\.[0-9]+)? ?((?<half>[AaPp])[Mm])?$")]
    private static partial Regex TimeOfDay();
}
