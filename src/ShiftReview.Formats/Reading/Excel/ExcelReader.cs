using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Reading.Excel;

/// <summary>Excel workbooks, .xlsx and .xls. Each sheet that holds a table is a dataset.</summary>
internal static class ExcelReader
{
    private const int OldColumns = 256;
    private const int Columns = 16_384;

    /// <summary>An .xls file, or an encrypted workbook of any age.</summary>
    public static List<Dataset> ReadCompound(Stream stream, ReadContext context)
    {
        CompoundFile.Check(stream, context);
        return Read(stream, context, OldColumns);
    }

    public static List<Dataset> Read(Stream stream, ReadContext context) => Read(stream, context, Columns);

    private static List<Dataset> Read(Stream stream, ReadContext context, int mostColumns)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var workbook = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
            return ReadSheets(workbook, context, mostColumns);
        }
        catch (InvalidPasswordException)
        {
            throw context.Encrypted();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library reports a broken file with whatever exception its parsing ran into.
            throw context.Refuse(
                $"cannot be read as an Excel workbook: it is damaged, cut short, or another kind of Office file. Save it again as .xlsx.",
                error
            );
        }
    }

    private static List<Dataset> ReadSheets(IExcelDataReader workbook, ReadContext context, int mostColumns)
    {
        List<string> names = [];
        List<string> hidden = [];
        List<Dataset> sheets = [];
        do
        {
            var name = workbook.Name?.Trim() ?? "";
            names.Add(name);
            if (context.Options.Sheet is { } chosen && !name.Equals(chosen.Trim(), StringComparison.OrdinalIgnoreCase))
                continue;

            // The sender cannot see it, so it may well be an old copy.
            if (context.Options.Sheet is null && workbook.VisibleState is "hidden" or "veryhidden")
            {
                hidden.Add(name);
                continue;
            }

            // The library makes room for that many cells in every row.
            if (workbook.FieldCount > mostColumns)
                throw context.Damaged($"sheet \"{name}\" has a cell beyond the last column that Excel allows");

            var sheetContext =
                workbook.ResultsCount > 1 ? context with { FileName = $"{context.FileName} (sheet {name})" } : context;
            if (new SheetReader(workbook, sheetContext).Read() is { } sheet)
                sheets.Add(sheet with { Name = name, FileName = sheetContext.FileName });
        } while (workbook.NextResult());

        if (context.Options.Sheet is { } wanted && sheets.Count == 0)
        {
            throw context.Refuse($"has no sheet \"{wanted}\" with data in it. Its sheets are: {Names.List(names)}.");
        }

        if (sheets.Count == 0 && hidden.Count > 0)
            throw context.Refuse(
                $"has no data outside its hidden sheets ({Names.List(hidden)}). Unhide those that are to be read."
            );
        if (sheets.Count == 0)
            throw context.Refuse($"has no sheet with data in it. Check that the right workbook was sent.");

        var tables = sheets.FindAll(sheet => sheet.RowCount > 0 && sheet.ColumnNames.Count() > 1);
        if (tables.Count == 0)
            tables = sheets[..1];

        var notes = sheets
            .Except(tables)
            .Select(sheet => context.Warning($"has a sheet \"{sheet.Name}\" that holds no table. It was left out."))
            .Concat(
                hidden.Select(name =>
                    context.Warning($"has a hidden sheet \"{name}\". It was left out; unhide it to have it read.")
                )
            );
        tables[0] = tables[0] with { Warnings = [.. tables[0].Warnings, .. notes] };

        // A lone sheet goes by the file's name.
        return tables is [var only] ? [only with { Name = "" }] : tables;
    }
}
