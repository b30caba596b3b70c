using System.Text.RegularExpressions;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Planning;

/// <summary>Shift tables of an overall ECG interpretation, on an ordered scale made from the file's own spellings.</summary>
internal static partial class InterpretationPresets
{
    private static readonly string[] Levels =
    [
        "Normal",
        "Borderline",
        "Abnormal, not clinically significant",
        "Abnormal",
        "Abnormal, clinically significant",
    ];

    public static IEnumerable<TablePlan> For(LabSource lab)
    {
        var (codes, names) = (lab.Roles.Require(Role.Parameter), lab.Roles[Role.ParameterName]);
        var wanted = Array.ConvertAll(codes.Texts, IsInterpretation().IsMatch);
        var named = Coded.FromText(names, IsInterpretation().IsMatch);
        if (!wanted.Contains(true) && !named.Values.Contains(true))
            yield break;

        var rows = Enumerable.Range(0, lab.Dataset.RowCount).Where(row => wanted[codes.Codes[row]] || named[row]).ToList();
        Column?[] candidates = [lab.Roles[Role.Text], lab.Roles[Role.Value]];
        if (candidates.OfType<Column>().FirstOrDefault(column => LevelsIn(column, rows).Count > 0) is not { } results)
            yield break;

        var found = LevelsIn(results, rows);
        var levels = Levels
            .Index()
            .Where(level => IsShown(level.Index))
            .Select(level => new LevelPlan
            {
                Label = level.Item,
                Values = [.. found[level.Index].Append(level.Item).DistinctBy(DistinctValues.Key).Order(NaturalOrder.Instance)],
            });
        Condition[] tests =
        [
            new Condition { Column = codes.Name, In = [.. rows.Select(codes.Text).Distinct().Order(NaturalOrder.Instance)] },
        ];
        var table = new ShiftTablePlan
        {
            Id = "",
            Dataset = lab.Dataset.Name,
            Baseline = lab.Baseline,
            Scale = new ScalePlan { Levels = [.. levels] },
            Columns = new Dictionary<Role, string> { [Role.Category] = results.Name },
        };
        if (lab.HasVisits)
        {
            var title = lab.Title("Interpretation shift by visit");
            yield return table with
            {
                Id = lab.Id("interpretation"),
                Title = title,
                Where = [.. tests, .. lab.RealVisits],
            };
        }

        yield return table with
        {
            Id = lab.Id("interpretation-worst"),
            Title = lab.Title("Interpretation shift to worst finding"),
            Where = [.. tests, .. lab.OnTreatment],
            Timepoint = Timepoint.Highest,
        };

        // A file that grades significance shows both grades, even while one of them has no records.
        bool IsShown(int level) =>
            level == 0 || found.Contains(level) || (found.Contains(2) || found.Contains(4) ? level is 2 or 4 : level == 3);
    }

    private static ILookup<int, string> LevelsIn(Column column, List<int> rows) =>
        rows.Select(column.Text).Distinct().Where(text => LevelOf(text) >= 0).ToLookup(LevelOf);

    private static int LevelOf(string text) =>
        string.Concat(text.Where(char.IsLetter)).ToUpperInvariant() switch
        {
            "NORMAL" or "WNL" or "WITHINNORMALLIMITS" => 0,
            "BORDERLINE" => 1,
            "NCS"
            or "ABNORMALNCS"
            or "ABNORMALNOTCLINICALLYSIGNIFICANT"
            or "ABNORMALNONCLINICALLYSIGNIFICANT"
            or "ABNORMALBUTNOTCLINICALLYSIGNIFICANT"
            or "ABNORMALCLINICALLYINSIGNIFICANT"
            or "ABNORMALNOTSIGNIFICANT" => 2,
            "ABNORMAL" => 3,
            "CS"
            or "ABNORMALCS"
            or "ABNORMALCLINICALLYSIGNIFICANT"
            or "ABNORMALANDCLINICALLYSIGNIFICANT"
            or "ABNORMALSIGNIFICANT" => 4,
            _ => -1,
        };

    [GeneratedRegex("^(EC?G)?INTP?$|interpretation", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IsInterpretation();
}
