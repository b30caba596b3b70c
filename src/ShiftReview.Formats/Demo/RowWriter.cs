namespace ShiftReview.Formats.Demo;

internal enum VariableKind
{
    Text,
    Number,
    Date,
}

/// <summary>A column to be written. <paramref name="Width"/> is its size in bytes in a SAS transport file.</summary>
internal sealed record Variable(string Name, string Label, VariableKind Kind, int Width)
{
    public static Variable Text(string name, string label, int width) => new(name, label, VariableKind.Text, width);

    public static Variable Number(string name, string label) => new(name, label, VariableKind.Number, 8);

    public static Variable Date(string name, string label) => new(name, label, VariableKind.Date, 8);
}

/// <summary>Streams a dataset value by value, in the order of its variables. The stream stays open.</summary>
internal abstract class RowWriter(Stream stream)
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int used;
    private long flushed;

    protected long Length => flushed + used;

    public abstract void Text(string? value);

    public abstract void Number(double? value);

    public abstract void Date(DateOnly? value);

    public abstract void EndRow();

    /// <summary>Writes out what is still buffered. Call it once, after the last row.</summary>
    public virtual void Finish() => Flush();

    /// <summary>Room for at least <paramref name="size"/> bytes; <see cref="Advance"/> keeps those that were used.</summary>
    protected Span<byte> Room(int size)
    {
        if (used + size > buffer.Length)
            Flush();
        return buffer.AsSpan(used);
    }

    protected void Advance(int size) => used += size;

    protected Span<byte> Take(int size)
    {
        var room = Room(size)[..size];
        Advance(size);
        return room;
    }

    private void Flush()
    {
        stream.Write(buffer, 0, used);
        flushed += used;
        used = 0;
    }
}
