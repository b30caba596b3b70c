namespace ShiftReview.Core.Tables;

/// <summary>The categories of left-out cells: why a subject of the header N is not counted. They are stored.</summary>
internal static class LeftOutReason
{
    public const string NoResult = "No result";
    public const string NotAfterBaseline = "Not after baseline";
    public const string FilteredOut = "Filtered out";
    public const string Unclassifiable = "Unclassifiable result";
    public const string NoBaseline = "No baseline";
}
