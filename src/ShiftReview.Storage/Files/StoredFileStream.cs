using System.Buffers;
using ShiftReview.Storage.Blobs;

namespace ShiftReview.Storage.Files;

/// <summary>Reads a stored file a chunk at a time, fetching the next one meanwhile.</summary>
internal sealed class StoredFileStream(Database database, Guid fileId, long length) : Stream
{
    private (int Position, byte[] Bytes)? current;
    private (int Position, Task<byte[]> Bytes)? ahead;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    private bool NeedsChunk => Position < length && current?.Position != Position / FileChunk.PlainLength;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (NeedsChunk)
            AdvanceAsync().GetAwaiter().GetResult();
        if (Position >= length)
            return 0;

        var offset = (int)(Position % FileChunk.PlainLength);
        var count = Math.Min(buffer.Length, LengthOf(current!.Value.Position) - offset);
        current.Value.Bytes.AsSpan(offset, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (NeedsChunk)
            await AdvanceAsync().WaitAsync(cancellationToken);
        return Read(buffer.Span);
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        var target =
            offset
            + (
                origin == SeekOrigin.Begin ? 0
                : origin == SeekOrigin.Current ? Position
                : length
            );
        return Position = target >= 0 ? target : throw new IOException("The position is before the start of the file.");
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int LengthOf(int chunk) => (int)Math.Clamp(length - ((long)chunk * FileChunk.PlainLength), 0, FileChunk.PlainLength);

    private async Task AdvanceAsync()
    {
        var wanted = (int)(Position / FileChunk.PlainLength);
        var bytes = ahead?.Position == wanted ? ahead.Value.Bytes : FetchAsync(wanted);
        ahead = LengthOf(wanted + 1) > 0 ? (wanted + 1, FetchAsync(wanted + 1)) : null;

        if (current is { } used)
            ArrayPool<byte>.Shared.Return(used.Bytes);
        current = null;
        current = (wanted, await bytes.ConfigureAwait(false));
    }

    private Task<byte[]> FetchAsync(int chunk) =>
        Task.Run(async () =>
        {
            await using var connection = await database.Source.OpenConnectionAsync();
            var found = await connection.ListAsync<byte[]>(
                "SELECT data FROM file_chunks WHERE file_id = $1 AND position = $2",
                [fileId, chunk],
                default
            );
            if (found is [])
                throw new NotFoundException("The file is no longer stored.");

            var plain = ArrayPool<byte>.Shared.Rent(FileChunk.PlainLength);
            Zstd.Decompress(found[0], plain.AsSpan(0, LengthOf(chunk)));
            return plain;
        });
}
