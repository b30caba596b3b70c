using System.Runtime.InteropServices;
using ShiftReview.Core.Results;
using ShiftReview.Storage.Blobs;

namespace ShiftReview.Storage.Runs;

/// <summary>A section's cells and members as one blob. Cell ids stay out of it, so that any run can use it.</summary>
internal static class SectionCodec
{
    private const byte Version = 1;

    [Flags]
    private enum Parts : byte
    {
        None = 0,
        Denominator = 1,
        Value = 2,
        Blank = 4,
    }

    public static byte[] Encode(Section section) => Blob.Write(Version, writer =>
        {
            // A text is written in full the first time, and as its number afterwards.
            Dictionary<string, int> known = [];
            void Text(string text)
            {
                var isNew = known.TryAdd(text, known.Count);
                writer.Write7BitEncodedInt(known[text]);
                if (isNew)
                    writer.Write(text);
            }

            var heading = section.Heading;
            foreach (var text in (string[])[heading.Group, heading.Parameter, heading.Title, heading.Panel])
                Text(text);
            writer.WriteList(section.Notes, Text);
            writer.WriteList(section.Labels, label =>
            {
                Text(label.Key);
                Text(label.Value);
            });
            writer.WriteList(section.Cells, cell => WriteCell(writer, cell, Text));
            WriteMembers(writer, section.Members.Span);
        });

    public static Section Decode(byte[] blob)
    {
        using var reader = Blob.Open(blob, Version);
        List<string> known = [];
        string Text()
        {
            var number = reader.Read7BitEncodedInt();
            if (number == known.Count)
                known.Add(reader.ReadString());
            return known[number];
        }

        var heading = new SectionHeading(Text(), Text(), Text(), Text());
        var notes = reader.ReadList(Text);
        var labels = reader.ReadList(() => KeyValuePair.Create(Text(), Text())).ToDictionary();
        var index = 0;
        var cells = reader.ReadList(() => ReadCell(reader, index++, Text));
        return new Section(heading, cells, ReadMembers(reader)) { Notes = notes, Labels = labels };
    }

    /// <summary>About how many bytes the section takes in memory.</summary>
    public static long Weigh(Section section) => 512 + (section.Cells.Count * 220L) + (section.Members.Length * 12L);

    private static void WriteCell(BinaryWriter writer, Cell cell, Action<string> text)
    {
        var parts =
            (cell.DenominatorIndex is null ? 0 : Parts.Denominator)
            | (cell.Value is null ? 0 : Parts.Value)
            | (cell.IsBlank ? Parts.Blank : 0);
        writer.Write((byte)cell.Kind);
        writer.Write((byte)cell.Direction);
        writer.Write((byte)parts);

        var at = cell.Address;
        foreach (
            var part in (ReadOnlySpan<string>)
                [at.Table, at.Block, at.Group, at.Parameter, at.Visit, at.Arm, at.Baseline, at.Category, cell.Note]
        )
            text(part);

        writer.Write7BitEncodedInt(cell.Ranges.Count);
        foreach (var range in cell.Ranges)
        {
            writer.Write7BitEncodedInt(range.Start);
            writer.Write7BitEncodedInt(range.Count);
        }

        if (cell.DenominatorIndex is { } denominator)
            writer.Write7BitEncodedInt(denominator);
        if (cell.Value is { } value)
            writer.Write(value);
    }

    private static Cell ReadCell(BinaryReader reader, int index, Func<string> text)
    {
        var (kind, direction, parts) = ((CellKind)reader.ReadByte(), (ShiftDirection)reader.ReadByte(), (Parts)reader.ReadByte());
        var address = new CellAddress(text(), text(), text(), text(), text(), text(), text(), text());
        var note = text();
        return new Cell(
            index,
            kind,
            address,
            reader.ReadList(() => new MemberRange(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()))
        )
        {
            DenominatorIndex = parts.HasFlag(Parts.Denominator) ? reader.Read7BitEncodedInt() : null,
            Value = parts.HasFlag(Parts.Value) ? reader.ReadDouble() : null,
            Direction = direction,
            IsBlank = parts.HasFlag(Parts.Blank),
            Note = note,
        };
    }

    /// <summary>Three arrays of small differences, which compress far better than the numbers themselves.</summary>
    private static void WriteMembers(BinaryWriter writer, ReadOnlySpan<Member> members)
    {
        var count = members.Length;
        var steps = GC.AllocateUninitializedArray<int>(count * 3);
        Member before = new(0, 0, 0);
        for (var i = 0; i < count; before = members[i++])
        {
            steps[i] = members[i].Subject - before.Subject;
            steps[count + i] = members[i].Row - before.Row;
            steps[count + count + i] =
                members[i].BaselineRow == Member.NoRow ? int.MinValue : members[i].Row - members[i].BaselineRow;
        }

        writer.Write7BitEncodedInt(count);
        writer.Write(MemoryMarshal.AsBytes(steps.AsSpan()));
    }

    private static Member[] ReadMembers(BinaryReader reader)
    {
        var count = reader.Read7BitEncodedInt();
        var steps = GC.AllocateUninitializedArray<int>(count * 3);
        reader.ReadExactly(MemoryMarshal.AsBytes(steps.AsSpan()));

        var members = new Member[count];
        for (int i = 0, subject = 0, row = 0; i < count; i++)
        {
            (subject, row) = (subject + steps[i], row + steps[count + i]);
            var toBaseline = steps[count + count + i];
            members[i] = new Member(subject, row, toBaseline == int.MinValue ? Member.NoRow : row - toBaseline);
        }

        return members;
    }
}
