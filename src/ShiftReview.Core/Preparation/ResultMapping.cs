using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Preparation;

/// <summary>Takes the number out of results such as "62 H" and "4.1 mmol/L". Left as words, just the abnormal ones would go uncounted.</summary>
internal static class ResultMapping
{
    public static void Apply(Draft draft)
    {
        var roles = draft.Roles;
        if (roles[Role.Value] is not { Kind: ColumnKind.Text } results)
            return;

        var notes = results.Texts.Select(NumberSpelling.Annotation).Where(note => note is not null).ToList();
        if (notes.Count == 0)
            return;

        var measured = new Measurements(roles);
        var units = roles[Role.Unit] ?? ColumnOperations.Constant("", "", draft.RowCount);
        if (!roles.Has(Role.Unit) && notes.Exists(note => note!.Value.Unit.Length > 0))
            draft.Set(Role.Unit, results.MapTexts(Draft.NameOf(Role.Unit), text => NumberSpelling.Annotation(text)?.Unit ?? ""));

        // With no limits, a blank in the flag column would make "62 H" normal.
        var mayDropFlags = measured.HasLimits || !roles.Has(Role.Category);
        draft.Set(Role.Value, ColumnOperations.Combine(Draft.NameOf(Role.Value), results, units, Bare));

        string Bare(string text, string unit) =>
            NumberSpelling.Annotation(text) is { } note
            && Measurements.SameUnit(note.Unit, unit)
            && (mayDropFlags || !note.IsFlagged)
                ? note.Result
                : text;
    }
}
