namespace ShiftReview.Core.Results;

/// <summary>A cell's lasting address, the same in every run. Parts that do not apply are empty.</summary>
public sealed record CellAddress(
    string Table,
    string Block = "",
    string Group = "",
    string Parameter = "",
    string Visit = "",
    string Arm = "",
    string Baseline = "",
    string Category = ""
)
{
    /// <summary>The arm that holds everyone, and the margin of an axis.</summary>
    public const string Total = "Total";

    public const string Missing = "Missing";

    public const string PValue = "p-value";

    /// <summary>The category of a header cell.</summary>
    public const string HeaderN = "N";

    /// <summary>Joins the values of several <c>by</c> columns into a group.</summary>
    public const string GroupSeparator = " / ";
}
