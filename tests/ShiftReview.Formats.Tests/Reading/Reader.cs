using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Formats.Tests.Reading;

/// <summary>Reads files held in memory. The name's extension says nothing, since content alone must decide.</summary>
internal static class Reader
{
    public const string FileName = "adlb.dat";

    public static IReadOnlyList<Dataset> All(
        byte[] file,
        string name = FileName,
        ReadOptions? options = null,
        bool seekable = true
    )
    {
        using var memory = new MemoryStream(file, writable: false);
        using var stream = new Input(memory, forwardOnly: !seekable);
        return DatasetReader.Read(stream, name, options ?? ReadOptions.Default, TestContext.Current.CancellationToken);
    }

    public static Dataset One(byte[] file, ReadOptions? options = null) => Assert.Single(All(file, options: options));

    public static Dataset One(string text, ReadOptions? options = null) => One(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] file, ReadOptions? options = null)
    {
        var message = Assert.Throws<InputException>(() => All(file, options: options)).Message;
        Assert.Contains(FileName, message, StringComparison.Ordinal);
        return message;
    }

    public static string Refusal(string text, ReadOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string[] Cells(this Dataset dataset, string column) =>
        [.. Enumerable.Range(0, dataset.RowCount).Select(dataset.Require(column, "The test").Text)];

    public static string Csv(this Dataset dataset) => Written(stream => DatasetCsv.Write(stream, dataset));

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
