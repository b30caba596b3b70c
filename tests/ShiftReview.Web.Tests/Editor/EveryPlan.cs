using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Formats.Reading;
using ShiftReview.Testing;

namespace ShiftReview.Web.Tests.Editor;

/// <summary>A plan for the demo study in which every setting of the editor is used.</summary>
internal static class EveryPlan
{
    public const string Json = """
        {
          "notes": ["A note."], "dateOrder": "day-month", "decimalMark": "point",
          "datasets": [{"name": "events", "from": ["adae"]}],
          "population": {"dataset": "adsl", "subject": "USUBJID", "arm": "TRT01A", "label": "Treated", "where": [{"column": "SAFFL", "in": ["Y"]}]},
          "referenceRanges": {"dataset": "ranges", "parameter": "Code", "low": "Min", "high": "Max", "unit": "In", "sex": "Who", "ageFrom": "A", "ageTo": "B"},
          "concernLimits": [{"parameter": "ALT", "unit": "U/L", "low": 1, "high": 200, "lowTimesLln": 0.1, "highTimesUln": 3,
            "decrease": 40, "increase": 50, "decreasePercent": 90, "increasePercent": 200}],
          "tables": [
            {"id": "shift", "type": "shift", "title": "Every shift setting", "dataset": "adlb", "decimals": 2, "footnotes": ["Mine."],
             "where": [{"column": "AGE", "gt": 1, "gte": 2, "lt": 200, "lte": 199, "missing": false}, {"column": "DTYPE", "notIn": ["MAXIMUM"]}],
             "columns": {"value": "AVAL"}, "baseline": {"visit": "Baseline", "type": "LAST"},
             "layout": {"arrangement": "arms-down", "baseline": "rows", "arms": ["Placebo"], "totals": false, "totalArm": false, "descending": true},
             "cellIndex": {"variables": ["AGE"], "order": "count-descending", "orderBy": ["SITEID"], "pageBy": ["arm"]},
             "scale": {"from": "grade-high", "normal": "None",
                 "levels": [{"label": "None", "values": ["Grade 0"]}, {"label": "Some", "values": ["Grade 1", "Grade 2"]}]},
             "flags": "derived", "criteria": "ctcae-4.03", "timepoint": "worst", "worstTie": "latest", "carryForward": true,
             "intervals": [{"label": "Early", "visits": ["Week 8"], "fromDay": 1, "toDay": 70}],
                 "missing": "show", "denominator": "post", "by": ["SEX"], "test": "cmh"},
            {"id": "bands", "type": "shift", "dataset": "adlb", "unscheduled": true,
             "scale": {"of": "uln", "levels": [{"label": "Under", "lt": 1}, {"label": "Over", "gte": 1}]}},
            {"id": "listed", "type": "shift", "dataset": "adlb", "scale": {"levels": ["NORMAL", {"label": "Abnormal", "values": ["LOW", "HIGH"]}]}},
            {"id": "emergent", "type": "emergent", "dataset": "adlb", "flags": "derived"},
            {"id": "outliers", "type": "outliers", "dataset": "adlb", "criteria": "fda-2025"},
            {"id": "hys", "type": "hys-law", "dataset": "adlb", "windowDays": 14},
            {"id": "summary", "type": "summary", "dataset": "adsl", "blocks": [
              {"type": "continuous", "variable": "AGE", "statistics": ["n", "q1"], "decimals": 2, "presentation": "itemised", "test": "anova"},
              {"type": "categorical", "id": "terms", "label": "Terms", "dataset": "events", "variable": "AESEV", "by": ["AEBODSYS"],
               "where": [{"column": "TRTEMFL", "in": ["Y"]}], "levels": ["MILD", "MODERATE", "SEVERE"], "countAt": "highest-level", "denominator": "evaluable",
               "order": "name-descending", "missing": "show", "summaryLine": "with-percent", "presentation": "itemised", "events": true,
               "test": "cmh", "testEachLevel": true, "strata": ["SEX"],
               "format": {"percent": false, "percentDecimals": 3, "percentSign": true, "countWidth": 4, "percentWidth": 5,
                   "gap": 2, "indent": 3, "summaryIndent": 1}},
              {"type": "binomial", "variable": "SEX", "response": ["F"], "confidence": 90, "method": "wilson"},
              {"type": "risk-difference", "id": "risk", "variable": "SEX", "response": ["F"], "reference": "Placebo", "method": "wald", "placement": "beside"},
              {"type": "p-value", "variable": "RACE", "test": "cmh", "testEachLevel": true, "strata": ["SEX"]}]},
            {"id": "labs", "type": "summary", "dataset": "adlb", "blocks": [
              {"type": "lab-categories", "scale": "grade-low", "flags": "derived", "criteria": "ctcae-4.03", "unscheduled": true,
               "baseline": {"type": "LAST"}, "denominator": "population", "presentation": "vertical"},
              {"type": "shift", "timepoint": "last", "missing": "show", "denominator": "baseline", "test": "cmh"}]}
          ]
        }
        """;

    public static Plan Plan { get; } = PlanJson.Parse(Json, "plan.json");

    public static TestFile Ranges { get; } = new("ranges.csv", "Code,Min,Max,In,Who,A,B\nALT,0,5,U/L,,0,120\n");

    public static TestFile[] Files { get; } = [.. TestFile.Demo(), Ranges];

    public static DataCut Cut { get; } =
        new(Files.SelectMany(file => DatasetReader.Read(new MemoryStream(file.Bytes), file.Name, ReadOptions.Default, default)));
}
