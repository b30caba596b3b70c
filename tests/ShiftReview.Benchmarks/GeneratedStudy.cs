using ShiftReview.Formats.Demo;

namespace ShiftReview.Benchmarks;

/// <summary>The demo trial at a given size, written to disk on first use.</summary>
internal sealed class GeneratedStudy(int rows, string folder)
{
    public string File(string dataset, DemoFormat format)
    {
        var path = Path.Combine(
            Directory.CreateDirectory(Path.Combine(folder, $"{rows}")).FullName,
            DemoStudy.FileName(dataset, format)
        );
        if (System.IO.File.Exists(path))
            return path;

        using (var file = System.IO.File.Create(path + ".part"))
        {
            DemoStudy.WithLabRows(rows).Write(dataset, format, file);

            // Or the first measurement would share the disk with this write.
            file.Flush(flushToDisk: true);
        }

        System.IO.File.Move(path + ".part", path);
        return path;
    }

    public IEnumerable<string> Files(DemoFormat format) => DemoStudy.Datasets.Select(dataset => File(dataset, format));
}
