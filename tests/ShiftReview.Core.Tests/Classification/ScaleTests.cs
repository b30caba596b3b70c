using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Classification;

public class ScaleTests
{
    [Theory]
    [InlineData("40", "10", "40", "Normal")]
    [InlineData("40.00000000000001", "10", "40", "Normal")]
    [InlineData("40.0000000000001", "10", "40", "High")]
    [InlineData("0.30000000000000004", "0.1", "0.3", "Normal")]
    [InlineData("10", "10", "40", "Normal")]
    [InlineData("9.99", "10", "40", "Low")]
    [InlineData("12", "10", "", "Normal")]
    [InlineData("50", "", "40", "High")]
    [InlineData("0", "0", "0", "Normal")]
    [InlineData("12", "", "", "Missing")]
    [InlineData("", "10", "40", "Missing")]
    [InlineData("20", "40", "10", "Missing")]
    [InlineData("HAEMOLYSED", "10", "40", "Missing")]
    [InlineData("1e300", "10", "40", "Missing")]
    [InlineData("<5", "10", "40", "Low")]
    [InlineData("<10", "10", "40", "Low")]
    [InlineData("<=10", "10", "40", "Missing")]
    [InlineData("< 5", "0", "40", "Normal")]
    [InlineData("<5", "3", "40", "Missing")]
    [InlineData(">40", "10", "40", "High")]
    [InlineData("≥40", "10", "40", "Missing")]
    [InlineData(">60", "60", "", "Normal")]
    public void A_result_is_judged_against_its_own_limits(string result, string low, string high, string expected) =>
        Assert.Equal(expected, Level(result, low: low, high: high));

    [Theory]
    [InlineData("'low': 3, 'high': 60", "2.9", "Very low")]
    [InlineData("'low': 3, 'high': 60", "3", "Low")]
    [InlineData("'low': 3, 'high': 60", "60", "High")]
    [InlineData("'low': 3, 'high': 60", "60.1", "Very high")]
    [InlineData("'low': 3, 'high': 60", "<5", "Missing")]
    [InlineData("'high': 30", "35", "Very high")]
    [InlineData("'highTimesUln': 3", "120", "High")]
    [InlineData("'highTimesUln': 3", "121", "Very high")]
    [InlineData("'highTimesUln': 3, 'high': 100", "101", "Very high")]
    [InlineData("'lowTimesLln': 0.5", "4.9", "Very low")]
    [InlineData("'high': 60, 'unit': 'u/l'", "61", "Very high")]
    [InlineData("'high': 60, 'unit': 'ukat/L'", "61", "Missing")]
    public void A_concern_limit_outranks_the_range(string limits, string result, string expected) =>
        Assert.Equal(expected, Level(result, "'scale': 'concern'", $"'concernLimits': [{{'parameter': 'alt', {limits}}}],"));

    [Theory]
    [InlineData("'increase': 10", "30", "No change")]
    [InlineData("'increase': 10", "30.1", "Increase")]
    [InlineData("'increasePercent': 100", "41", "Increase")]
    [InlineData("'decrease': 5", "14", "Decrease")]
    [InlineData("'decreasePercent': 25", "15", "No change")]
    [InlineData("'high': 60", "90", "Missing")]
    public void A_change_from_baseline_is_flagged_past_its_limit(string limits, string result, string expected) =>
        Assert.Equal(expected, Level(result, "'scale': 'change'", $"'concernLimits': [{{'parameter': 'ALT', {limits}}}],"));

    [Theory]
    [InlineData("40", "≤1x")]
    [InlineData("119.9", ">1x")]
    [InlineData("120", "≥3x")]
    [InlineData(">500", "≥3x")]
    [InlineData(">100", "Missing")]
    public void Bands_are_multiples_of_the_upper_limit(string result, string expected) =>
        Assert.Equal(
            expected,
            Level(
                result,
                "'scale': {'of': 'uln', 'levels': [{'label': '≤1x', 'lte': 1}, {'label': '>1x', 'gt': 1, 'lt': 3}, {'label': '≥3x', 'gte': 3}]}"
            )
        );

    [Fact]
    public void A_built_in_scale_can_be_collapsed() =>
        Assert.Equal(
            "Not high",
            Level("5", "'scale': {'from': 'range', 'levels': [{'label': 'Not high', 'values': ['Low', 'Normal']}, 'High']}")
        );

    [Fact]
    public void A_parameter_with_no_concern_limits_is_blank_there_and_not_zero()
    {
        var table = Shift(Adlb("50", "10", "40"), "'scale': 'concern'");
        Assert.True(table.At("Week 4", "Normal", "Very high").Cell.IsBlank);
        Assert.True(table.At("Week 4", "Very low", "Total").Cell.IsBlank);
        Assert.False(table.At("Week 4", "Normal", "Low").Cell.IsBlank);
    }

    [Fact]
    public void Supplied_flags_win_unless_the_plan_derives_them()
    {
        const string Adlb =
            "USUBJID,PARAMCD,AVISIT,ABLFL,AVAL,ANRHI,ANRIND,BNRIND\nS1,ALT,Baseline,Y,20,40,l,l\nS1,ALT,Week 4,,20,40,High High,l";
        Assert.Equal(["Week 4: Low>High S1"], Shift(Adlb).Shifts());
        Assert.Equal(["Week 4: Normal>Normal S1"], Shift(Adlb, "'flags': 'derived'").Shifts());
    }

    [Fact]
    public void A_value_that_fits_no_level_is_missing_and_reported()
    {
        var table = Shift(
            "USUBJID,PARAMCD,AVISIT,ANRIND,BNRIND\nS1,ALT,Week 4,ABNORMAL,N\nS2,ALT,Week 4,ABNORMAL,N\nS3,ALT,Week 4,H,ODD",
            "'missing': 'show'"
        );
        Assert.Equal(["Week 4: Normal>Missing S1 S2", "Week 4: Missing>High S3"], table.Shifts());
        Assert.Contains("2 records not classified: ANRIND \"ABNORMAL\" fits no level", table.Warnings);
        Assert.Contains("BNRIND \"ODD\" fits no level", table.Warnings);
    }

    [Fact]
    public void A_listed_scale_reads_the_result_and_does_not_take_the_range_flag_for_its_baseline()
    {
        var table = Shift(
            "USUBJID,PARAMCD,AVISIT,ABLFL,AVALC,ANRIND,BNRIND\nS1,INTP,Baseline,Y,Abnormal NCS,,NORMAL\nS1,INTP,Week 4,,ABNORMAL CS,,NORMAL",
            "'scale': {'levels': ['Normal', 'Abnormal NCS', 'Abnormal CS']}"
        );
        Assert.Equal(["Week 4: Abnormal NCS>Abnormal CS S1"], table.Shifts());
    }

    [Theory]
    [InlineData("")]
    [InlineData("'flags': 'derived',")]
    public void Listed_range_levels_are_worked_out_in_a_file_with_no_flags(string flags) =>
        Assert.Equal(
            "Above",
            Level(
                "50",
                flags + "'scale': {'levels': [{'label': 'Not above', 'values': ['L', 'N']}, {'label': 'Above', 'values': ['H']}]}"
            )
        );

    [Theory]
    [InlineData("ATOXGR,BTOXGR", "'grade': 'ATOXGR'")]
    [InlineData("ATOXGR,BTOXGR", "'category': 'ATOXGR'")]
    [InlineData("NOW,THEN", "'grade': 'NOW', 'baselineGrade': 'THEN'")]
    public void A_listed_scale_reads_the_grade_column_that_the_plan_names(string header, string columns) =>
        Assert.Equal(
            ["Week 4: 0>2 S1 S2"],
            Shift(
                    $"USUBJID,PARAMCD,AVISIT,AVAL,{header}\nS1,BILI,Week 4,1,2,0\nS2,BILI,Week 4,0,2,0",
                    $"'scale': {{'levels': ['0', '1', '2']}}, 'columns': {{{columns}}}"
                )
                .Shifts()
        );

    [Theory]
    [InlineData("ATOXGR,BTOXGR", "-2,1", "grade-high", "Grade 1>Grade 0")]
    [InlineData("ATOXGR,BTOXGR", "-2,1", "grade-low", "Grade 0>Grade 2")]
    [InlineData("ATOXGRL,BTOXGRL", "2,1", "grade-low", "Grade 1>Grade 2")]
    [InlineData("ATOXGRH,BTOXGRH", "Grade 3,Grade 0", "grade-high", "Grade 0>Grade 3")]
    [InlineData("ATOXGR,BTOXGR,ANRIND,BNRIND", "2,1,LOW,HIGH", "grade-low", "Grade 0>Grade 2")]
    [InlineData("ATOXGR,BTOXGR,ANRIND,BNRIND", "2,1,LOW,HIGH", "grade-high", "Grade 1>Grade 0")]
    public void A_supplied_grade_in_the_other_direction_is_grade_0(
        string columns,
        string grades,
        string scale,
        string expected
    ) =>
        Assert.Equal(
            [$"Week 4: {expected} S1"],
            Shift($"USUBJID,PARAMCD,AVISIT,{columns}\nS1,K,Week 4,{grades}", $"'scale': '{scale}'").Shifts()
        );

    [Theory]
    [InlineData("PLAT", "", "", "grade-low", "Grade 1>Grade 3")]
    [InlineData("PLAT", "", "", "grade-high", "Grade 0>Grade 0")]
    [InlineData("PLAT", ",ANRIND", ",LOW", "grade-low", "Grade 1>Grade 3")]
    [InlineData("ALT", "", "", "grade-low", "Grade 0>Grade 0")]
    [InlineData("HGB", "", "", "grade-low", "Grade 1>Grade 3")]
    [InlineData("K", ",ANRIND,BASE,ANRLO,ANRHI", ",LOW,5.3,3.5,5", "grade-low", "Grade 0>Grade 3")]
    public void A_grade_with_no_sign_is_grade_0_only_when_it_is_known_to_go_the_other_way(
        string test,
        string columns,
        string values,
        string scale,
        string expected
    ) =>
        Assert.Equal(
            [$"Week 4: {expected} S1"],
            Shift($"USUBJID,PARAMCD,AVISIT,ATOXGR,BTOXGR{columns}\nS1,{test},Week 4,3,1{values}", $"'scale': '{scale}'").Shifts()
        );

    [Theory]
    [InlineData("F", "17.5", "High")]
    [InlineData("F", "18", "Normal")]
    [InlineData("Male", "40", "Low")]
    [InlineData("U", "40", "Missing")]
    public void Ranges_can_come_from_a_file_by_sex_and_age(string sex, string age, string expected)
    {
        var table = Shift(
            "USUBJID,PARAMCD,AVISIT,AVAL\nS1,HGB,Baseline,125\nS1,HGB,Week 4,125",
            "'missing': 'show'",
            "'population': {'dataset': 'adsl'}, 'referenceRanges': {'dataset': 'ranges'},",
            Dataset("adsl", $"USUBJID,ARM,SEX,AGE\nS1,A,{sex},{age}"),
            Dataset("ranges", "Test,Sex,Age from,Age to,Low,High\nHGB,,0,17,100,120\nHGB,F,18,,120,155\nHGB,M,18,,135,175")
        );
        Assert.Equal([$"Week 4: {expected}>{expected} S1"], table.Shifts());
    }

    private static string Adlb(string result, string low, string high) =>
        $"USUBJID,PARAMCD,AVISIT,ABLFL,AVAL,AVALU,ANRLO,ANRHI\nS1,ALT,Baseline,Y,20,U/L,10,40\nS1,ALT,Week 4,,{result},U/L,{low},{high}";

    private static string Level(
        string result,
        string settings = "",
        string planSettings = "",
        string low = "10",
        string high = "40"
    ) =>
        Shift(Adlb(result, low, high), "'missing': 'show'," + settings, planSettings)
            .Cells.Single(each => each.Cell is { N: 1, Address: { Arm: "Total", Baseline: "Total", Category: not "Total" } })
            .Cell.Address.Category;
}
