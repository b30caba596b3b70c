using System.Globalization;
using System.Text;
using System.Text.Json;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading.Columns;

namespace ShiftReview.Formats.Reading.DatasetJson;

/// <summary>CDISC Dataset-JSON 1.1: one object with its rows inside or, as NDJSON, with a row on each line after it.</summary>
internal sealed class DatasetJsonReader(Input input, ReadContext context)
{
    private readonly JsonTokens tokens = new(input, context);
    private readonly TextDecoder decoder = new(context);
    private readonly List<Variable> variables = [];

    // Null for a column that is not wanted. Rows may come before the columns are described; all are kept then.
    private readonly List<CellCollector?> cells = [];
    private ColumnNames? names;
    private long? declaredRows;
    private int rowCount;

    public Dataset Read()
    {
        try
        {
            var reader = JsonTokens.Start();
            if (tokens.Next(ref reader) != JsonTokenType.StartObject)
                throw NotDatasetJson();
            while (tokens.Next(ref reader) == JsonTokenType.PropertyName)
                ReadAttribute(ref reader);
            if (names is null)
                throw NotDatasetJson();
            while (tokens.TryNext(ref reader))
                ReadRow(ref reader);
        }
        catch (JsonException error)
        {
            throw context.Damaged($"its JSON is broken or cut short on line {error.LineNumber + 1:N0}, after {rowCount:N0} rows");
        }

        if (declaredRows is { } declared && declared != rowCount)
            throw context.Damaged($"it declares {declared:N0} records but holds {rowCount:N0}");
        if (cells.Count != variables.Count)
            throw context.Damaged($"its rows have {cells.Count:N0} values for {variables.Count:N0} columns");

        var columns = Workers.Map(names.Wanted.Length, index => Finish(names.Wanted[index]), context.Cancellation);
        return new Dataset("", rowCount, columns)
        {
            SkippedColumns = names.Skipped,
            Warnings = [.. names.Warnings, .. decoder.Warnings],
        };
    }

    private void ReadAttribute(ref Utf8JsonReader reader)
    {
        var attribute = Text(ref reader);
        var token = tokens.Next(ref reader);
        if (attribute == "columns" && token == JsonTokenType.StartArray && names is null)
        {
            while (tokens.Next(ref reader) != JsonTokenType.EndArray)
                ReadVariable(ref reader);
            if (variables.Count == 0)
                throw NotDatasetJson();

            names = new ColumnNames(variables.ConvertAll(variable => variable.Name), context);
            if (rowCount == 0)
                cells.AddRange(names.All.Select(name => context.Wants(name) ? new CellCollector() : null));
        }
        else if (attribute == "rows" && token == JsonTokenType.StartArray)
        {
            while (tokens.Next(ref reader) != JsonTokenType.EndArray)
                ReadRow(ref reader);
        }
        else if (attribute == "records" && token == JsonTokenType.Number && reader.TryGetInt64(out var records))
        {
            context.CheckRows(records, 1);
            declaredRows = records;
        }
        else if (attribute is "clinicalData" or "referenceData")
        {
            throw context.Refuse(
                $"is Dataset-JSON 1.0, which version 1.1 has replaced. Export it as Dataset-JSON 1.1 or as XPT."
            );
        }
        else
        {
            tokens.Skip(ref reader);
        }
    }

    private void ReadVariable(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw NotDatasetJson();

        var variable = new Variable("", "", "");
        while (tokens.Next(ref reader) == JsonTokenType.PropertyName)
        {
            var attribute = Text(ref reader);
            var value = tokens.Next(ref reader) == JsonTokenType.String ? Text(ref reader) : "";
            tokens.Skip(ref reader);
            variable = attribute switch
            {
                "name" => variable with { Name = value },
                "label" => variable with { Label = value },
                "dataType" => variable with { DataType = value },
                _ => variable,
            };
        }

        variables.Add(variable);
        context.CheckColumns(variables.Count);
    }

    private void ReadRow(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw context.Damaged($"row {rowCount + 1:N0} is not a list of values");

        var count = 0;
        for (; tokens.Next(ref reader) is var token && token != JsonTokenType.EndArray; count++)
        {
            if (token is JsonTokenType.StartArray or JsonTokenType.StartObject)
            {
                throw context.Damaged($"row {rowCount + 1:N0} holds a list in place of a value");
            }

            if (names is null && rowCount == 0)
            {
                context.CheckColumns(count + 1);
                cells.Add(new CellCollector());
            }

            if (count >= cells.Count || cells[count] is not { } column)
                continue;
            column.Add(
                token == JsonTokenType.Null ? []
                : reader.ValueIsEscaped ? Unescape(ref reader)
                : reader.ValueSpan
            );
        }

        if (count != cells.Count)
            throw context.Damaged($"row {rowCount + 1:N0} has {count:N0} values for {cells.Count:N0} columns");
        context.CheckRows(++rowCount, count);
    }

    private Column Finish(int index)
    {
        var (name, label, column) = (names!.All[index], variables[index].Label, cells[index]!.Finish());
        var kind = variables[index].DataType.ToLowerInvariant() switch
        {
            "integer" or "float" or "double" or "decimal" => ColumnKind.Number,
            "date" => ColumnKind.Date,
            "datetime" => ColumnKind.DateTime,
            "time" => ColumnKind.Time,
            _ => ColumnKind.Text,
        };

        // Text in a numeric column is kept, so that the data checks can show it.
        if (kind != ColumnKind.Number)
            return column.ToTexts(name, label, decoder.Decode, kind);
        return column.Any(cell => !cell.IsEmpty && double.IsNaN(Number(cell)))
            ? column.ToTexts(name, label, decoder.Decode)
            : column.ToNumbers(name, label, Number);
    }

    private string Text(ref Utf8JsonReader reader) =>
        decoder.Decode(reader.ValueIsEscaped ? Unescape(ref reader) : reader.ValueSpan);

    private byte[] Unescape(ref Utf8JsonReader reader)
    {
        try
        {
            return Encoding.UTF8.GetBytes(reader.GetString()!);
        }
        catch (InvalidOperationException)
        {
            throw context.Damaged($"it holds text that is not Unicode, after {rowCount:N0} rows");
        }
    }

    private static double Number(ReadOnlySpan<byte> cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : double.NaN;

    private Core.InputException NotDatasetJson() =>
        context.Refuse($"is JSON, but not CDISC Dataset-JSON 1.1: it describes no \"columns\". {FileFormats.Accepted}");

    private sealed record Variable(string Name, string Label, string DataType);
}
