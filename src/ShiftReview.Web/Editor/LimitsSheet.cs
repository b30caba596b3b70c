using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;
using ShiftReview.Formats.Cells;
using ShiftReview.Formats.Reading;
using ShiftReview.Web.Editor.Forms;

namespace ShiftReview.Web.Editor;

/// <summary>One of the numbers in a parameter's limits of concern: a column of the grid and of the sheet.</summary>
/// <param name="Setting">Its name in a plan, which a sheet may use as its header too.</param>
internal sealed record LimitAmount(
    string Header,
    string Setting,
    Func<ConcernLimits, decimal?> Read,
    Func<ConcernLimits, decimal?, ConcernLimits> Write
)
{
    public string? Refuse(decimal amount) =>
        Setting is "low" or "high" || amount >= 0 ? null : "Write it without its minus sign.";
}

/// <summary>Limits of concern as a spreadsheet with a row for each parameter.</summary>
internal static class LimitsSheet
{
    private const int MostFaults = 20;

    private static readonly string[] TextHeaders = ["Parameter", "Name", "Unit"];
    private static readonly ReadOptions Small = new()
    {
        MaxBytes = 50 << 20,
        MaxRows = 2000,
        MaxColumns = 100,
    };

    public static IReadOnlyList<LimitAmount> Amounts { get; } =
    [
        new("Low", "low", own => own.Low, (own, value) => own with { Low = value }),
        new("High", "high", own => own.High, (own, value) => own with { High = value }),
        new("Low × LLN", "lowTimesLln", own => own.LowTimesLln, (own, value) => own with { LowTimesLln = value }),
        new("High × ULN", "highTimesUln", own => own.HighTimesUln, (own, value) => own with { HighTimesUln = value }),
        new("Decrease", "decrease", own => own.Decrease, (own, value) => own with { Decrease = value }),
        new("Increase", "increase", own => own.Increase, (own, value) => own with { Increase = value }),
        new("Decrease %", "decreasePercent", own => own.DecreasePercent, (own, value) => own with { DecreasePercent = value }),
        new("Increase %", "increasePercent", own => own.IncreasePercent, (own, value) => own with { IncreasePercent = value }),
    ];

    private static IEnumerable<string> Headers => TextHeaders.Concat(Amounts.Select(amount => amount.Header));

    /// <summary>The limits so far, and an empty row for each other parameter.</summary>
    public static void WriteTemplate(Stream stream, IReadOnlyList<ConcernLimits> limits, IReadOnlyList<KnownParameter> parameters)
    {
        var rows = limits.Concat(
            parameters.Where(each => !limits.Any(own => own.IsFor(each.Code, each.Name))).Select(each => each.Blank)
        );
        SpreadsheetCsv.Write(
            stream,
            Headers,
            rows.Select(
                IReadOnlyList<SheetValue> (own) =>
                    [
                        own.Parameter,
                        parameters.FirstOrDefault(each => own.IsFor(each.Code, each.Name))?.Name,
                        own.Unit,
                        .. Amounts.Select(amount => (SheetValue)(double?)amount.Read(own)),
                    ]
            )
        );
    }

    /// <summary>The rows that hold a limit.</summary>
    /// <exception cref="InputException">With every bad row named. No row is taken then.</exception>
    public static IReadOnlyList<ConcernLimits> Read(Stream stream, string fileName, CancellationToken token)
    {
        var sheets = DatasetReader.Read(stream, fileName, Small, token);
        var sheet = sheets.FirstOrDefault(each => Find(each, "Parameter", "PARAMCD", "Test") is not null) ?? sheets[0];
        var parameter = Find(sheet, "Parameter", "PARAMCD", "Test") ?? throw Misread(fileName, sheet, "has no Parameter column");
        var (name, unit) = (Find(sheet, "Name", "PARAM"), Find(sheet, "Unit", "Units"));
        var columns = Amounts
            .Select(amount => (Amount: amount, Column: Find(sheet, amount.Header, amount.Setting)))
            .Where(each => each.Column is not null)
            .ToList();

        // A misspelt header would drop its limits without a word.
        var others = sheet.Columns.Except([
            parameter,
            name,
            unit,
            Find(sheet, "Comment", "Comments", "Note", "Notes"),
            .. columns.Select(each => each.Column),
        ]);
        if (others.FirstOrDefault(column => column!.CodeCount > 1) is { } unknown)
            throw Misread(fileName, sheet, $"has the unknown column \"{unknown.Name}\"");

        List<string> faults = [];
        List<ConcernLimits> read = [];
        for (var row = 0; row < sheet.RowCount; row++)
        {
            var limits = new ConcernLimits
            {
                Parameter = Unguarded(parameter.Text(row)),
                Unit = unit?.Text(row) is { Length: > 0 } text ? Unguarded(text) : null,
            };
            var place =
                $"Row {Figures.Whole(row + 1)} below the headers{(limits.Parameter.Length == 0 ? "" : $" ({limits.Parameter})")}";
            var filled = columns.Where(each => each.Column!.Codes[row] != 0).ToList();
            if (filled.Count == 0)
                continue;

            foreach (var (amount, column) in filled)
            {
                var number = Figures.ToDecimal(column!.Number(row));
                var fault = number is { } value ? amount.Refuse(value) : "Write a number alone, or leave it blank.";
                if (fault is not null)
                    faults.Add($"{place} has \"{column.Text(row)}\" under {column.Name}. {fault}");
                limits = amount.Write(limits, number);
            }

            if (limits.Parameter.Length == 0)
                faults.Add($"{place} has limits but no parameter. Fill it in.");
            else if (read.Exists(other => other.IsFor(limits.Parameter, "")))
                faults.Add($"{place} repeats a parameter. Keep one row for it.");
            if (limits.Low > limits.High)
                faults.Add($"{place} has Low above High. Swap them.");
            read.Add(limits);
        }

        if (faults.Count > 0)
        {
            var more = faults.Count > MostFaults ? $"\nAnd {Figures.Whole(faults.Count - MostFaults)} more." : "";
            throw new InputException($"Nothing was taken from {fileName}.\n{string.Join('\n', faults.Take(MostFaults))}{more}");
        }

        return read.Count > 0
            ? read
            : throw new InputException($"{fileName} holds no limits. Fill in at least one and upload it again.");
    }

    /// <summary>The template puts an apostrophe before text that a spreadsheet would alter.</summary>
    private static string Unguarded(string text) =>
        text is ['\'', .. var rest] && SpreadsheetCsv.Guard(rest) == text ? rest : text;

    private static Column? Find(Dataset sheet, params string[] headers) =>
        sheet.Columns.FirstOrDefault(column => headers.Any(header => Key(header) == Key(column.Name)));

    private static string Key(string header) =>
        string.Concat(
            DistinctValues
                .Key(header)
                .Replace("%", "PERCENT", StringComparison.Ordinal)
                .Replace("TIMES", "", StringComparison.Ordinal)
                .Where(letter => char.IsLetter(letter) && letter != 'X')
        );

    private static InputException Misread(string fileName, Dataset sheet, string problem) =>
        new(
            $"{fileName} {problem}. Its columns are: {Names.List(sheet.ColumnNames)}. Use the template's headers: {Names.List(Headers)}; a Comment column may be added."
        );
}
