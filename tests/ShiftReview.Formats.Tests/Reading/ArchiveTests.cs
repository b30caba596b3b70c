using System.IO.Compression;
using ShiftReview.Formats.Reading;
using ShiftReview.Formats.Tests.Reading.Files;

namespace ShiftReview.Formats.Tests.Reading;

public sealed class ArchiveTests
{
    private static readonly byte[] Csv = Saved.Utf8(Table.Study.Csv);

    [Theory]
    [InlineData("ADLB.csv.gz", "adlb")]
    [InlineData("Labs 1.2.CSV", "labs 1.2")]
    [InlineData(@"C:\transfer\lb.xpt", "lb")]
    public void A_dataset_is_named_after_its_file(string fileName, string expected) =>
        Assert.Equal(expected, Assert.Single(Reader.All(Csv, fileName)).Name);

    [Theory]
    [InlineData("transfer.zip", "out/ADLB.csv", "adlb")]
    [InlineData("adlbc.zip", "adlb.csv", "adlbc")]
    [InlineData("labs.zip", "export (3).csv", "labs")]
    public void A_zip_of_one_dataset_takes_the_better_name(string zipName, string entryName, string expected) =>
        Assert.Equal(expected, Assert.Single(Reader.All(Saved.Zip((entryName, Csv)), zipName)).Name);

    [Fact]
    public void A_zip_gives_its_datasets_and_warns_of_its_documents()
    {
        var zip = Saved.Zip(
            ("../../adlb.csv", Csv),
            ("__MACOSX/._adlb.csv", [0, 5]),
            ("define.xml", [1]),
            ("README.txt", [2]),
            ("sdtm/", []),
            ("sdtm/lb.csv.gz", Saved.Gzip(Csv))
        );

        var datasets = Reader.All(zip, "study.zip");

        Assert.Equal(
            [("adlb", "adlb.csv in study.zip"), ("lb", "lb.csv.gz in study.zip")],
            datasets.Select(dataset => (dataset.Name, dataset.FileName))
        );
        Assert.Equal(
            [
                "study.zip holds define.xml, which is not a dataset and was left out.",
                "study.zip holds README.txt, which is not a dataset and was left out.",
            ],
            datasets[0].Warnings
        );
    }

    [Fact]
    public void Two_entries_of_one_name_are_refused_because_either_could_be_meant() =>
        Assert.Contains(
            "\"adlb\"",
            Reader.Refusal(Saved.Zip(("old/adlb.csv", Csv), ("new/adlb.csv", Csv))),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_changed_digit_fails_the_checksum()
    {
        var zip = Saved.Zip(CompressionLevel.NoCompression, ("adlb.csv", Csv));
        zip[zip.AsSpan().IndexOf("135"u8)] = (byte)'2';

        Assert.Contains("checksum", Reader.Refusal(zip), StringComparison.Ordinal);
    }

    [Fact]
    public void An_encrypted_entry_is_refused()
    {
        var zip = Saved.Zip(("adlb.csv", Csv));
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 8] |= 1;

        Assert.Contains("password", Reader.Refusal(zip), StringComparison.Ordinal);
    }

    [Fact]
    public void Archives_inside_archives_have_an_end() =>
        Assert.Contains(
            "too deep",
            Reader.Refusal(Saved.Gzip(Saved.Gzip(Saved.Gzip(Saved.Zip(("adlb.csv", Csv)))))),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_size_limit_counts_all_that_an_archive_unpacks_to()
    {
        var options = new ReadOptions { MaxBytes = 1 << 20 };
        var part = Saved.Gzip(Saved.Utf8("a,b\n" + new string('\n', 600_000)));

        Assert.Equal(0, Reader.One(part, options).RowCount);
        Assert.Contains(
            "limit of 1 MB",
            Reader.Refusal(Saved.Zip(("a.gz", part), ("b.gz", part)), options),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "limit of 1 MB",
            Reader.Refusal(Saved.Zip(("zeros.csv", new byte[2 << 20])), options),
            StringComparison.Ordinal
        );
    }
}
