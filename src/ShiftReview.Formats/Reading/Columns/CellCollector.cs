using System.Text;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>Gathers a column cell by cell, for formats that are read on one thread.</summary>
internal sealed class CellCollector
{
    private readonly RawColumn column = new();
    private readonly int[] codes = new int[1024];
    private byte[] encoded = [];
    private int count;
    private int block;

    public void Add(ReadOnlySpan<byte> cell)
    {
        codes[count++] = column.Dictionary(0).CodeOf(cell);
        if (count == codes.Length)
            Flush();
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        if (encoded.Length < 3 * cell.Length)
            encoded = new byte[6 * cell.Length];
        Add(encoded.AsSpan(0, Encoding.UTF8.GetBytes(cell, encoded)));
    }

    public RawColumn Finish()
    {
        Flush();
        return column;
    }

    private void Flush()
    {
        column.Add(0, block++, codes.AsSpan(0, count));
        count = 0;
    }
}
