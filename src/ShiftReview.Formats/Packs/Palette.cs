namespace ShiftReview.Formats.Packs;

/// <summary>The colours of every pack, as RRGGBB. The shading of shifts comes with the layout.</summary>
internal static class Palette
{
    public const string Legend =
        "Orange marks a shift upward and blue a shift downward, away from normal. It darkens at 5%, 10% and 20% of the subjects.";

    public const string Text = "1A1F26";
    public const string Heading = "1F3A5F";
    public const string Muted = "56606B";
    public const string Zero = "8A929B";
    public const string Link = "1558A6";
    public const string Rule = "B4BCC6";
    public const string Header = "E6EBF1";
    public const string Band = "F2F4F7";
}
