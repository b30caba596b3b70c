using System.Globalization;
using ShiftReview.Core;

namespace ShiftReview.Formats.Reading;

/// <summary>The file being read: its name for messages, its limits, and the wording of refusals.</summary>
internal sealed record ReadContext(string FileName, ReadOptions Options, CancellationToken Cancellation)
{
    /// <param name="cause">The rest of a sentence that starts with the file's name, and the remedy.</param>
    public InputException Refuse(FormattableString cause, Exception? fault = null) =>
        new($"{FileName} {cause.ToString(CultureInfo.InvariantCulture)}", fault);

    public InputException Damaged(FormattableString detail) =>
        Refuse($"is damaged: {detail.ToString(CultureInfo.InvariantCulture)}. Ask for the file again, or export it again.");

    public InputException Truncated(string place) =>
        Refuse($"is cut short: it ends {place}. Copy or download the whole file again.");

    public InputException Encrypted() =>
        Refuse($"is encrypted or protected by a password. Save a copy without the password and use that.");

    /// <param name="remark">The rest of a sentence that starts with the file's name.</param>
    public string Warning(FormattableString remark) => $"{FileName} {remark.ToString(CultureInfo.InvariantCulture)}";

    public bool Wants(string column) => Options.WantsColumn?.Invoke(column) ?? true;

    public void CheckBytes(long bytes)
    {
        if (bytes > Options.MaxBytes)
            throw PastLimit(Options.MaxBytes >> 20, "MB after decompression", "Megabytes");
    }

    public void CheckColumns(long columns)
    {
        if (columns > Options.MaxColumns)
            throw PastLimit(Options.MaxColumns, "columns", "Columns");
    }

    /// <summary>A cell takes at least a byte in memory, however well the file packs it.</summary>
    public void CheckRows(long rows, int columns)
    {
        if (rows > Options.MaxRows)
            throw PastLimit(Options.MaxRows, "rows", "Rows");
        CheckBytes(rows * columns);
    }

    private InputException PastLimit(long limit, string what, string setting) =>
        Refuse($"is past the limit of {limit:N0} {what}. Split the file, or raise the setting ShiftReview__Limits__{setting}.");
}
