using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Records;

/// <summary>Rows that repeat or impute another record. A calculated or averaged result is a real one.</summary>
internal static class CopiedRows
{
    private const string Repeats = "MINIMUM MAXIMUM MIN MAX LOV LAST LVPD ENDPOINT COPY PHANTOM BOV WOV WORST";
    private const string Imputations = "LOCF BOCF BLOCF WOCF POCF SOCF NOCB BOC WOC BC WC MOTH MOV ML INTERP EXTRAP";

    private static readonly HashSet<string> Types = new($"{Repeats} {Imputations}".Split(' '), StringComparer.OrdinalIgnoreCase);

    public static Coded<bool> Of(RoleColumns roles) => Coded.FromText(roles[Role.DerivedType], IsCopy);

    public static bool IsCopy(string derivedType) => Types.Contains(derivedType);
}
