using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Review;

/// <summary>
/// For each cell of a section, a hash of what a reviewer vouches for: its subjects, their records by meaning, its value and
/// its denominator's subjects. Row numbers and the order of rows play no part.
/// </summary>
internal sealed class Fingerprints(IReadOnlyDictionary<UInt128, UInt128> byKey)
{
    /// <summary>Raise it whenever the same cell would hash differently. Stored fingerprints of another version are worked out again.</summary>
    public const int Version = 1;

    private const char Separator = '\u001F';

    /// <summary>By the hash of the cell's key.</summary>
    public IReadOnlyDictionary<UInt128, UInt128> ByKey => byKey;

    /// <summary>Null if the section has no such cell.</summary>
    public UInt128? this[CellKey key] => byKey.TryGetValue(HashOf(key), out var print) ? print : null;

    public static Fingerprints Of(TableCounter counter, TableOutline outline, Section section)
    {
        var hasher = new Hasher(counter, outline, section);
        Dictionary<UInt128, UInt128> prints = [];
        foreach (var cell in section.Cells)
            prints[HashOf(CellKey.Of(cell))] = hasher.Of(cell);
        return new Fingerprints(prints);
    }

    /// <summary>Ten digits, because a sum of fractions depends a little on the order of its terms.</summary>
    public static string ValueOf(Cell cell) =>
        cell.Value is { } value ? (value + 0.0).ToString("G10", CultureInfo.InvariantCulture) : "";

    public bool SameAs(Fingerprints other) =>
        byKey.Count == other.ByKey.Count
        && byKey.All(cell => other.ByKey.TryGetValue(cell.Key, out var print) && print == cell.Value);

    private static UInt128 HashOf(CellKey key)
    {
        var (table, block, group, parameter, visit, arm, baseline, category) = key.Address;
        return Hash(
            ((int)key.Kind).ToString(CultureInfo.InvariantCulture),
            table,
            block,
            group,
            parameter,
            visit,
            arm,
            baseline,
            category
        );
    }

    private static UInt128 Hash(params ReadOnlySpan<string?> parts)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(Separator, parts)), digest);
        return BinaryPrimitives.ReadUInt128LittleEndian(digest);
    }

    /// <summary>Members' hashes are added up, which ignores their order and lets margins reuse them.</summary>
    private sealed class Hasher(TableCounter counter, TableOutline outline, Section section)
    {
        private readonly UInt128[] members = new UInt128[section.Members.Length];
        private readonly Dictionary<int, UInt128> subjects = [];
        private readonly Dictionary<int, UInt128> denominators = [];
        private readonly Dictionary<(string Block, int Row), string> baselines = [];

        public UInt128 Of(Cell cell)
        {
            // A further figure, such as a number of events, shares a count's members but describes them in its own way.
            var isPart = cell.Address.Block.Contains(Plans.BlockPlan.PartSeparator, StringComparison.Ordinal);
            UInt128 sum = 0;
            foreach (var range in cell.Ranges)
            {
                for (var i = range.Start; i < range.Start + range.Count; i++)
                {
                    if (!isPart && members[i] == 0)
                        members[i] = OfMember(cell.Address, section.Members.Span[i]);
                    sum += isPart ? OfMember(cell.Address, section.Members.Span[i]) : members[i];
                }
            }

            var denominator = section.DenominatorOf(cell) is { } of ? Hex(OfDenominator(of)) : "";
            return Hash(Hex(sum), denominator, ValueOf(cell), cell.IsBlank ? "blank" : "");
        }

        private static string Hex(UInt128 hash) => hash.ToString("x", CultureInfo.InvariantCulture);

        private UInt128 OfMember(CellAddress address, Member member)
        {
            if (!baselines.TryGetValue((address.Block, member.BaselineRow), out var baseline))
                baselines[(address.Block, member.BaselineRow)] = baseline = Meaning(address, member.BaselineRow);
            return Hash(outline.Subjects[member.Subject].Id, Meaning(address, member.Row), baseline);
        }

        private string Meaning(CellAddress address, int row)
        {
            if (row == Member.NoRow)
                return "";
            var (visit, date, result, range) = RecordFacts.Of(counter.Describe(address, row));
            return string.Join(Separator, visit, date, result, range);
        }

        private UInt128 OfDenominator(Cell denominator)
        {
            if (denominators.TryGetValue(denominator.Index, out var sum))
                return sum;
            foreach (var member in section.MembersOf(denominator))
                sum += subjects.TryGetValue(member.Subject, out var hash)
                    ? hash
                    : subjects[member.Subject] = Hash(outline.Subjects[member.Subject].Id);
            return denominators[denominator.Index] = sum;
        }
    }
}
