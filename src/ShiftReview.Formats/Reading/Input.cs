namespace ShiftReview.Formats.Reading;

/// <summary>A view of a stream that can look ahead and take bytes back, whether or not it can seek. It leaves the stream open.</summary>
/// <param name="onRead">Shown every run of bytes as it leaves <paramref name="source"/>.</param>
internal sealed class Input(Stream source, Action<ReadOnlySpan<byte>>? onRead = null, bool forwardOnly = false) : Stream
{
    private byte[] ahead = [];
    private int aheadStart;

    public override bool CanRead => true;

    public override bool CanSeek => !forwardOnly && source.CanSeek;

    public override bool CanWrite => false;

    public override long Length => source.Length;

    public override long Position
    {
        get => source.Position - (ahead.Length - aheadStart);
        set
        {
            source.Position = value;
            aheadStart = ahead.Length;
        }
    }

    /// <summary>The next bytes, fewer than asked for only at the end, without consuming them.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (ahead.Length - aheadStart < count)
            Unread(Take(count));
        return ahead.AsSpan(aheadStart, Math.Min(count, ahead.Length - aheadStart));
    }

    /// <summary>The next bytes, fewer than asked for only at the end. Memory follows what arrives, not what a header claims.</summary>
    public byte[] Take(int count)
    {
        var bytes = new byte[Math.Min(count, 1 << 16)];
        var length = Fill(bytes);
        while (length == bytes.Length && length < count)
        {
            Array.Resize(ref bytes, (int)Math.Min(count, 2L * length));
            length += Fill(bytes.AsSpan(length));
        }

        return length == bytes.Length ? bytes : bytes[..length];
    }

    public int Fill(Span<byte> buffer) => ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

    public void Unread(ReadOnlySpan<byte> bytes)
    {
        ahead = [.. bytes, .. ahead.AsSpan(aheadStart)];
        aheadStart = 0;
    }

    /// <summary>Reads to the end, which is where a checksum is verified.</summary>
    public void Drain() => CopyTo(Null);

    /// <summary>The rest of the bytes in a stream that can seek: this one, or a temporary file that only this user can open.</summary>
    public Stream Seekable()
    {
        if (CanSeek && Position == 0)
            return this;

        var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 1 << 16,
            FileOptions.DeleteOnClose
        );
        try
        {
            // Where an open file can be deleted, not even a crash leaves subject data behind.
            if (!OperatingSystem.IsWindows())
                File.Delete(file.Name);
            CopyTo(file);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (aheadStart < ahead.Length)
        {
            var count = Math.Min(buffer.Length, ahead.Length - aheadStart);
            ahead.AsSpan(aheadStart, count).CopyTo(buffer);
            aheadStart += count;

            // Libraries that seek expect a read to be whole, as it is from a file.
            return count < buffer.Length ? count + Read(buffer[count..]) : count;
        }

        var read = source.Read(buffer);
        onRead?.Invoke(buffer[..read]);
        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + (
                origin == SeekOrigin.Begin ? 0
                : origin == SeekOrigin.Current ? Position
                : Length
            );

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
