using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Records;

/// <summary>Which column of a dataset plays each role: the plan's choice, else the first CDISC name present.</summary>
internal sealed class RoleColumns
{
    private static readonly string[] Domains = ["LB", "EG", "VS"];

    // "--" stands for a domain prefix, as in the SDTM guide.
    private static readonly Dictionary<Role, string[]> StandardNames = new()
    {
        [Role.Subject] = Expand("USUBJID SUBJID"),
        [Role.Arm] = Expand("TRTA TRT01A ACTARM TRTP TRT01P ARM"),
        [Role.Parameter] = Expand("PARAMCD --TESTCD PARAM --TEST"),
        [Role.ParameterName] = Expand("PARAM --TEST"),
        [Role.Panel] = Expand("PARCAT1 --CAT"),
        [Role.Visit] = Expand("AVISIT VISIT"),
        [Role.VisitOrder] = Expand("AVISITN VISITNUM"),
        [Role.Date] = Expand("ADTM ADT --DTC"),
        [Role.StudyDay] = Expand("ADY --DY"),
        [Role.FirstDose] = Expand("TRTSDTM TRTSDT RFXSTDTC RFSTDTC"),
        [Role.Sequence] = Expand("ASEQ --SEQ"),
        [Role.Value] = Expand("AVAL --STRESN"),
        [Role.Text] = Expand("AVALC --STRESC"),
        [Role.Unit] = Expand("AVALU --STRESU"),
        [Role.BaselineValue] = Expand("BASE"),
        [Role.Low] = Expand("ANRLO --STNRLO A1LO"),
        [Role.High] = Expand("ANRHI --STNRHI A1HI"),
        [Role.ConcernLow] = [],
        [Role.ConcernHigh] = [],
        [Role.Category] = Expand("ANRIND --NRIND"),
        [Role.BaselineCategory] = Expand("BNRIND"),
        [Role.Grade] = Expand("ATOXGRH ATOXGRL ATOXGR"),
        [Role.BaselineGrade] = Expand("BTOXGRH BTOXGRL BTOXGR"),
        [Role.BaselineFlag] = Expand("ABLFL --LOBXFL --BLFL"),
        [Role.BaselineType] = Expand("BASETYPE"),
        [Role.AnalysisFlag] = Expand("ANL01FL"),
        [Role.DerivedType] = Expand("DTYPE"),
        [Role.Sex] = Expand("SEX"),
        [Role.Age] = Expand("AGE"),
        [Role.Fasting] = Expand("LBFAST"),
        [Role.Specimen] = Expand("LBSPEC"),
    };

    private readonly Dictionary<Role, Column> mapped;
    private readonly Column?[] columns;
    private readonly Column[]?[] candidates = new Column[]?[Enum.GetValues<Role>().Length];
    private readonly string owner;

    /// <param name="owner">Who uses the columns, as the start of a sentence.</param>
    public RoleColumns(Dataset dataset, IReadOnlyDictionary<Role, string>? overrides = null, string owner = "A table")
    {
        (Dataset, this.owner) = (dataset, owner);
        mapped = overrides?.ToDictionary(role => role.Key, role => dataset.Require(role.Value, owner)) ?? [];
        columns = [.. Enum.GetValues<Role>().Select(role => mapped.GetValueOrDefault(role) ?? First(StandardNames[role]))];

        // A1LO and A1HI are often limits of concern, so one of them must not complete a half-given normal range.
        var lows = StandardNames[Role.Low];
        var highs = StandardNames[Role.High];
        foreach (var (low, high) in lows.Zip(highs, (low, high) => (dataset.Find(low), dataset.Find(high))))
        {
            if (!(low?.CodeCount > 1 || high?.CodeCount > 1))
                continue;
            columns[(int)Role.Low] = mapped.GetValueOrDefault(Role.Low) ?? low;
            columns[(int)Role.High] = mapped.GetValueOrDefault(Role.High) ?? high;
            break;
        }
    }

    public static IEnumerable<string> AllStandardNames => StandardNames.Values.SelectMany(names => names);

    public Dataset Dataset { get; }

    public Column? this[Role role] => columns[(int)role];

    public static IReadOnlyList<string> NamesOf(Role role) => StandardNames[role];

    public bool IsMapped(Role role) => mapped.ContainsKey(role);

    /// <summary>Whether the role has a column with at least one value.</summary>
    public bool Has(Role role) => this[role]?.CodeCount > 1;

    /// <summary>Every column that could play the role, best first, for roles where one fills another's gaps.</summary>
    public IReadOnlyList<Column> All(Role role) =>
        candidates[(int)role] ??= mapped.TryGetValue(role, out var column)
            ? [column]
            : [.. StandardNames[role].Select(Dataset.Find).OfType<Column>()];

    /// <summary>The first of the named columns that holds a value, else the first that is there.</summary>
    public Column? First(params IEnumerable<string> names)
    {
        var present = names.Select(Dataset.Find).OfType<Column>().ToList();
        return present.Find(column => column.CodeCount > 1) ?? present.FirstOrDefault();
    }

    public Column Require(Role role) => this[role] ?? throw Missing(role);

    public InputException Missing(Role role) =>
        new(
            $"{owner} needs a \"{PlanJson.Name(role)}\" column, and {Dataset.FileName} has none of {Names.List(StandardNames[role])}. "
                + $"Rename the column in the file, or say in the plan which one it is. The columns found are: {Names.List(Dataset.ColumnNames)}."
        );

    private static string[] Expand(string names) =>
        [
            .. names
                .Split(' ')
                .SelectMany(name =>
                    name.StartsWith("--", StringComparison.Ordinal) ? Domains.Select(domain => domain + name[2..]) : [name]
                ),
        ];
}
