using ShiftReview.Core.Datasets;
using ShiftReview.Core.Layout;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;
using static ShiftReview.Core.Tests.Support.TestStudy;

namespace ShiftReview.Core.Tests.Summaries;

/// <summary>Six subjects in two arms, and ways to read a summary of them.</summary>
internal static class SummaryStudy
{
    public static readonly Dataset Adsl = Dataset(
        "adsl",
        """
        USUBJID,TRT01A,TRT01AN,SEX,AGE,RACE,SITE,DONE,WHY
        S1,P,1,F,30,White,2,Y,
        S2,P,1,M,40,White,10,N,Death
        S3,P,1,F,80,Asian,2,N,
        S4,D,2,M,50,White,10,Y,
        S5,D,2,M,70,,2,Y,
        S6,D,2,M,,Black,2,Y,
        """
    );

    public static readonly Dataset Adae = Dataset(
        "adae",
        """
        USUBJID,AEBODSYS,AEDECOD,AESEV,AESER,TRTEMFL
        S1,Skin,Rash,Mild,N,Y
        S1,Skin,Rash,Severe,Y,Y
        S1,Skin,Itch,Mild,N,Y
        S4,Skin,Rash,Mild,N,Y
        S4,Gut,Nausea,Mild,N,Y
        S5,Gut,Nausea,Mild,N,
        S6,Skin,Rash,Mild,N,Y
        """
    );

    public static readonly Dataset Adlb = Dataset(
        "adlb",
        """
        USUBJID,PARAMCD,PARAM,PARCAT1,AVISIT,AVISITN,ABLFL,ANL01FL,AVAL,CHG,ANRLO,ANRHI,ANRIND
        S1,ALT,Alanine,Liver,Baseline,0,Y,,20,,10,40,NORMAL
        S1,ALT,Alanine,Liver,Week 2,2,,Y,50,30,10,40,HIGH
        S1,ALT,Alanine,Liver,Week 2,2,,,30,10,10,40,NORMAL
        S1,ALT,Alanine,Liver,Week 10,10,,,30,10,10,40,NORMAL
        S2,ALT,Alanine,Liver,Week 2,2,,,5,,10,40,NORMAL
        S2,ALT,Alanine,Liver,Unscheduled,3,,,90,,10,40,HIGH
        S3,K,Potassium,Salts,Week 2,2,,,4,,3,5,NORMAL
        S4,ALT,Alanine,Liver,Baseline,0,Y,,60,,10,40,HIGH
        S4,ALT,Alanine,Liver,Week 2,2,,,,,10,40,
        """
    );

    /// <param name="settings">Of the table.</param>
    /// <param name="data">The table's dataset; by default the population's.</param>
    public static CountedTable Summary(string blocks, Dataset? data = null, string settings = "") =>
        Count(
            $"{{'population': {{'dataset': 'adsl'}}, 'tables': [{{'id': 't', 'type': 'summary', 'dataset': '{data?.Name ?? "adsl"}', 'blocks': [{blocks}], {settings}}}]}}",
            [.. new[] { data, Adsl, Adae }.OfType<Dataset>().DistinctBy(dataset => dataset.Name)]
        );

    public static CountedTable Categorical(string variable, string more = "", Dataset? data = null) =>
        Summary($"{{'type': 'categorical', 'variable': '{variable}', {more}}}", data);

    /// <summary>The body of the first section, as "  F|2 (66.7)|0 (0.0)|2 (33.3)".</summary>
    public static string[] Rows(this CountedTable table) =>
        [.. table.Pages().SelectMany(page => page.Blocks).SelectMany(block => block.Rows).Select(row => Line(row.Cells))];

    public static string[] Labels(this CountedTable table) => [.. table.Rows().Select(row => row.Split('|')[0].Trim())];

    public static string[] Header(this LayoutPage page) => [.. page.Header.Select(Line)];

    public static (Section Section, Cell Cell) Of(
        this CountedTable table,
        string block,
        string category,
        string arm = CellAddress.Total,
        string group = "",
        string visit = ""
    ) =>
        table.Cells.First(each =>
            each.Cell.Address
            == each.Cell.Address with
            {
                Block = block,
                Category = category,
                Arm = arm,
                Group = group,
                Visit = visit,
            }
        );

    public static double? PValue(this CountedTable table, string block, string group = "") =>
        table.Of(block, CellAddress.PValue, "", group).Cell.Value;

    public static IEnumerable<string> Results(this CountedTable table, (Section Section, Cell Cell) at) =>
        at
            .Section.MembersOf(at.Cell)
            .Select(member => table.Analysis.Describe(table.Result.Outline, at.Cell, member))
            .Select(entry => $"{entry.Subject.Id} {entry.Record?.Result}");

    private static string Line(IReadOnlyList<LayoutCell> cells) => new string(' ', cells[0].Indent) + string.Join('|', cells);
}
