using System.Text.Json;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Blobs;

namespace ShiftReview.Storage.Runs;

/// <summary>A table's outline as JSON, followed by its subjects, who are too many for that.</summary>
internal static class OutlineCodec
{
    private const byte Version = 1;

    public static byte[] Encode(TableOutline outline) => Blob.Write(Version, writer =>
        {
            writer.Write(JsonSerializer.Serialize(outline with { Subjects = [] }, JsonSerializerOptions.Web));

            var arms = outline.Subjects.Select(subject => subject.Arm).Distinct().ToList();
            var codes = arms.Index().ToDictionary(arm => arm.Item, arm => arm.Index);
            writer.WriteList(arms, writer.Write);
            writer.WriteList(outline.Subjects, subject =>
            {
                writer.Write(subject.Id);
                writer.Write7BitEncodedInt(codes[subject.Arm]);
            });
        });

    public static TableOutline Decode(byte[] blob)
    {
        using var reader = Blob.Open(blob, Version);
        var outline = JsonSerializer.Deserialize<TableOutline>(reader.ReadString(), JsonSerializerOptions.Web)!;
        var arms = reader.ReadList(reader.ReadString);
        return outline with
        {
            Subjects = reader.ReadList(() => new Subject(reader.ReadString(), arms[reader.Read7BitEncodedInt()])),
        };
    }
}
