using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>The levels of a block, in their listed order, and the level of each record.</summary>
/// <param name="Of">Below zero for a record that has none.</param>
/// <param name="AreFound">They are the values found, and not ones that the plan lists.</param>
internal sealed record BlockLevels(IReadOnlyList<string> Names, Coded<int> Of, bool AreFound = false)
{
    private const int None = -1;

    public static BlockLevels For(BlockSource source, LevelBlock plan)
    {
        // With no variable, every record is at one level that has no row of its own.
        if (source.Variable is not { } column)
            return new BlockLevels([""], new Coded<int>(null, [0]));

        HashSet<string> taken = [CellAddress.Total, CellAddress.Missing, CellAddress.PValue];
        if (plan is ProportionBlock { Response: { } response })
        {
            var keys = response.Select(RowFilter.MatchKey).ToHashSet();
            string[] names = [taken.Claim(SummaryNames.NoResponse), taken.Claim(string.Join(" or ", response))];
            return new BlockLevels(names, Coded.FromText(column, text => text.Length == 0 ? None
                    : keys.Contains(RowFilter.MatchKey(text)) ? 1
                    : 0));
        }

        if (plan.Levels.Count == 0)
        {
            var found = source.ValuesOf(plan.Variable!);
            return new BlockLevels([.. found.Names.Select(name => taken.Claim(name))], found.Of, AreFound: true);
        }

        var (levels, labels) = (plan.Levels.ToList(), plan.Levels.Select(level => level.Label).ToList());
        if (levels[0].HasBounds)
        {
            return new BlockLevels(
                labels,
                Coded.FromNumber(column, value =>
                    Figures.ToDecimal(value) is { } exact ? levels.FindIndex(band => band.Contains(exact)) : None
                )
            );
        }

        var places = levels
            .SelectMany((level, place) => level.Matches.Select(value => KeyValuePair.Create(RowFilter.MatchKey(value), place)))
            .DistinctBy(match => match.Key)
            .ToDictionary();
        return new BlockLevels(labels, Coded.FromText(column, text => places.GetValueOrDefault(RowFilter.MatchKey(text), None)));
    }
}
