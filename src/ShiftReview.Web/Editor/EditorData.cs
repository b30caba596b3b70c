using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Editor;

/// <summary>A cut as the plan reads it, and what the editor offers from it. It goes through the records, so make it off the circuit's thread.</summary>
internal sealed class EditorData
{
    /// <param name="plan">Null if the study has none. One that does not fit the cut must still be editable, so nothing here refuses it.</param>
    public EditorData(DataCut uploaded, Plan? plan)
    {
        Automatic = Attempt(() => plan is null ? AutomaticPlan.For(uploaded) : AutomaticPlan.For(uploaded, Mapping.Of(plan)));
        Prepared = (plan ?? Automatic) is { } read
            ? Attempt(() => Preparer.Apply(read, Spellings.Resolve(uploaded, read.DateOrder, read.DecimalMark))) ?? uploaded
            : uploaded;
        Parameters = Attempt(() => KnownParameter.In(Prepared)) ?? [];
        Presets = TablePresets.For(Prepared, Automatic);
        Preview = new TablePreview(uploaded);
    }

    /// <summary>With the names and columns that tables use.</summary>
    public DataCut Prepared { get; }

    /// <summary>Null if none can be made.</summary>
    public Plan? Automatic { get; }

    public IReadOnlyList<KnownParameter> Parameters { get; }

    public IReadOnlyList<TablePreset> Presets { get; }

    public TablePreview Preview { get; }

    private static T? Attempt<T>(Func<T> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
