using System.Text;

namespace ShiftReview.Formats.Reading;

/// <summary>What to read of a file, and how large it may be.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>The size of a file after decompression. An archive's entries count together.</summary>
    public long MaxBytes { get; init; } = 4L << 30;

    public int MaxRows { get; init; } = 20_000_000;

    public int MaxColumns { get; init; } = 2_000;

    /// <summary>Whether to read the column of this name; all are read when null.</summary>
    public Func<string, bool>? WantsColumn { get; init; }

    /// <summary>The one sheet of a workbook to read; every sheet that holds a table is read when null.</summary>
    public string? Sheet { get; init; }

    /// <summary>The code page of text that is not Unicode, where the file declares none. Windows-1252 when null.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told how many of the stream's own bytes have been read. It may be called on any thread.</summary>
    public Action<long>? Progress { get; init; }
}
