using System.Security.Cryptography;
using ShiftReview.Storage.Files;

namespace ShiftReview.Storage.Tests.Files;

public sealed class FileStoreTests(DatabaseFixture fixture) : IClassFixture<DatabaseFixture>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1)]
    [InlineData(FileChunk.PlainLength)]
    [InlineData((4 * FileChunk.PlainLength) + 5)]
    public async Task A_file_comes_back_byte_for_byte_from_any_position(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        var study = await fixture.AddStudyAsync();
        await using var db = fixture.Database.CreateDbContext();
        await using var transaction = await db.Database.BeginTransactionAsync(Token);
        var file = await db.AddFileAsync(study.Id, "adlb.xpt", new MemoryStream(bytes), Token);
        await db.SaveChangesAsync(Token);
        await transaction.CommitAsync(Token);

        await using var stored = fixture.Database.OpenFile(file.Id, file.Length);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), file.Sha256);
        Assert.Equal(SHA256.HashData(bytes), await SHA256.HashDataAsync(stored, Token));

        stored.Seek(length / 3, SeekOrigin.Begin);
        Assert.Equal(SHA256.HashData(bytes.AsSpan(length / 3)), SHA256.HashData(stored));
    }
}
