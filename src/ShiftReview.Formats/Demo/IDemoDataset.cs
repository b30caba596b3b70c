namespace ShiftReview.Formats.Demo;

/// <summary>One dataset of the demo study, written a subject at a time.</summary>
internal interface IDemoDataset
{
    string Label { get; }

    IReadOnlyList<Variable> Variables { get; }

    void Write(DemoSubject subject, RowWriter row);
}
