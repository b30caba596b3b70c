using ShiftReview.Core.Datasets;
using ShiftReview.Core.Listings;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Tables;

namespace ShiftReview.Web.Frame;

/// <summary>A column that describes the subject, and what the user has chosen of it.</summary>
internal sealed class SubgroupColumn
{
    private const int MostNumbersToList = 12;
    private const int MostValuesToList = 300;

    private static readonly string[] Usual = ["SEX", "AGEGR1", "AGEGRP", "SITEID", "AGE", "RACE", "ETHNIC", "COUNTRY", "REGION1"];

    private SubgroupColumn(Column column, Column? numericTwin, int[] rows)
    {
        Name = column.Name;
        Label = column.Label.Length > 0 ? $"{column.Label} ({column.Name})" : column.Name;
        var counts = rows.GroupBy(
                row => column.Codes[row],
                (code, own) => (Key: code, N: own.Count(), Order: numericTwin?.Number(own.First()))
            )
            .ToList();
        Varies = counts.Count > 1;
        var isNumber = counts.TrueForAll(each => each.Key == 0 || !double.IsNaN(column.Numbers[each.Key]));
        IsRange = isNumber && counts.Count > MostNumbersToList && !Name.EndsWith("ID", StringComparison.OrdinalIgnoreCase);
        Values =
            IsRange || counts.Count > MostValuesToList
                ? []
                :
                [
                    .. counts
                        .OrderBy(each => each.Order)
                        .ThenBy(each => column.Texts[each.Key], ListingVariable.Order)
                        .Select(each => (column.Texts[each.Key], each.N)),
                ];
    }

    public string Name { get; }

    public string Label { get; }

    public bool Varies { get; }

    /// <summary>A measurement, which is narrowed by limits.</summary>
    public bool IsRange { get; }

    /// <summary>Each with its subjects; none when there are too many to tick.</summary>
    public IReadOnlyList<(string Text, int N)> Values { get; }

    public HashSet<string> Ticked { get; } = [];

    public decimal? From { get; set; }

    public decimal? To { get; set; }

    /// <summary>Values with commas between, for a column that has too many to tick.</summary>
    public string Typed { get; set; } = "";

    /// <summary>Null while nothing is chosen.</summary>
    public Condition? Condition
    {
        get
        {
            var condition = new Condition { Column = Name };
            if (IsRange)
                return (From ?? To) is null ? null : condition with { Gte = From, Lte = To };

            var chosen =
                Values.Count > 0
                    ? [.. Ticked]
                    : Typed.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            if (chosen.Length == 0 || chosen.Length == Values.Count)
                return null;

            // A blank cannot be listed, but it is what is left when the others are ruled out.
            return chosen is [""] ? condition with { Missing = true }
                : chosen.Contains("") ? condition with { NotIn = [.. Values.Select(value => value.Text).Except(chosen)] }
                : condition with { In = chosen };
        }
    }

    /// <summary>The columns that subjects differ in, the usual ones first.</summary>
    public static List<SubgroupColumn> Of(TableData data)
    {
        var population = data.Population;
        var columns = population.Dataset?.Columns ?? data.Dataset.Columns.Where(IsSameThroughEachSubject);
        return
        [
            .. columns
                .Select(column => new SubgroupColumn(column, population.Dataset?.Find($"{column.Name}N"), population.Rows))
                .Where(column => column.Varies)
                .OrderBy(column => (uint)Array.IndexOf(Usual, column.Name.ToUpperInvariant())),
        ];

        bool IsSameThroughEachSubject(Column column) =>
            Enumerable
                .Range(0, data.Dataset.RowCount)
                .All(row => data.SubjectOf[row] < 0 || column.Codes[row] == column.Codes[population.Rows[data.SubjectOf[row]]]);
    }

    public void Restore(Condition condition)
    {
        (From, To, Typed) = (condition.Gte, condition.Lte, string.Join(", ", condition.In ?? []));
        Ticked.UnionWith(
            condition.Missing == true ? [""]
            : condition.NotIn is { } others ? Values.Select(value => value.Text).Except(others)
            : condition.In ?? []
        );
    }
}
