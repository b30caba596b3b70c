using System.Runtime.CompilerServices;
using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Records;

/// <summary>Something worked out once per distinct value of a column and then looked up by row.</summary>
/// <param name="Values">By code. With no column, every row has the first.</param>
internal readonly record struct Coded<T>(CodeArray? Codes, T[] Values)
{
    public T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[Codes is null ? 0 : Codes[row]];
    }
}

internal static class Coded
{
    public static Coded<T> FromText<T>(Column? column, Func<string, T> read) =>
        new(column?.Codes, column is null ? [read("")] : [.. column.Texts.Select(read)]);

    public static Coded<T> FromNumber<T>(Column? column, Func<double, T> read) =>
        new(column?.Codes, column is null ? [read(double.NaN)] : [.. column.Numbers.Select(read)]);

    public static Coded<double> Numbers(Column? column) => new(column?.Codes, column?.Numbers ?? [double.NaN]);

    public static Coded<bool> Flag(Column? column) =>
        FromText(column, text => text.ToUpperInvariant() is "Y" or "YES" or "TRUE" or "1");
}
