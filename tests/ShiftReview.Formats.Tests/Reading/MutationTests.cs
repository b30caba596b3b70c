using ShiftReview.Core;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

/// <summary>Runs alone, because it counts what the whole process allocates.</summary>
[CollectionDefinition(nameof(MutationTests), DisableParallelization = true)]
[Collection(nameof(MutationTests))]
public sealed class MutationTests
{
    private const int Mutants = 300;
    private const long AllocationLimit = 64 << 20;

    [Theory(Timeout = 300_000)]
    [InlineData("csv, titles, blank rows and a footer")]
    [InlineData("csv, German")]
    [InlineData("csv, dates in words")]
    [InlineData("csv, from R's write.csv")]
    [InlineData("csv, UTF-16 with tabs")]
    [InlineData("csv.gz")]
    [InlineData("xpt")]
    [InlineData("xpt, version 8")]
    [InlineData("xpt.zip")]
    [InlineData("sas7bdat, 32-bit big-endian, run lengths")]
    [InlineData("sas7bdat, 64-bit big-endian, deleted rows")]
    [InlineData("sas7bdat, 64-bit, Ross, deleted rows")]
    [InlineData("sas7bdat, code page 850, renamed columns")]
    [InlineData("json")]
    [InlineData("ndjson")]
    [InlineData("dsjc, zlib")]
    public async Task A_damaged_file_ends_in_a_result_or_a_refusal_in_little_memory(string format)
    {
        var original = StudyFiles.All[format]();
        var refusals = await Task.Run(
            () => Enumerable.Range(0, Mutants).Count(seed => IsRefused(Mutate(original, seed), seed)),
            TestContext.Current.CancellationToken
        );

        Assert.InRange(refusals, 1, Mutants);
    }

    private static bool IsRefused(byte[] file, int seed)
    {
        var before = GC.GetTotalAllocatedBytes();
        var fault = Record.Exception(() =>
        {
            foreach (var dataset in Reader.All(file, seekable: seed % 2 == 0))
            {
                Assert.All(dataset.Columns, column => Assert.Equal(dataset.RowCount, column.Codes.Length));
                Assert.All(dataset.Columns.Where(column => column.Ambiguity is null), column =>
                    Assert.Equal(column.Numbers.Length, column.Moments.Length)
                );
                Assert.NotEmpty(dataset.Csv());
            }
        });

        Assert.True(
            fault is null || (fault is InputException && fault.Message.Contains(Reader.FileName, StringComparison.Ordinal)),
            $"Seed {seed}: {fault}"
        );
        Assert.True(GC.GetTotalAllocatedBytes() - before < AllocationLimit, $"Seed {seed} allocated too much.");
        return fault is not null;
    }

    private static byte[] Mutate(byte[] original, int seed)
    {
        var random = new Random(seed);
        var bytes = original.ToList();
        for (var changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            // Headers decide sizes and places, so they get more than their share, as do the bytes that are in use.
            var at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 1 << random.Next(8, 14)));
            if (random.Next(2) == 0)
                at = Math.Max(0, bytes.FindIndex(at, next => next != 0) - random.Next(2));

            var length = Math.Min(random.Next(1, 9), bytes.Count - at);
            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3 or 4:
                    var extreme = random.GetItems<byte>([0x00, 0x7F, 0x80, 0xFF, (byte)'9'], 1)[0];
                    for (var index = at; index < at + length; index++)
                        bytes[index] = extreme;
                    break;
                case 5:
                    bytes[at] = random.GetItems("\",;\n\r[]{}\\:-./ "u8, 1)[0];
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return [.. bytes];
    }
}
