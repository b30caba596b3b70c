using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace ShiftReview.Formats.Demo;

/// <summary>Writes one dataset as a SAS transport file, version 5 (SAS technical paper TS-140). Text is UTF-8.</summary>
internal sealed class XptWriter : RowWriter
{
    private const int CardSize = 80;
    private const int NamestrSize = 140;
    private const byte Blank = (byte)' ';

    // A fixed stamp keeps the bytes, and so the hash, the same on every run.
    private const string Stamp = "01JAN25:00:00:00";
    private static readonly int SasEpoch = new DateOnly(1960, 1, 1).DayNumber;

    private readonly Variable[] variables;
    private int next;

    public XptWriter(Stream stream, string name, string label, IReadOnlyList<Variable> variables)
        : base(stream)
    {
        this.variables = [.. variables];

        Header("LIBRARY", "");
        Card($"{"SAS",-8}{"SAS",-8}{"SASLIB",-8}{"9.4",-8}{"",-32}{Stamp}");
        Card(Stamp);
        Header("MEMBER", "000000000000000001600000000140");
        Header("DSCRPTR", "");
        Card($"{"SAS",-8}{name,-8}{"SASDATA",-8}{"9.4",-8}{"",-32}{Stamp}");
        Card($"{Stamp,-32}{label}");
        Header("NAMESTR", variables.Count.ToString("D10", CultureInfo.InvariantCulture));
        DescribeVariables();
        Header("OBS", "");
    }

    public override void Text(string? value) => Pad(value, Take(variables[next++].Width));

    public override void Number(double? value)
    {
        const ulong missing = (ulong)'.' << 56;
        Span<byte> bytes = stackalloc byte[8];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, value is { } number ? ToIbm(number) : missing);

        var width = variables[next++].Width;
        bytes[..width].CopyTo(Take(width));
    }

    public override void Date(DateOnly? value) => Number(value?.DayNumber - SasEpoch);

    public override void EndRow()
    {
        if (next != variables.Length)
            throw new InvalidOperationException($"A row has {next} values for {variables.Length} variables.");
        next = 0;
    }

    public override void Finish()
    {
        FillCard();
        base.Finish();
    }

    /// <summary>IBM hexadecimal floating point: a sign, a power of 16 biased by 64, and a 56-bit fraction.</summary>
    private static ulong ToIbm(double number)
    {
        if (number == 0)
            return 0;

        var bits = BitConverter.DoubleToUInt64Bits(number);
        var powerOfTwo = (int)((bits >> 52) & 0x7FF) - 1023;
        var exponent = (powerOfTwo >> 2) + 65;
        if (exponent is < 0 or > 127)
            throw new ArgumentOutOfRangeException(nameof(number), number, "A transport file cannot hold this number.");

        var fraction = ((bits & 0xF_FFFF_FFFF_FFFF) | (1UL << 52)) << (powerOfTwo & 3);
        return (bits & (1UL << 63)) | ((ulong)exponent << 56) | fraction;
    }

    private static void Pad(string? text, Span<byte> field) => field[Encoding.UTF8.GetBytes(text, field)..].Fill(Blank);

    private void DescribeVariables()
    {
        var position = 0;
        for (var index = 0; index < variables.Length; index++)
        {
            var variable = variables[index];
            var isDate = variable.Kind == VariableKind.Date;
            var namestr = Take(NamestrSize);
            namestr.Clear();
            BinaryPrimitives.WriteInt16BigEndian(namestr, (short)(variable.Kind == VariableKind.Text ? 2 : 1));
            BinaryPrimitives.WriteInt16BigEndian(namestr[4..], (short)variable.Width);
            BinaryPrimitives.WriteInt16BigEndian(namestr[6..], (short)(index + 1));
            Pad(variable.Name, namestr[8..16]);
            Pad(variable.Label, namestr[16..56]);
            Pad(isDate ? "DATE" : "", namestr[56..64]);
            BinaryPrimitives.WriteInt16BigEndian(namestr[64..], (short)(isDate ? 9 : 0));
            Pad("", namestr[72..80]);
            BinaryPrimitives.WriteInt32BigEndian(namestr[84..], position);
            position += variable.Width;
        }

        FillCard();
    }

    private void Header(string kind, string digits) =>
        Card($"HEADER RECORD*******{kind,-8}HEADER RECORD!!!!!!!{digits.PadRight(30, '0')}");

    private void Card(string text) => Pad(text, Take(CardSize));

    private void FillCard() => Take((int)((CardSize - (Length % CardSize)) % CardSize)).Fill(Blank);
}
