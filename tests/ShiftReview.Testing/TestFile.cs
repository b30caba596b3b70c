using System.Text;
using ShiftReview.Formats.Demo;

namespace ShiftReview.Testing;

internal sealed record TestFile(string Name, byte[] Bytes)
{
    public TestFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    public static DemoStudy SmallDemo { get; } = new() { Subjects = 24 };

    public static TestFile[] Demo(DemoStudy? demo = null, DemoFormat format = DemoFormat.Xpt) =>
        [
            .. DemoStudy.Datasets.Select(dataset =>
            {
                using var bytes = new MemoryStream();
                (demo ?? SmallDemo).Write(dataset, format, bytes);
                return new TestFile(DemoStudy.FileName(dataset, format), bytes.ToArray());
            }),
        ];
}
