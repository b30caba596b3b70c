using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Gives a dataset's columns their roles: by CDISC name, else by a usual header, else, with a doubt, by their values.</summary>
internal sealed class ColumnGuess
{
    /// <summary>A file of results has at least one of these.</summary>
    public static readonly Role[] ResultRoles = [Role.Value, Role.Text, Role.Category, Role.Grade];

    private readonly RoleColumns standard;
    private readonly Dictionary<Role, Column> guessed = [];
    private readonly List<Role> unwanted = [];
    private readonly HashSet<Column> taken;

    public ColumnGuess(Dataset dataset)
    {
        Dataset = dataset;
        standard = new RoleColumns(dataset);
        taken = [.. RoleColumns.AllStandardNames.Select(dataset.Find).OfType<Column>()];
        UseOriginalResults();
    }

    public Dataset Dataset { get; }

    public List<string> Doubts { get; } = [];

    public Column? Range { get; private set; }

    /// <summary>Whether it goes by CDISC names, so that its other columns have meanings of their own and are not guessed at.</summary>
    public bool IsCdisc =>
        Dataset.Find("DOMAIN") is not null
        || (standard.Has(Role.Subject) && standard.Has(Role.Parameter) && ResultRoles.Any(standard.Has));

    public bool HasRanges => Range is not null || Has(Role.Low) || Has(Role.High);

    public bool HasTest => Has(Role.Parameter) || Has(Role.ParameterName);

    public bool HasResult => ResultRoles.Any(Has);

    public Column? Test => Has(Role.Parameter) ? this[Role.Parameter] : this[Role.ParameterName];

    /// <summary>The roles whose columns the engine would not find by itself.</summary>
    public Dictionary<Role, string> Mapped =>
        guessed.Keys.Union(unwanted).Order().ToDictionary(role => role, role => guessed.GetValueOrDefault(role)?.Name ?? "");

    public IEnumerable<Column> Free => Dataset.Columns.Where(column => column.CodeCount > 1 && !taken.Contains(column));

    public Column? this[Role role] => guessed.GetValueOrDefault(role) ?? standard[role];

    public bool Has(Role role) => this[role]?.CodeCount > 1;

    public bool IsGuessed(Role role) => guessed.ContainsKey(role);

    /// <summary>Looks for each role that has no column yet among the usual headers.</summary>
    public void ByHeader(params IEnumerable<Role> roles)
    {
        foreach (var role in roles.Where(role => !Has(role)))
        {
            if (
                Choose(
                    Headers.OfRole[role],
                    RoleNames.Of(role),
                    ContentsOf(role),
                    mayDiffer: role is Role.Date or Role.Arm or Role.Panel
                ) is
                { } column
            )
            {
                guessed[role] = column;
            }
        }
    }

    public void RangeByHeader()
    {
        if (!Has(Role.Low) && !Has(Role.High))
            Range = Choose(Headers.Range, "normal range", Contents.AreRanges, mayDiffer: false);
    }

    /// <summary>The first column with a usual header, for the parts of a mapping that are no role.</summary>
    public Column? Find(Headers headers) => headers.Plain.Concat(headers.Vague).SelectMany(Named).FirstOrDefault();

    public void ByContents(Role role, Column? column)
    {
        if (Has(role) || column is null)
            return;
        guessed[role] = Take(column, RoleNames.Of(role));
    }

    public void RangeByContents()
    {
        if (!HasRanges && Free.FirstOrDefault(Contents.AreRanges) is { } column)
            Range = Take(column, "normal range");
    }

    public void Set(Role role, Column column)
    {
        taken.Add(column);
        guessed[role] = column;
    }

    public void Drop(Role role) => unwanted.Add(role);

    /// <summary>Whether each value of one goes with a single value of the other, both ways.</summary>
    private static bool AreEquivalent(Column one, Column other) =>
        one.VaryingIn(other).Count == 0 && other.VaryingIn(one).Count == 0;

    private static Func<Column, bool>? ContentsOf(Role role) =>
        role switch
        {
            Role.ParameterName => Contents.AreTests,
            Role.Visit => Contents.AreVisits,
            Role.Arm => Contents.AreArms,
            Role.Low or Role.High => Contents.AreResults,
            Role.Category => Contents.AreFlags,
            Role.BaselineFlag => Contents.AreYesOrNo,
            _ => null,
        };

    private Column Take(Column column, string meaning)
    {
        taken.Add(column);
        Doubts.Add($"\"{column.Name}\" was taken for the {meaning} because of its values alone.");
        return column;
    }

    private IEnumerable<Column> Named(string header) => Free.Where(column => Headers.Key(column.Name) == header);

    /// <param name="mayDiffer">Whether the order of the headers settles the matter, as actual treatment outranks planned.</param>
    private Column? Choose(Headers headers, string meaning, Func<Column, bool>? fits, bool mayDiffer)
    {
        var plain = headers.Plain.SelectMany(Named).ToList();
        var found = plain.Count > 0 || IsCdisc ? plain : [.. headers.Vague.SelectMany(Named)];
        var isChoosy =
            plain.Count == 0 && fits is not null && headers != Headers.OfRole[Role.Arm] && headers != Headers.OfRole[Role.Visit];
        if (isChoosy)
            found.RemoveAll(column => !fits!(column));
        if (found is not [var best, .. var others])
            return null;

        if (plain.Count == 0 && fits?.Invoke(best) != true)
        {
            Doubts.Add($"\"{best.Name}\" was taken for the {meaning}, but such a header can mean other things.");
        }
        var isMeasure =
            headers == Headers.Range
            || new[] { Role.Value, Role.Unit, Role.Low, Role.High }.Any(role => headers == Headers.OfRole[role]);
        if (!mayDiffer && others.Exists(other => isMeasure || !AreEquivalent(best, other)))
        {
            Doubts.Add($"Several columns could be the {meaning}: {Names.List(found.Select(column => $"\"{column.Name}\""))}.");
        }

        taken.UnionWith(found);
        return best;
    }

    /// <summary>SDTM before its units were standardised. A result is only ever paired with the unit and limits that came with it.</summary>
    private void UseOriginalResults()
    {
        if (
            standard[Role.Parameter]?.Name is not [var first, var second, ..]
            || Dataset.Find($"{first}{second}ORRES") is not { CodeCount: > 1 } result
        )
        {
            return;
        }

        var (low, high) = (Dataset.Find($"{first}{second}ORNRLO"), Dataset.Find($"{first}{second}ORNRHI"));
        var lacksResults = !standard.Has(Role.Value) && !standard.Has(Role.Text);
        var lacksRanges =
            !standard.Has(Role.Low)
            && !standard.Has(Role.High)
            && !standard.Has(Role.Category)
            && (low?.CodeCount > 1 || high?.CodeCount > 1);
        if (!lacksResults && !lacksRanges)
            return;

        var unit = Dataset.Find($"{first}{second}ORRESU");
        foreach (
            var (role, column) in new[]
            {
                (Role.Value, result),
                (Role.Text, result),
                (Role.Unit, unit),
                (Role.Low, low),
                (Role.High, high),
            }
        )
        {
            if (column is not null)
                Set(role, column);
            else if (standard.Has(role))
                Drop(role);
        }
    }
}
