using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Planning;

/// <summary>A dataset of results under one baseline type: the automatic plan makes a set of tables for each.</summary>
/// <param name="Qualifiers">What tells its tables from those of other sources; empty when there are none.</param>
internal sealed record LabSource(RoleColumns Roles, BaselinePlan? Baseline, IReadOnlyList<string> Qualifiers)
{
    public Dataset Dataset => Roles.Dataset;

    public bool HasVisits => Roles.Has(Role.Visit) || Roles.Has(Role.VisitOrder);

    /// <summary>Whether a file of reference ranges covers some of its tests.</summary>
    public bool HasRangeFile { get; init; }

    public bool HasLimits => HasRangeFile || Roles.Has(Role.Low) || Roles.Has(Role.High);

    /// <summary>Whether its results can be called low, normal or high.</summary>
    public bool HasRanges => Roles.Has(Role.Category) || HasLimits;

    /// <summary>Limits a period table to the time on treatment, where the dataset flags it.</summary>
    public IReadOnlyList<Condition> OnTreatment => StudyShape.Flagged(Dataset, "ONTRTFL") is { } flag ? [flag] : [];

    /// <summary>Keeps copied records, and made-up visits that no derivation type gives away, out of a by-visit table.</summary>
    public IReadOnlyList<Condition> RealVisits
    {
        get
        {
            var (copied, madeUp) = (CopiedRows.Of(Roles), Coded.FromText(Roles[Role.Visit], VisitNames.IsPseudoVisit));
            var copies = Excluding(Roles[Role.DerivedType], CopiedRows.IsCopy);
            var someRemain =
                madeUp.Values.Contains(true) && Enumerable.Range(0, Dataset.RowCount).Any(row => madeUp[row] && !copied[row]);
            return someRemain ? [.. copies, .. Excluding(Roles[Role.Visit], VisitNames.IsPseudoVisit)] : copies;
        }
    }

    public static IEnumerable<LabSource> Of(RoleColumns roles, bool nameDataset)
    {
        string[] dataset = nameDataset ? [roles.Dataset.Name] : [];
        var types = new DistinctValues(roles[Role.BaselineType]).Names.Skip(1).Order(NaturalOrder.Instance).ToList();
        return types.Count > 1
            ? types.Select(type => new LabSource(roles, new BaselinePlan { Type = type }, [.. dataset, type]))
            : [new LabSource(roles, null, dataset)];
    }

    public string Id(string stem) =>
        string.Join('-', Qualifiers.Select(part => part.ToLowerInvariant().Replace(' ', '-')).Prepend(stem));

    public string Title(string stem) => Qualifiers.Count == 0 ? stem : $"{stem} ({string.Join(", ", Qualifiers)})";

    private static Condition[] Excluding(Column? column, Func<string, bool> test) =>
        column?.Texts.Where(test).Order(NaturalOrder.Instance).ToList() is [_, ..] values
            ? [new Condition { Column = column.Name, NotIn = values }]
            : [];
}
