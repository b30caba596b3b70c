using ShiftReview.Core.Criteria;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Tests.Criteria;

public class CtcaeTests
{
    [Theory]
    [InlineData("ALB", "Low", "g/L", "low=35", "35:100 30:211 20:322")]
    [InlineData("ALB", "Low", "g/dL", "low=3.5", "3.5:100 3:211 2:322")]
    [InlineData("APTT", "High", "sec", "high=36", "36:001 54:112 90:223")]
    [InlineData("CA", "Low", "mg/dL", "low=8.5", "8.5:100 8:211 7:322 6:433")]
    [InlineData("CA", "Low", "mmol/L", "low=2.1", "2.1:100 2:211 1.75:322 1.5:433")]
    [InlineData("CA", "High", "mg/dL", "high=10.2", "10.2:001 11.5:112 12.5:223 13.5:334")]
    [InlineData("CA", "High", "mmol/L", "high=2.6", "2.6:001 2.9:112 3.1:223 3.4:334")]
    [InlineData("CAION", "Low", "mmol/L", "low=1.12", "1.12:100 1:211 0.9:322 0.8:433")]
    [InlineData("CAION", "High", "mmol/L", "high=1.3", "1.3:001 1.5:112 1.6:223 1.8:334")]
    [InlineData("CD4", "Low", "/mm3", "low=600", "600:100 500:211 200:322 50:433")]
    [InlineData("CHOL", "High", "mg/dL", "high=200", "200:001 300:112 400:223 500:334")]
    [InlineData("CHOL", "High", "mmol/L", "high=5.2", "5.2:001 7.75:112 10.34:223 12.92:334")]
    [InlineData("CK", "High", "U/L", "high=198", "198:001 495:112 990:223 1980:334")]
    [InlineData("GLUC", "Low", "mg/dL", "low=70", "70:100 55:211 40:322 30:433")]
    [InlineData("GLUC", "Low", "mmol/L", "low=3.9", "3.9:100 3:211 2.2:322 1.7:433")]
    [InlineData("HAPTOG", "Low", "g/L", "low=0.3", "0.3:100")]
    [InlineData("HGB", "Low", "g/dL", "low=12", "12:100 10:211 8:322")]
    [InlineData("HGB", "Low", "g/L", "low=120", "120:100 100:211 80:322")]
    [InlineData("HGB", "Low", "mmol/L", "low=7.4", "7.4:100 6.2:211 4.9:322")]
    [InlineData("WBC", "Low", "10^9/L", "low=3.8", "3.8:100 3:211 2:322 1:433")]
    [InlineData("WBC", "Low", "/mm3", "low=3800", "3800:100 3000:211 2000:322 1000:433")]
    [InlineData("WBC", "High", "10^9/L", "high=11", "11:000 100:003")]
    [InlineData("LYM", "Low", "GI/L", "low=1", "1:100 0.8:211 0.5:322 0.2:433")]
    [InlineData("LYM", "High", "GI/L", "high=3", "3:000 4:002 20:223")]
    [InlineData("MG", "Low", "mg/dL", "low=1.7", "1.7:100 1.2:211 0.9:322 0.7:433")]
    [InlineData("MG", "Low", "mmol/L", "low=0.7", "0.7:100 0.5:211 0.4:322 0.3:433")]
    [InlineData("MG", "High", "mg/dL", "high=2.4", "2.4:001 3:113 8:334")]
    [InlineData("MG", "High", "mmol/L", "high=1", "1:001 1.23:113 3.3:334")]
    [InlineData("NEUT", "Low", "10^3/uL", "low=1.8", "1.8:100 1.5:211 1:322 0.5:433")]
    [InlineData("PLAT", "Low", "10^9/L", "low=150", "150:100 75:211 50:322 25:433")]
    [InlineData("PLAT", "Low", "/uL", "low=150000", "150000:100 75000:211 50000:322 25000:433")]
    [InlineData("K", "Low", "mEq/L", "low=3.5", "3.5:200 3:322 2.5:433")]
    [InlineData("K", "High", "mmol/L", "high=5.1", "5.1:001 5.5:112 6:223 7:334")]
    [InlineData("SODIUM", "Low", "mmol/L", "low=135", "135:100 130:311 125:333 120:433")]
    [InlineData("SODIUM", "High", "mEq/L", "high=145", "145:001 150:112 155:223 160:334")]
    [InlineData("TRIG", "High", "mg/dL", "", "150:011 300:112 500:223 1000:334")]
    [InlineData("TRIG", "High", "mmol/L", "", "1.71:011 3.42:112 5.7:223 11.4:334")]
    [InlineData("ALT", "High", "U/L", "high=40 baseline=40", "40:001 120:112 200:223 800:334")]
    [InlineData("AST", "High", "ukat/L", "high=0.7", "0.7:001 2.1:112 3.5:223 14:334")]
    [InlineData("ALP", "High", "U/L", "high=110 baseline=20", "110:001 275:112 550:223 2200:334")]
    [InlineData("GGT", "High", "U/L", "high=61", "61:001 152.5:112 305:223 1220:334")]
    [InlineData("BILI", "High", "mg/dL", "high=1.2 baseline=1", "1.2:001 1.8:112 3.6:223 12:334")]
    [InlineData("AMYLASE", "High", "U/L", "high=100", "100:001 150:112 200:223 500:334")]
    [InlineData("LIPASE", "High", "U/L", "high=60", "60:001 90:112 120:223 300:334")]
    [InlineData("CREAT", "High", "mg/dL", "high=1.1", "1.1:001 1.65:112 3.3:223 6.6:334")]
    [InlineData("HGB", "High", "g/dL", "high=16 baseline=15", "16:001 18:112 20:223")]
    [InlineData("HGB", "High", "mmol/L", "high=10", "10:001 11.2412:112 12.4824:223")]
    [InlineData("FIBRINO", "Low", "g/L", "low=2.4", "2.4:100 1.8:211 1.2:322 0.6:433")]
    [InlineData("FIBRINO", "Low", "mg/dL", "low=160", "50:433")]
    public void Both_versions_grade_below_at_and_above_each_cut_point(
        string code,
        string direction,
        string unit,
        string given,
        string cuts
    )
    {
        CutPoints.Check(Ctcae.Version403, code, direction, unit, given, cuts);
        CutPoints.Check(Ctcae.Version5, code, direction, unit, given, cuts);
    }

    [Theory]
    [InlineData("ALT", "High", "U/L", "high=40 baseline=60", "40:001 120:112 200:223 800:334")]
    [InlineData("CREAT", "High", "mg/dL", "high=1.3 baseline=0.7", "0.7:001 1.05:112 2.1:223 7.8:334")]
    [InlineData("FIBRINO", "Low", "g/L", "low=1.5 baseline=6", "6:100 4.5:221 3:332 1.5:443")]
    [InlineData("GLUC", "High", "mg/dL", "high=100 fasting", "100:001 160:112 250:223 500:334")]
    [InlineData("GLUC", "High", "mmol/L", "high=5.6 fasting", "5.6:001 8.9:112 13.9:223 27.8:334")]
    [InlineData("GLUC", "High", "mmol/L", "high=5.6", "5.6:000 8.9:000 13.9:003 27.8:334")]
    [InlineData("HGB", "High", "g/L", "high=160 baseline=170", "160:000 170:001 190:112 210:223")]
    [InlineData("INR", "High", "", "high=1.1 baseline=0.9", "1.1:001 1.65:112 2.75:223")]
    [InlineData("PHOS", "Low", "mg/dL", "low=2.7", "2.7:100 2.5:211 2:322 1:433")]
    [InlineData("PHOS", "Low", "mmol/L", "low=0.87", "0.87:100 0.8:211 0.6:322 0.3:433")]
    [InlineData("URATE", "High", "mg/dL", "high=7", "7:001 10:114")]
    [InlineData("URATE", "High", "umol/L", "high=420", "420:001 590:114")]
    public void Version_4_03_has_its_own_cut_points(string code, string direction, string unit, string given, string cuts) =>
        CutPoints.Check(Ctcae.Version403, code, direction, unit, given, cuts);

    [Theory]
    [InlineData("ALT", "High", "U/L", "high=40 baseline=60", "40:000 90:011 180:112 300:223 1200:334")]
    [InlineData("AST", "High", "U/L", "high=40 baseline=50", "75:011 150:112 250:223 1000:334")]
    [InlineData("ALP", "High", "U/L", "high=110 baseline=120", "240:011 300:112 600:223 2400:334")]
    [InlineData("GGT", "High", "U/L", "high=61 baseline=100", "200:011 250:112 500:223 2000:334")]
    [InlineData("BILI", "High", "mg/dL", "high=1.2 baseline=1.4", "1.4:001 2.1:112 4.2:223 14:334")]
    [InlineData("BICARB", "Low", "mmol/L", "low=22", "22:100")]
    [InlineData("CREAT", "High", "mg/dL", "high=1 baseline=0.7", "0.7:000 1:001 1.05:112 2.1:223 6:334")]
    [InlineData("EOS", "High", "10^9/L", "high=0.5 baseline=0.2", "0.5:001")]
    [InlineData("EOS", "High", "10^9/L", "high=0.5 baseline=0.7", "0.5:000 0.7:001")]
    [InlineData("FIBRINO", "Low", "g/L", "low=2 baseline=2.4", "2.4:000 2:100 1.8:221 1.2:332 0.6:443")]
    [InlineData("HGB", "High", "g/L", "high=160 baseline=170", "160:001 180:112 200:223")]
    [InlineData("INR", "High", "RATIO", "high=1.1 baseline=0.9", "1.2:001 1.5:112 2.5:223")]
    [InlineData("LDH", "High", "U/L", "high=250", "250:001")]
    [InlineData("URATE", "High", "umol/L", "high=420", "420:001 590:111")]
    public void Version_5_has_its_own_cut_points(string code, string direction, string unit, string given, string cuts) =>
        CutPoints.Check(Ctcae.Version5, code, direction, unit, given, cuts);

    [Theory]
    [InlineData("K", "High", "mmol/L", "", "5.5:??2")]
    [InlineData("ALB", "Low", "g/L", "high=50", "30:2??")]
    [InlineData("ALT", "High", "U/L", "low=5", "1000:???")]
    public void A_missing_range_limit_leaves_ungraded_only_what_depends_on_it(
        string code,
        string direction,
        string unit,
        string given,
        string cuts
    ) => CutPoints.Check(Ctcae.Version5, code, direction, unit, given, cuts);

    [Theory]
    [InlineData("PLAT", "Low", "10^9/L", "low=150", "<25", 4)]
    [InlineData("PLAT", "Low", "10^9/L", "low=150", "<=25", null)]
    [InlineData("PLAT", "Low", "10^9/L", "low=150", "<30", null)]
    [InlineData("PLAT", "Low", "10^9/L", "low=150", ">=150", 0)]
    [InlineData("ALT", "High", "U/L", "high=40", "<5", 0)]
    [InlineData("ALT", "High", "U/L", "high=40", "<=40", 0)]
    [InlineData("ALT", "High", "U/L", "high=40", ">500", null)]
    [InlineData("ALT", "High", "U/L", "high=40", ">800", 4)]
    [InlineData("ALT", "High", "U/L", "high=40", ">=800", null)]
    public void A_censored_result_is_graded_only_when_all_its_values_agree(
        string code,
        string direction,
        string unit,
        string given,
        string text,
        int? grade
    )
    {
        var result = LabResult.Parse(text)!.Value;

        Assert.Equal(
            grade,
            CutPoints.GraderOf(Ctcae.Version5, code, direction, unit).Judge(CutPoints.SampleOf(result, given)).Level
        );
    }

    [Fact]
    public void A_fixed_limit_in_an_unknown_unit_gives_no_grader() =>
        Assert.Null(Grader.For(Ctcae.Version5.Find(Analyte.Albumin, RuleDirection.Low)!, "furlongs"));
}
