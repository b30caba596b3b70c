using ShiftReview.Core.Criteria;

namespace ShiftReview.Core.Tests.Criteria;

public class UnitsTests
{
    [Theory]
    [InlineData("Albumin", 3.1, "g/dL", "G/L", 31)]
    [InlineData("Glucose", 100, "MG/DL", "mmol/l", 5.551)]
    [InlineData("Calcium", 8.4, "mg/dL", "mmol/L", 2.0958)]
    [InlineData("Calcium", 2, "mmol/L", "mEq/L", 4)]
    [InlineData("Sodium", 130, "mmol/L", "mEq/L", 130)]
    [InlineData("Creatinine", 1, "mg/dL", "µmol/L", 88.4)]
    [InlineData("Bilirubin", 17.1, "μmol/L", "mg/dL", 1)]
    [InlineData("Urate", 0.59, "mmol/L", "micromol/L", 590)]
    [InlineData("Hemoglobin", 10, "gm/dL", "mmol/L", 6.206)]
    [InlineData("UreaNitrogen", 10, "mg/dL", "mmol/L", 3.57)]
    [InlineData("Platelets", 140_000, "cells/µL", "GI/L", 140)]
    [InlineData("Platelets", 140, "G/L", "/mm3", 140_000)]
    [InlineData("Platelets", 14, "10^4/uL", "10*9/L", 140)]
    [InlineData("Leukocytes", 3, "x10E9/L", "K/uL", 3)]
    [InlineData("Leukocytes", 3, "×10⁹/L", "10^3/mm^3", 3)]
    [InlineData("Leukocytes", 3, "x 10^3 cells/mcL", "10^6/L", 3000)]
    [InlineData("Neutrophils", 1.5, "THOU/uL", "cells/mm³", 1500)]
    public void A_known_unit_is_converted_exactly(string test, double amount, string from, string to, double expected)
    {
        var analyte = Enum.Parse<Analyte>(test);

        var converted = Units.Convert((decimal)amount, Units.Parse(from, analyte)!, Units.Parse(to, analyte)!, analyte);

        Assert.Equal((decimal)expected, converted);
    }

    [Theory]
    [InlineData("Glucose", "")]
    [InlineData("Glucose", "U/L")]
    [InlineData("Phosphate", "mEq/L")]
    [InlineData("Platelets", "mmol/L")]
    [InlineData("Leukocytes", "/HPF")]
    [InlineData("Leukocytes", "10^12/L")]
    [InlineData("Inr", "sec")]
    public void A_unit_that_does_not_fit_the_test_is_unknown(string test, string unit) =>
        Assert.Null(Units.Parse(unit, Enum.Parse<Analyte>(test)));

    [Fact]
    public void Mass_is_not_turned_into_moles_without_a_factor() =>
        Assert.Null(Units.Convert(1, Units.MmolPerL, Units.MgPerDl, Analyte.Urea));
}
