namespace ShiftReview.Formats.Packs.Excel;

/// <summary>What one sheet can hold. What goes beyond is continued on another.</summary>
internal sealed record ExcelLimits(int Rows = 1_048_576, int PageBreaks = 1000)
{
    public const int Columns = 16_384;
    public const int CellLength = 32_767;
    public const double RowHeight = 409;

    /// <summary>Text that is too long for a cell ends by saying so.</summary>
    public static string Fit(string text)
    {
        if (text.Length <= CellLength)
            return text;
        var kept = CellLength - 100 - (char.IsLowSurrogate(text[CellLength - 100]) ? 1 : 0);
        return FormattableString.Invariant(
            $"{text[..kept]} [{text.Length - kept:N0} more characters do not fit in an Excel cell]"
        );
    }
}
