using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>A dataset's visits in order: by the visit-order column, then by what their names say.</summary>
internal sealed class Visits
{
    private readonly DistinctValues values;
    private readonly int[] rankOfPlace;
    private readonly string mention;

    public Visits(RoleColumns roles)
    {
        var column = roles[Role.Visit] ?? roles[Role.VisitOrder];
        values = new DistinctValues(column);
        mention = $"column {column?.Header ?? "AVISIT"} of {roles.Dataset.FileName}";

        // VISITNUM orders VISIT and AVISITN orders AVISIT, whichever of the two was chosen.
        OrderColumn =
            !roles.IsMapped(Role.VisitOrder) && column?.Name.ToUpperInvariant() == "VISIT"
                ? roles.First("VISITNUM", "AVISITN")
                : roles[Role.VisitOrder];
        var numbers = values.LowestOf(OrderColumn);
        var places = Enumerable
            .Range(0, values.Names.Count)
            .OrderBy(place => numbers[place])
            .ThenBy(place => VisitNames.Timing(values.Names[place]))
            .ThenBy(place => values.Names[place], NaturalOrder.Instance)
            .ToList();

        rankOfPlace = new int[places.Count];
        for (var rank = 0; rank < places.Count; rank++)
            rankOfPlace[places[rank]] = rank;
        Names = [.. places.Select(place => values.Names[place])];
        IsPlacedByName = VisitNames.TellTheirOrder(Names);
        Of = new Coded<int>(values.Of.Codes, Array.ConvertAll(values.Of.Values, place => rankOfPlace[place]));
    }

    /// <summary>In order. One of them is the blank visit.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Each row's place in <see cref="Names"/>.</summary>
    public Coded<int> Of { get; }

    /// <summary>By place: whether the name alone says where the visit belongs among the others.</summary>
    public bool[] IsPlacedByName { get; }

    public Column? OrderColumn { get; }

    /// <returns>-1 when no record has it.</returns>
    public int Find(string name) => values.PlaceOf(name) is >= 0 and var place ? rankOfPlace[place] : -1;

    public int Require(string name, string usedBy) =>
        Find(name) is >= 0 and var visit
            ? visit
            : throw new InputException(
                $"{usedBy} names the visit \"{name}\", which is not in {mention}.{Text.Names.Suggest(name, values.Names.Skip(1))} "
                    + $"The visits are: {Text.Names.List(Names.Where(known => known.Length > 0))}."
            );
}
