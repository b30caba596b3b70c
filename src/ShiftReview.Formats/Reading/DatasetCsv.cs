using System.Text;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Cells;

namespace ShiftReview.Formats.Reading;

/// <summary>Writes a dataset as it was read, for programs: UTF-8, ISO dates, empty for missing.</summary>
internal static class DatasetCsv
{
    public static void Write(Stream stream, Dataset dataset)
    {
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            bufferSize: 1 << 16,
            leaveOpen: true
        );
        writer.Write(string.Join(',', dataset.Columns.Select(column => CsvField.Exact(column.Name))));
        writer.Write('\n');

        var columns = dataset
            .Columns.Select(column => (column.Codes, Fields: Array.ConvertAll(column.Texts, CsvField.Exact)))
            .ToArray();
        for (var row = 0; row < dataset.RowCount; row++)
        {
            for (var index = 0; index < columns.Length; index++)
            {
                writer.Write(columns[index].Fields[columns[index].Codes[row]]);
                writer.Write(index == columns.Length - 1 ? '\n' : ',');
            }
        }
    }
}
