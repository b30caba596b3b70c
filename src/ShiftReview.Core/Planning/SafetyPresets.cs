using ShiftReview.Core.Classification;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Safety;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Planning;

/// <summary>The emergent, grade, outlier and Hy's law tables of the automatic plan, where the data allows them.</summary>
internal sealed class SafetyPresets
{
    private readonly LabSource lab;
    private readonly List<string> notes;
    private readonly List<(string Code, int[] Rows, RecognisedTest Test)> parameters;

    private SafetyPresets(LabSource lab, List<string> notes)
    {
        (this.lab, this.notes) = (lab, notes);
        var codes = new DistinctValues(lab.Roles[Role.Parameter]);
        var rows = codes.Names.Select(_ => new List<int>()).ToArray();
        for (var row = 0; row < lab.Dataset.RowCount; row++)
            rows[codes.Of[row]].Add(row);

        parameters =
        [
            .. codes
                .Names.Zip(rows, (code, own) => (Code: code, Rows: own.ToArray()))
                .Where(each => each.Code.Length > 0)
                .OrderBy(each => each.Code, NaturalOrder.Instance)
                .Select(each => (each.Code, each.Rows, new RecognisedTest(lab.Roles, each.Code, each.Rows))),
        ];
    }

    private string Name => lab.Dataset.Name;

    private bool HasResults => lab.Roles.Has(Role.Value) || lab.Roles.Has(Role.Text);

    public static IEnumerable<TablePlan> For(StudyShape study, LabSource lab, List<string> notes)
    {
        var presets = new SafetyPresets(lab, notes);
        if (!MarksBaseline(lab.Roles, study.Population()?.Dataset is null ? null : study.Subjects))
        {
            var emergent = lab.Roles.Has(Role.Category) && lab.Roles.Has(Role.BaselineCategory) ? presets.Emergent() : null;
            var without = emergent is null ? "emergent, grade" : "grade";
            notes.Add(
                $"No {without}, outlier or Hy's law tables for {lab.Dataset.Name}: nothing in it marks the baseline records."
            );
            return emergent is null ? [] : [emergent];
        }

        TablePlan?[] tables =
        [
            presets.Emergent(),
            presets.Grades(low: false),
            presets.Grades(low: true),
            presets.Outliers(),
            presets.HysLaw(),
        ];
        return tables.OfType<TablePlan>();
    }

    private static bool MarksBaseline(RoleColumns lab, RoleColumns? subjects) =>
        lab[Role.BaselineFlag] is not null
        || lab.Has(Role.StudyDay)
        || lab[Role.Visit]?.Texts.Any(VisitNames.IsBaseline) == true
        || (lab.Has(Role.Date) && (lab.Has(Role.FirstDose) || subjects?.Has(Role.FirstDose) == true));

    private EmergentTablePlan? Emergent()
    {
        if (!lab.HasRanges)
            return Without<EmergentTablePlan>("treatment-emergent table", "it has no range flag and no normal limits");

        return new EmergentTablePlan
        {
            Id = lab.Id("emergent"),
            Title = lab.Title("Treatment-emergent low and high results"),
            Dataset = Name,
            Baseline = lab.Baseline,
            Where = lab.OnTreatment,
        };
    }

    private ShiftTablePlan? Grades(bool low)
    {
        var side = low ? "low" : "high";
        var criteria = Ctcae.Of(default);
        var supplied = SuppliedGrades.Find(lab.Roles, low)?.Post.Column;
        var ungraded = parameters
            .Where(each =>
                supplied is null
                    ? !CanJudge(each.Test, criteria.Find(each.Test.Analyte, low ? RuleDirection.Low : RuleDirection.High))
                    : Array.TrueForAll(each.Rows, row => supplied.Codes[row] == 0)
            )
            .Select(each => each.Code)
            .ToList();
        var reason = supplied is null
            ? $"{criteria.Name} has no limits for the test, or its name or unit is not known"
            : $"{supplied.Header} is blank";
        if (ungraded.Count == parameters.Count)
            return Without<ShiftTablePlan>(
                $"{side} grade shifts",
                $"it has no grades of its own, and for every parameter {reason}"
            );

        Condition[] graded =
            ungraded.Count == 0 ? [] : [new Condition { Column = lab.Roles.Require(Role.Parameter).Name, NotIn = ungraded }];
        if (ungraded.Count > 0)
            notes.Add($"Not graded for {side} results in {Name}, because {reason}: {Names.List(ungraded)}.");

        return new ShiftTablePlan
        {
            Id = lab.Id($"grade-{side}"),
            Title = lab.Title($"Toxicity grade shift to worst {side} result"),
            Dataset = Name,
            Baseline = lab.Baseline,
            Where = [.. lab.OnTreatment, .. graded],
            Scale = new ScalePlan { From = low ? NamedScale.GradeLow : NamedScale.GradeHigh },
            Flags = supplied is null ? FlagSource.Derived : FlagSource.Supplied,
            Timepoint = Timepoint.Highest,
        };
    }

    private OutlierTablePlan? Outliers()
    {
        if (
            !parameters.Exists(each =>
                FdaLevels.April2025.Rules.Any(rule => rule.Analyte == each.Test.Analyte && CanJudge(each.Test, rule))
            )
        )
            return Without<OutlierTablePlan>(
                "FDA outlier table",
                "it has no results of a test that the FDA's levels cover, in a known unit"
            );

        return new OutlierTablePlan
        {
            Id = lab.Id("outliers"),
            Title = lab.Title("FDA abnormality levels"),
            Dataset = Name,
            Baseline = lab.Baseline,
            Where = lab.OnTreatment,
        };
    }

    private HysLawTablePlan? HysLaw()
    {
        var lacking = HysLawCounter.Lacking(parameters.Select(each => each.Test.Analyte))
            ?? (
                !HasResults ? "no results"
                : !lab.Roles.Has(Role.High) && !lab.HasRangeFile ? "no upper limits of normal"
                : null
            );
        if (lacking is not null)
            return Without<HysLawTablePlan>("Hy's law table", $"it has {lacking}");

        if (lab.OnTreatment.Count > 0)
            notes.Add(
                $"The Hy's law table for {Name} also uses results after treatment, as jaundice often comes after the drug has been stopped."
            );
        return new HysLawTablePlan
        {
            Id = lab.Id("hys-law"),
            Title = lab.Title("Potential Hy's law cases"),
            Dataset = Name,
            Baseline = lab.Baseline,
        };
    }

    private bool CanJudge(RecognisedTest test, Rule? rule) =>
        HasResults
        && rule is not null
        && (lab.HasLimits || !rule.Steps.Any(step => step.Limit.Reference is Reference.Uln or Reference.Lln))
        && test.Kinds.Any(kind => kind.Analyte == rule.Analyte && Grader.For(rule, kind.Unit) is not null);

    private T? Without<T>(string table, string reason)
        where T : TablePlan
    {
        notes.Add($"No {table} for {Name}: {reason}.");
        return null;
    }
}
