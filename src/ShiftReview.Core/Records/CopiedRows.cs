using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Records;

/// <summary>Rows that repeat or impute another record. A calculated or averaged result is a real one.</summary>
internal static class CopiedRows
{
    public static Coded<bool> Of(RoleColumns roles) => Coded.FromText(roles[Role.DerivedType], IsCopy);

    public static bool IsCopy(string derivedType) =>
        derivedType.ToUpperInvariant()
            is "MINIMUM"
                or "MAXIMUM"
                or "MIN"
                or "MAX"
                or "LOV"
                or "LAST"
                or "LVPD"
                or "ENDPOINT"
                or "COPY"
                or "PHANTOM"
                or "LOCF"
                or "BOCF"
                or "BLOCF"
                or "WOCF"
                or "POCF"
                or "SOCF"
                or "NOCB"
                or "BOC"
                or "WOC"
                or "BC"
                or "WC"
                or "BOV"
                or "WOV"
                or "WORST"
                or "MOTH"
                or "MOV"
                or "ML"
                or "INTERP"
                or "EXTRAP";
}
