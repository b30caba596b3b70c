using ShiftReview.Core.Criteria;

namespace ShiftReview.Core.Tests.Criteria;

public class FdaLevelsTests
{
    [Theory]
    [InlineData("SODIUM", "Low", "mEq/L", "", "132:100 130:211 125:322")]
    [InlineData("SODIUM", "High", "mmol/L", "", "150:001 155:112 160:223")]
    [InlineData("K", "Low", "mEq/L", "", "3.6:100 3.4:211 3:322")]
    [InlineData("K", "High", "mEq/L", "", "5.5:001 6:112 6.5:223")]
    [InlineData("CL", "Low", "mEq/L", "", "95:100 88:211 80:322")]
    [InlineData("CL", "High", "mEq/L", "", "108:001 112:112 115:223")]
    [InlineData("BICARB", "Low", "mEq/L", "", "20:100 18:211 15:322")]
    [InlineData("BICARB", "High", "mEq/L", "", "30:003")]
    [InlineData("BUN", "High", "mg/dL", "", "23:001 27:112 31:223")]
    [InlineData("BUN", "High", "mmol/L", "", "8.211:001 9.639:112 11.067:223")]
    [InlineData("UREA", "High", "mmol/L", "", "8.211:001 9.639:112 11.067:223")]
    [InlineData("GLUC", "Low", "mg/dL", "", "70:100 54:211")]
    [InlineData("GLUC", "Low", "mmol/L", "", "3.8857:100 2.99754:211")]
    [InlineData("GLUC", "High", "mg/dL", "fasting", "100:011 126:122")]
    [InlineData("GLUC", "High", "mg/dL", "", "100:000 126:000 200:022")]
    [InlineData("CA", "Low", "mg/dL", "", "8.4:100 8:211 7.5:322")]
    [InlineData("CA", "Low", "mmol/L", "", "2.0958:100 1.996:211 1.87125:322")]
    [InlineData("CA", "High", "mg/dL", "", "10.5:001 11:112 12:223")]
    [InlineData("MG", "Low", "mg/dL", "", "1.5:100 1.2:211 0.9:322")]
    [InlineData("MG", "High", "mg/dL", "", "2.3:001 4:112 7:223")]
    [InlineData("MG", "High", "mmol/L", "", "0.94622:001")]
    [InlineData("PHOS", "Low", "mg/dL", "", "2.5:100 2:211 1.4:322")]
    [InlineData("PHOS", "Low", "mmol/L", "", "0.80725:100")]
    [InlineData("PROT", "Low", "g/dL", "", "6:100 5.4:211 5:322")]
    [InlineData("ALB", "Low", "g/L", "", "31:100 25:211 20:322")]
    [InlineData("CK", "High", "U/L", "high=200", "600:001 1000:112 2000:223")]
    [InlineData("AMYLASE", "High", "U/L", "high=110", "121:001 165:112 330:223")]
    [InlineData("LIPASE", "High", "U/L", "high=60", "66:001 90:112 180:223")]
    [InlineData("CREAT", "Increase", "mg/dL", "baseline=0.8", "1.2:011 1.6:122 2.4:233")]
    [InlineData("EGFR", "Decrease", "mL/min/1.73m2", "baseline=90", "67.5:110 45:221 22.5:332")]
    [InlineData("ALP", "High", "U/L", "high=110", "165:001 220:112 330:223")]
    [InlineData("ALT", "High", "U/L", "high=40", "120:001 200:112 400:223")]
    [InlineData("AST", "High", "U/L", "high=34", "102:001 170:112 340:223")]
    [InlineData("BILI", "High", "mg/dL", "high=1.2", "1.8:001 2.4:112 3.6:223")]
    [InlineData("CHOL", "High", "mg/dL", "", "200:001 240:112 300:223")]
    [InlineData("CHOL", "High", "mmol/L", "", "5.172:001")]
    [InlineData("HDL", "Low", "mg/dL", "male", "40:100 30:211 20:322")]
    [InlineData("HDL", "Low", "mg/dL", "female", "50:100 40:211 20:322")]
    [InlineData("LDL", "High", "mg/dL", "", "130:001 160:112 190:223")]
    [InlineData("TRIG", "High", "mg/dL", "", "150:001 300:112 500:223")]
    [InlineData("TRIG", "High", "mmol/L", "", "1.6935:001")]
    [InlineData("WBC", "Low", "10^9/L", "", "3.5:100 3:211 1:322")]
    [InlineData("WBC", "High", "10^9/L", "", "10.8:001 13:112 15:223")]
    [InlineData("HGB", "Decrease", "g/dL", "baseline=8.3", "6.8:200 6.3:322")]
    [InlineData("HGB", "Increase", "g/L", "baseline=121", "141:002 151:223")]
    [InlineData("HGB", "Low", "g/dL", "male", "13.5:110 12.5:211 10.5:322")]
    [InlineData("HGB", "Low", "g/dL", "female", "12:110 11:211 9.5:322")]
    [InlineData("HGB", "Low", "g/dL", "", "13.5:??0 9.5:3??")]
    [InlineData("PLAT", "Low", "10^9/L", "", "140:100 125:211 100:322")]
    [InlineData("LYM", "Low", "cells/uL", "", "1000:100 750:211 500:322")]
    [InlineData("LYM", "High", "10^9/L", "", "4:001 10:112 20:223")]
    [InlineData("NEUT", "Low", "10^9/L", "", "2:100 1:211 0.5:322")]
    [InlineData("EOS", "High", "cells/uL", "", "650:001 1500:112 5000:223")]
    [InlineData("PT", "Increase", "sec", "high=13", "14.3:001 16.9:112 19.5:223")]
    [InlineData("APTT", "Increase", "sec", "high=35", "35:001 42.35:112 49.35:223")]
    public void Levels_hold_below_at_and_above_each_cut_point(
        string code,
        string direction,
        string unit,
        string given,
        string cuts
    ) => CutPoints.Check(FdaLevels.April2025, code, direction, unit, given, cuts);
}
