using System.Buffers;
using System.Security.Cryptography;
using ShiftReview.Storage.Blobs;

namespace ShiftReview.Storage.Files;

/// <summary>Keeps files in the database, so that processes need no shared disk. It checks no access.</summary>
internal static class FileStore
{
    /// <summary>Streams the content into the open transaction, and adds the file to <paramref name="db"/> for the caller to save.</summary>
    public static async Task<StoredFile> AddFileAsync(
        this ShiftReviewDb db,
        Guid studyId,
        string name,
        Stream content,
        CancellationToken token
    )
    {
        var file = new StoredFile { StudyId = studyId, Name = name.Storable() };
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var copy = await db.Connection.BeginBinaryImportAsync(
            "COPY file_chunks (file_id, position, data) FROM STDIN (FORMAT BINARY)",
            token
        );
        copy.Timeout = TimeSpan.FromMinutes(5);

        // While one chunk arrives and is hashed, the ones before it are being compressed.
        Queue<Task<byte[]>> compressing = [];
        var position = 0;
        for (var length = FileChunk.PlainLength; length == FileChunk.PlainLength;)
        {
            var buffer = ArrayPool<byte>.Shared.Rent(FileChunk.PlainLength);
            length = await content.ReadAtLeastAsync(
                buffer.AsMemory(0, FileChunk.PlainLength),
                FileChunk.PlainLength,
                throwOnEndOfStream: false,
                token
            );
            file.Length += length;
            hash.AppendData(buffer, 0, length);
            if (length > 0)
                compressing.Enqueue(CompressAsync(buffer, length));

            while (compressing.Count > (length == FileChunk.PlainLength ? 2 : 0))
            {
                await copy.WriteRowAsync(token, file.Id, position++, await compressing.Dequeue());
            }
        }

        await copy.CompleteAsync(token);
        file.Sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
        db.Files.Add(file);
        return file;
    }

    /// <summary>The original bytes, seekable, fetched as they are read.</summary>
    public static Stream OpenFile(this Database database, Guid fileId, long length) =>
        new StoredFileStream(database, fileId, length);

    private static Task<byte[]> CompressAsync(byte[] rented, int length) =>
        Task.Run(() =>
        {
            var packed = Zstd.Compress(rented.AsSpan(0, length));
            ArrayPool<byte>.Shared.Return(rented);
            return packed;
        });
}
