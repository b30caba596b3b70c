using ShiftReview.Core.Results;

namespace ShiftReview.Core.Classification;

/// <summary>Puts the records of one parameter into the levels of a scale. It keeps no state between records.</summary>
internal abstract class Classifier
{
    /// <summary>The level of a record that cannot be classified.</summary>
    public const int Missing = -1;

    public abstract Axis Axis { get; }

    public virtual Axis BaselineAxis => Axis;

    /// <summary>A footnote for this parameter alone.</summary>
    public virtual string? Note => null;

    /// <summary>Whether each record carries its subject's baseline level, so that no baseline record is needed.</summary>
    public virtual bool CarriesBaseline => false;

    /// <summary>A level that does not exist for this parameter.</summary>
    public virtual bool IsBlank(int level) => false;

    /// <param name="baselineRow">The subject's baseline record, or <see cref="Member.NoRow"/>.</param>
    /// <param name="why">Is told the comparison that decided, or what was lacking. Null while counting.</param>
    public abstract int Classify(int row, int baselineRow, Why? why = null);

    /// <summary>A baseline record's level on <see cref="BaselineAxis"/>.</summary>
    public virtual int ClassifyBaseline(int row, Why? why = null) => Classify(row, row, why);

    /// <summary>The baseline level that a record carries in a column such as BNRIND or BASE.</summary>
    public virtual int CarriedBaseline(int row, Why? why = null) => Missing;

    /// <summary>Reports why there is no level. Equal reasons are tallied, so leave the record's own figures out.</summary>
    protected static int Lacking(Why? why, string reason)
    {
        why?.Say(reason);
        return Missing;
    }
}

/// <summary>Receives a classifier's reason. Call it as <c>why?.Say(...)</c>, so that counting builds no text.</summary>
internal sealed class Why
{
    public string Text { get; private set; } = "";

    public void Say(string text) => Text = text;
}
