using ShiftReview.Core.Text;

namespace ShiftReview.Core.Criteria;

internal enum Relation
{
    Below,
    AtOrBelow,
    Above,
    AtOrAbove,
}

/// <summary>What a limit is reckoned from.</summary>
internal enum Reference
{
    None,
    Uln,
    Lln,
    Baseline,
}

/// <summary>A figure with its unit, as the source prints it.</summary>
internal readonly record struct Quantity(decimal Amount, Unit Unit);

/// <summary>A cut point: a multiple of a reference, a fixed quantity, or a reference plus a quantity.</summary>
/// <param name="Printed">The quantity in each unit that the source gives; empty when the limit is a plain multiple.</param>
internal sealed record Limit(Relation Relation, Reference Reference, decimal Multiple, IReadOnlyList<Quantity> Printed)
{
    public static Limit Below(params Quantity[] printed) => new(Relation.Below, Reference.None, 0, printed);

    public static Limit AtOrBelow(params Quantity[] printed) => new(Relation.AtOrBelow, Reference.None, 0, printed);

    public static Limit Above(params Quantity[] printed) => new(Relation.Above, Reference.None, 0, printed);

    public static Limit AtOrAbove(params Quantity[] printed) => new(Relation.AtOrAbove, Reference.None, 0, printed);

    public static Limit BelowLln(decimal multiple = 1) => new(Relation.Below, Reference.Lln, multiple, []);

    public static Limit AboveUln(decimal multiple = 1) => new(Relation.Above, Reference.Uln, multiple, []);

    public static Limit AtLeastUln(decimal multiple) => new(Relation.AtOrAbove, Reference.Uln, multiple, []);

    public static Limit AboveBaseline(decimal multiple = 1) => new(Relation.Above, Reference.Baseline, multiple, []);

    public static Limit AtLeastBaseline(decimal multiple) => new(Relation.AtOrAbove, Reference.Baseline, multiple, []);

    public static Limit BelowBaseline() => new(Relation.Below, Reference.Baseline, 1, []);

    public static Limit FallenBy(decimal percent) => new(Relation.AtOrBelow, Reference.Baseline, 1 - (percent / 100), []);

    public static Quantity MgDl(decimal amount) => new(amount, Units.MgPerDl);

    public static Quantity GDl(decimal amount) => new(amount, Units.GPerDl);

    public static Quantity Mmol(decimal amount) => new(amount, Units.MmolPerL);

    public static Quantity Giga(decimal amount) => new(amount, Units.GigaPerL);

    public static Quantity PerUl(decimal amount) => new(amount, Units.PerMicrolitre);

    public static Quantity Ratio(decimal amount) => new(amount, Units.Number);

    public string Sign =>
        Relation switch
        {
            Relation.Below => "<",
            Relation.AtOrBelow => "≤",
            Relation.Above => ">",
            _ => "≥",
        };

    public Limit Plus(Quantity quantity) => this with { Printed = [quantity] };

    public Limit Minus(Quantity quantity) => Plus(quantity with { Amount = -quantity.Amount });

    /// <summary>
    /// The fixed part in a result's unit; null when it cannot be had. A source's SI and US figures are rounded apart
    /// (55 mg/dL of glucose is not quite 3.0 mmol/L), so one printed for the result's system goes before a conversion.
    /// </summary>
    public decimal? AmountIn(Unit? unit, Analyte analyte)
    {
        if (Printed.Count == 0)
            return 0;
        if (unit is null)
            return null;

        var quantity = Printed.FirstOrDefault(printed => printed.Unit.Dimension == unit.Dimension, Printed[0]);
        return Units.Convert(quantity.Amount, quantity.Unit, unit, analyte);
    }

    /// <summary>"3 × ULN", "baseline - 2 g/dL", "30 g/L".</summary>
    public string Describe(decimal amount, string unit)
    {
        var quantity = Text(amount, unit);
        if (Reference == Reference.None)
            return quantity;

        var name = Reference == Reference.Baseline ? "baseline" : Reference.ToString().ToUpperInvariant();
        var multiple = Multiple == 1 ? name : $"{Figures.Plain(Multiple)} × {name}";
        return Printed.Count == 0 ? multiple : $"{multiple} {(amount < 0 ? '-' : '+')} {quantity}";
    }

    /// <summary>For a reader of results in a unit: in that unit, after the source's own figure if it had to be converted.</summary>
    public string DescribeFor(string unit, Analyte analyte)
    {
        if (Printed is not [var first, ..])
            return $"{Sign} {Describe(0, "")}";

        var asPrinted = $"{Sign} {Describe(first.Amount, first.Unit.Name)}";
        if (Units.Parse(unit, analyte) is not { } parsed || AmountIn(parsed, analyte) is not { } amount)
            return asPrinted;

        return Printed.Any(printed => printed.Unit.Dimension == parsed.Dimension)
            ? $"{Sign} {Describe(amount, parsed.Name)}"
            : $"{asPrinted} = {Text(amount, parsed.Name)}";
    }

    private static string Text(decimal amount, string unit) =>
        $"{Figures.Plain(Math.Round(Math.Abs(amount), 6))} {unit}".TrimEnd();
}
