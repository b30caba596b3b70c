using ClosedXML.Excel;

namespace ShiftReview.Formats.Packs.Excel;

/// <summary>A cell, or a block of rows, that a link can go to. Rows and columns count from 1.</summary>
internal readonly record struct SheetPlace(string Sheet, int Row, int Column = 1, int Rows = 1, int Columns = 1)
{
    public string Cell => $"{XLHelper.GetColumnLetterFromNumber(Column)}{Row}";

    public override string ToString()
    {
        var end = Rows == 1 && Columns == 1 ? "" : $":{new SheetPlace(Sheet, Row + Rows - 1, Column + Columns - 1).Cell}";
        return $"'{Sheet}'!{Cell}{end}";
    }
}
