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
    /// <summary>An .xls file, or an encrypted workbook of any age.</summary>
    public static List<Dataset> ReadCompound(Stream stream, ReadContext context)
    {
        CompoundFile.Check(stream, context);
        return Read(stream, context);
    }

    public static List<Dataset> Read(Stream stream, ReadContext context)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var workbook = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
            return ReadSheets(workbook, context);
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

    private static List<Dataset> ReadSheets(IExcelDataReader workbook, ReadContext context)
    {
        List<string> names = [];
        List<Dataset> sheets = [];
        do
        {
            var name = workbook.Name?.Trim() ?? "";
            names.Add(name);
            if (context.Options.Sheet is { } chosen && !name.Equals(chosen.Trim(), StringComparison.OrdinalIgnoreCase))
                continue;

            var sheetContext =
                workbook.ResultsCount > 1 ? context with { FileName = $"{context.FileName} (sheet {name})" } : context;
            if (new SheetReader(workbook, sheetContext).Read() is { } sheet)
                sheets.Add(sheet with { Name = name, FileName = sheetContext.FileName });
        } while (workbook.NextResult());

        if (context.Options.Sheet is { } wanted && sheets.Count == 0)
        {
            throw context.Refuse($"has no sheet \"{wanted}\" with data in it. Its sheets are: {Names.List(names)}.");
        }

        if (sheets.Count == 0)
            throw context.Refuse($"has no sheet with data in it. Check that the right workbook was sent.");

        var tables = sheets.FindAll(sheet => sheet.RowCount > 0 && sheet.ColumnNames.Count() > 1);
        if (tables.Count == 0)
            tables = sheets[..1];

        var notes = sheets
            .Except(tables)
            .Select(sheet => context.Warning($"has a sheet \"{sheet.Name}\" that holds no table. It was left out."));
        tables[0] = tables[0] with { Warnings = [.. tables[0].Warnings, .. notes] };

        // A lone sheet goes by the file's name.
        return tables is [var only] ? [only with { Name = "" }] : tables;
    }
}
