using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Planning;

/// <summary>What a cut's datasets turn out to be, judged by their columns.</summary>
internal sealed class StudyShape
{
    public StudyShape(DataCut cut)
    {
        Cut = cut;
        var all = cut.Datasets.Select(dataset => new RoleColumns(dataset, owner: "A table")).ToList();
        Subjects = all.Where(IsSubjectLevel)
            .MinBy(roles =>
                roles.Dataset.Name.ToUpperInvariant() switch
                {
                    "ADSL" => 0,
                    "DM" => 1,
                    _ => roles.Has(Role.Arm) ? 2 : 3,
                }
            );
        var labs = all.Where(roles =>
                roles.Has(Role.Subject)
                && roles.Has(Role.Parameter)
                && new[] { Role.Value, Role.Text, Role.Category, Role.Grade }.Any(roles.Has)
            )
            .ToList();
        var ranges = all.Where(roles => !roles.Has(Role.Subject) && (roles.Has(Role.Low) || roles.Has(Role.High)))
            .SelectMany(
                roles => roles.All(Role.Parameter),
                (roles, tests) => (Roles: roles, Tests: tests, Covered: labs.Sum(lab => Shared(lab[Role.Parameter]!, tests)))
            )
            .OrderByDescending(file => file.Covered)
            .FirstOrDefault(file => file.Covered > 0);
        Ranges =
            ranges.Covered == 0
                ? null
                : new ReferenceRangesPlan { Dataset = ranges.Roles.Dataset.Name, Parameter = ranges.Tests.Name };
        Labs =
        [
            .. labs.SelectMany(roles => LabSource.Of(roles, nameDataset: labs.Count > 1))
                .Select(lab =>
                    lab with
                    {
                        HasRangeFile = Ranges is not null && Shared(lab.Roles[Role.Parameter]!, ranges.Tests) > 0,
                    }
                ),
        ];
        Others = [.. all.Except(labs).Where(roles => roles != Subjects && roles != ranges.Roles)];
    }

    public DataCut Cut { get; }

    /// <summary>The dataset with one row per subject, such as ADSL or DM.</summary>
    public RoleColumns? Subjects { get; }

    public IReadOnlyList<LabSource> Labs { get; }

    /// <summary>The file of normal ranges that covers most tests.</summary>
    public ReferenceRangesPlan? Ranges { get; }

    /// <summary>Datasets that are none of these, such as adverse events.</summary>
    public IReadOnlyList<RoleColumns> Others { get; }

    /// <summary>The safety population, in the arms that were actually given.</summary>
    public PopulationPlan? Population()
    {
        var listed =
            Subjects is { } subjects && (subjects.Has(Role.Arm) || !Labs.Any(lab => lab.Roles.Has(Role.Arm))) ? subjects : null;
        var sources = listed is null ? Labs.Select(lab => lab.Roles).ToList() : [listed];
        if (sources.Count == 0)
            return null;

        List<Condition> where = [];
        var flagged = sources.Select(roles => Flagged(roles.Dataset, "SAFFL")).ToList();
        if (flagged.TrueForAll(flag => flag is not null))
            where.Add(flagged[0]!);

        var arm = sources.Select(roles => roles[Role.Arm]?.Name).Distinct(StringComparer.OrdinalIgnoreCase).ToList() is [{ } same]
            ? same
            : null;
        if (arm is not null)
        {
            var untreated = sources
                .SelectMany(roles => roles[Role.Arm]!.Texts)
                .Where(IsUntreated)
                .Distinct()
                .Order(NaturalOrder.Instance)
                .ToList();
            if (untreated.Count > 0)
                where.Add(new Condition { Column = arm, NotIn = untreated });

            // SDTM leaves the arm of a screen failure blank and gives the reason in ARMNRS.
            if (listed?.Dataset.Find("ARMNRS")?.CodeCount > 1)
                where.Add(new Condition { Column = arm, Missing = false });
        }

        var label = flagged.Contains(null) ? null : "Safety population";
        return new PopulationPlan
        {
            Dataset = listed?.Dataset.Name,
            Subject = listed is null ? null : OtherIds(listed),
            Arm = arm,
            Label = label,
            Where = where,
        };
    }

    /// <summary>"The flag is set", or null when the dataset has no such column or never sets it.</summary>
    public static Condition? Flagged(Dataset dataset, string flag) =>
        dataset.Find(flag) is { } column && Coded.Flag(column).Values is var set && set.Contains(true)
            ? new Condition
            {
                Column = column.Name,
                In =
                [
                    .. column
                        .Texts.Where((_, code) => set[code])
                        .Select(text => text.ToUpperInvariant())
                        .Distinct()
                        .Order(StringComparer.Ordinal),
                ],
            }
            : null;

    private static int Shared(Column one, Column other) =>
        one.Texts.Skip(1).Select(DistinctValues.Key).Intersect(other.Texts.Select(DistinctValues.Key)).Count();

    /// <summary>A laboratory knows subjects by their short number, which the population has beside its own id.</summary>
    private string? OtherIds(RoleColumns listed) =>
        Labs.Count > 0
        && listed.All(Role.Subject) is [var usual, var other]
        && Labs.All(lab =>
            lab.Roles[Role.Subject] is { } ids
            && ids.Name.Equals(usual.Name, StringComparison.OrdinalIgnoreCase)
            && Shared(ids, usual) == 0
            && Shared(ids, other) > 0
        )
            ? other.Name
            : null;

    private static bool IsUntreated(string arm) =>
        string.Concat(arm.Where(char.IsLetter)).ToUpperInvariant()
            is "SCREENFAILURE"
                or "SCREENFAIL"
                or "SCREENINGFAILURE"
                or "SCRNFAIL"
                or "NOTASSIGNED"
                or "NOTASSGN"
                or "NOTTREATED"
                or "NOTTRT";

    private static bool IsSubjectLevel(RoleColumns roles) =>
        roles[Role.Subject] is { } ids
        && (
            roles.Dataset.Name.ToUpperInvariant() is "ADSL" or "DM"
            || (
                roles[Role.Parameter] is null
                && roles.First("AETERM", "AEDECOD") is null
                && FileKinds.ListsSubjects(ids, roles.Has(Role.Arm), roles.Has(Role.Sex))
            )
        );
}
