using ShiftReview.Core.Plans;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Plans;

public class PlanJsonTests
{
    private const string Adlb = "USUBJID,PARAMCD,AVISIT,BNRIND,ANRIND,ANL01FL\nS1,ALT,Week 4,N,H,Y";

    [Theory]
    [InlineData("'denominater': 'baseline'", "tables[0] has the unknown setting \"denominater\". Did you mean \"denominator\"?")]
    [InlineData("'timepoint': 'higest'", "tables[0].timepoint cannot be \"higest\". Did you mean \"highest\"?")]
    [InlineData("'timepoint': 2", "tables[0].timepoint cannot be \"2\"")]
    [InlineData("'scale': 'grade-hi'", "Did you mean \"grade-high\"?")]
    [InlineData("'columns': {'visitorder': 'X'}", "Did you mean \"visitOrder\"?")]
    [InlineData("'columns': {'visit': 'AVISITT'}", "adlb.csv does not have. Did you mean \"AVISIT\"?")]
    [InlineData(
        "'where': [{'column': 'ANL1FL', 'in': ['Y']}]",
        "\"ANL1FL\", which adlb.csv does not have. Did you mean \"ANL01FL\"?"
    )]
    [InlineData("'where': [{'column': 'ANL01FL'}]", "tests nothing")]
    [InlineData("'where': [{'column': 'ANL01FL', 'in': 'Y'}]", "tables[0].where[0].in must be a list")]
    [InlineData("'where': [null]", "tables[0].where[0] must be settings")]
    [InlineData("'where': [{'in': ['Y']}]", "needs the setting \"column\"")]
    [InlineData("'decimals': 'two'", "must be a whole number")]
    [InlineData("'decimals': 40", "decimals from 0 to 6")]
    [InlineData("'baseline': {'visit': 'Week4'}", "Did you mean \"Week 4\"?")]
    [InlineData("'scale': {'levels': ['Normal', 'Total']}", "kept for the table's own rows")]
    [InlineData("'scale': {'levels': [{'label': 'A', 'values': ['N']}, {'label': 'B', 'values': ['n']}]}", "in two levels")]
    [InlineData("'scale': {'levels': [{'label': 'A', 'lte': 1}, {'label': 'B', 'gte': 1}]}", "overlap")]
    [InlineData("'intervals': [{'label': 'Early', 'toDay': 9}]", "must say which value counts")]
    [InlineData("'missing': 'show', 'missing': 'exclude'", "not valid JSON")]
    [InlineData("'missing': show", "not valid JSON at line 1")]
    public void A_mistake_is_refused_by_name(string settings, string words) =>
        Assert.Contains(words, Refusal(() => Shift(Adlb, settings)));

    [Fact]
    public void Every_mistake_is_named_in_one_pass()
    {
        var message = Refusal(() => Plan("{'populaton': {}, 'tables': [{'id': 't', 'type': 'shfit'}]}"));
        Assert.Contains("Did you mean \"population\"?", message);
        Assert.Contains("Did you mean \"shift\"?", message);
    }

    [Fact]
    public void A_plan_from_a_later_release_says_to_upgrade() =>
        Assert.Contains("Upgrade", Refusal(() => Plan("{'version': 2, 'novel': 1}")));

    [Fact]
    public void A_written_plan_spells_out_its_defaults_and_reads_back_the_same()
    {
        var written = PlanJson.Write(
            Plan(
                """
                {'tables': [{'dataset': 'adlb', 'id': 'a', 'type': 'shift', 'where': [{'column': 'X', 'in': []}], 'columns': {'concernLow': 'CCLO'}},
                            {'type': 'shift', 'id': 'b', 'dataset': 'adlb', 'criteria': 'ctcae-4.03', 'scale': {'levels': ['µ', {'label': 'B', 'values': [1, 2]}]}}]}
                """
            )
        );
        Assert.Equal(written, PlanJson.Write(PlanJson.Parse(written, "plan.json")));
        string[] expected =
        [
            "\"scale\": \"range\"",
            "\"denominator\": \"evaluable\"",
            "\"in\": []",
            "\"concernLow\": \"CCLO\"",
            "\"ctcae-4.03\"",
            "\"µ\"",
        ];
        Assert.All(expected, words => Assert.Contains(words, written));
    }
}
