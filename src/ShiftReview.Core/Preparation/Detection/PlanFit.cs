using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Lays a plan's mapping over a cut: what still fits is kept, and the other files are guessed at.</summary>
internal static class PlanFit
{
    /// <returns>An entry for every file of the cut, each made from uploaded datasets alone.</returns>
    public static List<DatasetGuess> Of(Plan plan, DataCut cut, CutGuess guess)
    {
        List<DatasetGuess> fitted = [];
        var placed = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (mapping, parts) in plan.Datasets.Zip(Preparer.Sources(plan, cut)))
        {
            var names = parts.OfType<Dataset>().Select(part => part.Name).ToList();
            if (names.Count < parts.Length || names.Exists(placed.Contains) || !HasColumns(mapping, [.. parts.OfType<Dataset>()]))
                continue;
            Add(new DatasetGuess(KindOf(mapping.Name, mapping.Tests.Count > 0), mapping with { From = names }, []));
        }

        var named = Preparer.NamedBy(plan).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var matcher = new SourceMatcher(plan, cut);
        foreach (var name in named.Except(plan.Datasets.Select(mapping => mapping.Name), StringComparer.OrdinalIgnoreCase))
        {
            if ((cut.Find(name) ?? matcher.ByName(name)) is not { } dataset || placed.Contains(dataset.Name))
                continue;

            // Results that had CDISC names in the last cut and have lost them are guessed at like any other file.
            var (kind, tables) = (KindOf(name, isWide: false), LabTables(name));
            if (tables.Exists(table => table.Columns.Count == 0) && !new ColumnGuess(dataset).IsCdisc)
                continue;

            var isOther = kind == DatasetKind.Results && tables.Count == 0 && FileKinds.Of(dataset) != kind;
            Add(new DatasetGuess(isOther ? DatasetKind.Other : kind, new DatasetPlan { Name = name, From = [dataset.Name] }, []));
        }

        // While the plan finds all that it names, a file that it leaves alone is not in use.
        var absent = named.Except(fitted.Select(each => each.Mapping.Name), StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var each in guess.Datasets)
        {
            var free = each.Mapping.From.Where(name => !placed.Contains(name)).ToList();
            if (absent.Count > 0 && free.Count == each.Mapping.From.Count)
                Add(Succeeding(each));
            else
                free.ForEach(name =>
                    Add(new DatasetGuess(DatasetKind.Other, new DatasetPlan { Name = name, From = [name] }, []))
                );
        }

        return fitted;

        void Add(DatasetGuess entry)
        {
            fitted.Add(entry);
            placed.UnionWith(entry.Mapping.From);
        }

        List<LabTablePlan> LabTables(string name) =>
            [.. plan.Tables.OfType<LabTablePlan>().Where(table => Same(table.Dataset, name))];

        DatasetKind KindOf(string name, bool isWide) =>
            isWide ? DatasetKind.WideResults
            : Same(plan.Population?.Dataset, name) ? DatasetKind.Subjects
            : Same(plan.ReferenceRanges?.Dataset, name) ? DatasetKind.Ranges
            : DatasetKind.Results;

        // A file takes the name of the one dataset of its kind that the plan misses, so that the plan's tables find it.
        DatasetGuess Succeeding(DatasetGuess entry)
        {
            var wanted = absent.FindAll(name =>
                KindOf(name, isWide: false) == (entry.HoldsResults ? DatasetKind.Results : entry.Kind)
            );
            if (wanted.Count > 1)
                wanted.RemoveAll(name => LabTables(name).Count == 0);
            if (wanted is not [var name] || fitted.Exists(other => Same(other.Mapping.Name, name)))
                return entry;

            string[] doubts =
            [
                $"The plan's dataset \"{name}\" is not in this cut as it was before. This file was taken for it.",
                .. entry.Doubts,
            ];
            return entry with { Mapping = entry.Mapping with { Name = name }, Doubts = doubts };
        }
    }

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static bool HasColumns(DatasetPlan mapping, List<Dataset> parts) =>
        mapping.NamedColumns.All(name => parts.Exists(part => part.Find(name) is not null));
}
