using System.Text.Json;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>How a cut's files would be read, and whether that is sure enough to go ahead without asking.</summary>
internal sealed class CutGuess
{
    private static readonly string[] FilterFlags = ["ONTRTFL", "SAFFL"];

    private readonly DataCut cut;

    public CutGuess(DataCut cut)
    {
        this.cut = cut;
        var kinds = cut.Datasets.Select(FileKinds.Of).ToArray();

        // With no results anywhere, the largest unexplained file must be meant to hold them.
        var unexplained = Enumerable
            .Range(0, kinds.Length)
            .Where(i => kinds[i] == DatasetKind.Other && cut.Datasets[i].RowCount > 0 && !FileKinds.IsEvents(cut.Datasets[i]))
            .ToList();
        if (!kinds.Any(kind => kind is DatasetKind.Results or DatasetKind.WideResults) && unexplained.Count > 0)
        {
            kinds[unexplained.MaxBy(i => cut.Datasets[i].RowCount)] = DatasetKind.Results;
        }

        Surroundings = Survey(kinds);
        List<List<Dataset>> stacks = [];
        foreach (var (dataset, kind) in cut.Datasets.Zip(kinds))
        {
            var stack = kind is DatasetKind.Results or DatasetKind.WideResults
                ? stacks.Find(other => KindOf(other[0]) == kind && other.TrueForAll(part => Complements(part, dataset)))
                : null;
            if (stack is null)
                stacks.Add([dataset]);
            else
                stack.Add(dataset);
        }

        var taken = cut.Datasets.Select(dataset => dataset.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Datasets = stacks.ConvertAll(stack =>
            Guess([.. stack.OrderBy(part => part.Name, NaturalOrder.Instance)], KindOf(stack[0]), taken)
        );

        DatasetKind KindOf(Dataset dataset) => kinds[cut.Datasets.ToList().FindIndex(other => other.Name == dataset.Name)];
    }

    public IReadOnlyList<DatasetGuess> Datasets { get; }

    public Surroundings Surroundings { get; }

    public bool IsSure => Datasets.All(dataset => dataset.Doubts.Count == 0);

    /// <summary>The plan's <c>datasets</c>: nothing for a file that the engine reads as it is.</summary>
    public IReadOnlyList<DatasetPlan> Mappings =>
        [.. Datasets.Where(dataset => !dataset.IsRecognised).Select(dataset => dataset.Mapping)];

    /// <summary>Names each doubt, the columns found, and the guess as a plan to correct and use.</summary>
    public InputException Refusal()
    {
        var doubts = Datasets
            .Where(dataset => dataset.Doubts.Count > 0)
            .Select(dataset =>
            {
                var parts = dataset.Mapping.From.Select(cut.Find).OfType<Dataset>().ToList();
                var files = string.Join(" + ", parts.Select(part => part.FileName).Distinct());
                return $"{files}: {string.Join(' ', dataset.Doubts)} The columns found are: {Names.List(parts[0].ColumnNames)}.";
            });
        var guess = JsonSerializer.Serialize(new Mapping { Datasets = Mappings }, PlanJson.Options);
        return new InputException(
            $"{MappingTrouble.Unsure}\n{string.Join('\n', doubts)}\nConfirm the mapping on the study's page. "
                + "On the command line, check and correct this guess, "
                + $"then save it as a file and give it with --mapping, or paste its \"datasets\" into a plan:\n{guess}"
        );
    }

    /// <summary>A name that will still fit the next cut: "lab" for lab_2025-03, and "adlb" for adlbc with adlbh.</summary>
    private static string NameFor(List<Dataset> parts, HashSet<string> taken)
    {
        var stems = parts.ConvertAll(part => SourceMatcher.Unstamped(part.Name));
        var common = stems.Aggregate((one, other) => one[..one.AsSpan().CommonPrefixLength(other)]).Trim().Replace(' ', '-');
        var stem = common.Length >= 2 ? common : "lab";
        if (parts is [var only] && (stem == only.Name.Replace('_', '-').Replace(' ', '-') || taken.Contains(stem)))
            return only.Name;

        var name = stem;
        for (var repeat = 2; !taken.Add(name); repeat++)
            name = FormattableString.Invariant($"{stem}-{repeat}");
        return name;
    }

    /// <summary>Whether two files are parts of one: the same columns in use, and other records.</summary>
    private static bool Complements(Dataset one, Dataset other)
    {
        if (DomainOf(one) != DomainOf(other))
            return false;

        var (first, second) = (new ColumnGuess(one), new ColumnGuess(other));
        if (!first.IsCdisc && !Essential(one).SetEquals(Essential(other)))
            return false;
        if (first.IsCdisc && !InUse(first).SequenceEqual(InUse(second), StringComparer.OrdinalIgnoreCase))
            return false;

        first.ByHeader(Role.Subject, Role.Parameter, Role.ParameterName, Role.Visit);
        second.ByHeader(Role.Subject, Role.Parameter, Role.ParameterName, Role.Visit);
        return AreApart(first.Test, second.Test)
            || AreApart(first[Role.Subject], second[Role.Subject])
            || AreApart(first[Role.Visit], second[Role.Visit])
            || ShareNoRecord(first, second);

        static HashSet<string> Essential(Dataset dataset) =>
            dataset.ColumnNames.Where(name => !Headers.IsRemark(name)).ToHashSet(StringComparer.OrdinalIgnoreCase);

        static string DomainOf(Dataset dataset) =>
            dataset.Name.ToUpperInvariant() is ['A', 'D', var a, var b, ..] && $"{a}{b}" is "VS" or "EG" or "QS" or "PC"
                ? $"{a}{b}"
                : "";

        // A column that only one file fills, such as the range flag, would leave the other's records uncounted.
        static IEnumerable<string> InUse(ColumnGuess columns) =>
            Enum.GetValues<Role>()
                .Where(role => role is not (Role.Text or Role.DerivedType or Role.Fasting or Role.Panel or Role.Sequence))
                .Select(role => columns.Has(role) ? columns[role]!.Name : "")
                .Concat(FilterFlags.Where(flag => columns.Dataset.Find(flag)?.CodeCount > 1))
                .Concat(new DistinctValues(columns[Role.BaselineType]).Names.Order(StringComparer.Ordinal));

        static bool AreApart(Column? one, Column? other) =>
            one?.CodeCount > 1
            && other?.CodeCount > 1
            && !one.Texts.Skip(1).Select(DistinctValues.Key).Intersect(other.Texts.Select(DistinctValues.Key)).Any();
    }

    /// <summary>Batches of one transfer have subjects, tests and visits in common, but never all three at once.</summary>
    private static bool ShareNoRecord(ColumnGuess one, ColumnGuess other)
    {
        var (first, second) = (Records(one), Records(other));
        return first is not null && second is not null && !first.Intersect(second).Any();

        static IEnumerable<(string, string, string)>? Records(ColumnGuess columns)
        {
            if (!columns.Has(Role.Subject) || !columns.HasTest || !columns.Has(Role.Visit))
                return null;

            var (subjects, tests, visits) = (Keys(columns[Role.Subject]), Keys(columns.Test), Keys(columns[Role.Visit]));
            return Enumerable.Range(0, columns.Dataset.RowCount).Select(row => (subjects[row], tests[row], visits[row]));
        }

        static Coded<string> Keys(Column? column) => Coded.FromText(column, DistinctValues.Key);
    }

    private DatasetGuess Guess(List<Dataset> parts, DatasetKind kind, HashSet<string> taken)
    {
        var guess = FileGuesser.Guess(Reshaping.Stack(parts), kind, Surroundings);
        guess = guess with { Mapping = guess.Mapping with { From = parts.ConvertAll(part => part.Name) } };
        return guess.IsRecognised ? guess : guess with { Mapping = guess.Mapping with { Name = NameFor(parts, taken) } };
    }

    private Surroundings Survey(DatasetKind[] kinds)
    {
        var subjects = Read(DatasetKind.Subjects, Role.Arm, Role.FirstDose);
        var tests = Read(DatasetKind.Ranges, Role.Parameter, Role.ParameterName)
            .SelectMany(columns => columns.Test?.Texts.Skip(1) ?? []);
        return new Surroundings(
            subjects.Count > 0,
            subjects.Exists(columns => columns.Has(Role.Arm)),
            subjects.Exists(columns => columns.Has(Role.FirstDose)),
            tests.Select(DistinctValues.Key).ToHashSet()
        );

        List<ColumnGuess> Read(DatasetKind kind, params Role[] roles)
        {
            var found = cut.Datasets.Where((_, i) => kinds[i] == kind).Select(dataset => new ColumnGuess(dataset)).ToList();
            foreach (var columns in found)
                columns.ByHeader(roles);
            return found;
        }
    }
}
