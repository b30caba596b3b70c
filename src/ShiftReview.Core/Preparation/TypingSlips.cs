using ShiftReview.Core.Plans;
using ShiftReview.Core.Populations;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation;

/// <summary>What would add a subject, arm, visit or test that the study does not have, in a file that people have typed in.</summary>
internal static class TypingSlips
{
    public static void Apply(Draft draft)
    {
        ClearRemarks(draft);
        var roles = draft.Roles;
        Warn("Subject ids", "letter case or leading zeros", (roles[Role.Subject]?.Texts ?? []).GroupBy(SimilarIds.Key));
        foreach (var (role, what) in new[] { (Role.Arm, "Arms"), (Role.Visit, "Visits"), (Role.Parameter, "Tests") })
        {
            var names = (roles[role]?.Texts ?? []).DistinctBy(DistinctValues.Key);
            Warn(what, "spacing", names.GroupBy(name => string.Concat(DistinctValues.Key(name).Split(' ', '_'))));
        }

        void Warn(string what, string difference, IEnumerable<IEnumerable<string>> spellings)
        {
            var alike = spellings.Where(each => each.Count() > 1).Select(each => string.Join(" and ", each)).ToList();
            if (alike.Count > 0)
                draft.Warn(
                    $"{what} that differ only in {difference} were counted apart ({Names.List(alike, 5)}). If they are the same, spell them alike."
                );
        }
    }

    /// <summary>A legend under the results puts words among the ids. They have no test, and no arm that a subject with results has.</summary>
    private static void ClearRemarks(Draft draft)
    {
        var roles = draft.Roles;
        if (roles[Role.Subject] is not { } ids || roles[Role.Parameter] is not { CodeCount: > 1 } tests)
            return;

        var arms = new DistinctValues(roles[Role.Arm]);
        var (isSubject, isArm) = (new bool[ids.CodeCount], new bool[arms.Names.Count]);
        for (var row = 0; row < draft.RowCount; row++)
        {
            if (tests.Codes[row] != 0)
                isSubject[ids.Codes[row]] = isArm[arms.Of[row]] = true;
        }

        for (var row = 0; row < draft.RowCount; row++)
            isSubject[ids.Codes[row]] |= arms.Of[row] != 0 && isArm[arms.Of[row]];

        var remarks = ids
            .Texts.Where((id, code) => code > 0 && !isSubject[code] && (id.Contains(' ') || !id.Any(char.IsAsciiDigit)))
            .ToHashSet();
        if (remarks.Count == 0)
            return;

        draft.Set(Role.Subject, ids.MapTexts(Draft.NameOf(Role.Subject), id => remarks.Contains(id) ? "" : id));
        draft.Warn(
            $"Words in the subject column that have no test beside them were not counted as subjects ({Names.List(remarks.Order(NaturalOrder.Instance), 5)})."
        );
    }
}
