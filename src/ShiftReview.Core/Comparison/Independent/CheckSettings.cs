using ShiftReview.Core.Datasets;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Comparison.Independent;

/// <summary>How to read another program's counts.</summary>
internal sealed record CheckSettings
{
    // Best first. Headers are compared without case, spaces or punctuation.
    private static readonly (CountField Field, string Names)[] UsualNames =
    [
        (CountField.Table, "table tableid tbl"),
        (CountField.Block, "block variable var varname direction"),
        (CountField.Group, "group subgroup by bygroup"),
        (
            CountField.Parameter,
            "paramcd lbtestcd egtestcd vstestcd testcd parametercode parameter param lbtest egtest vstest test labtest analyte"
        ),
        (CountField.Visit, "visit avisit timepoint interval period week"),
        (CountField.Arm, "arm trta trt01a actarm trtp trt01p trt treatment treatmentarm treatmentgroup"),
        (
            CountField.Baseline,
            "baseline bnrind btoxgr btoxgrh btoxgrl basecat1 basecat baselinecategory baselinegrade base bl from"
        ),
        (
            CountField.Category,
            "category anrind lbnrind atoxgr atoxgrh atoxgrl avalcat1 postbaseline postcat post to level grade statistic stat"
        ),
        (CountField.N, "n count freq frequency cnt nsubj nsubjects npct npercent countpercent numerator result"),
        (CountField.Denominator, "denominator denom den bign total ntotal totaln"),
        (CountField.Percent, "percent pct percentage perc"),
        (CountField.Value, "value statvalue estimate"),
        (CountField.Subjects, "subjects usubjid usubjids subject subjid subjectids subjectlist ids"),
    ];

    /// <summary>The column that holds each field.</summary>
    public IReadOnlyDictionary<CountField, string> Columns { get; init; } = new Dictionary<CountField, string>();

    /// <summary>Narrows the check to one table, parameter, visit and so on. It also stands in for a column that the file lacks.</summary>
    public IReadOnlyDictionary<CountField, string> Only { get; init; } = new Dictionary<CountField, string>();

    /// <summary>Expect every cell on both sides: zeros, margins, statistics and tests too.</summary>
    public bool Strict { get; init; }

    /// <summary>The sheet or dataset to read, in a file that holds several.</summary>
    public string? Sheet { get; init; }

    /// <summary>The guess, overridden by pairs such as "arm=TRT". A pair with no column, "percent=", leaves the field unmapped.</summary>
    public static CheckSettings From(Dataset counts, IEnumerable<string> map, IEnumerable<string> only, bool strict)
    {
        var columns = Guess(counts);
        foreach (var (field, column) in map.Select(Pair))
        {
            foreach (
                var (other, _) in columns.Where(guess => guess.Value.Equals(column, StringComparison.OrdinalIgnoreCase)).ToList()
            )
                columns.Remove(other);
            if (column.Length == 0)
                columns.Remove(field);
            else
                columns[field] = column;
        }

        Dictionary<CountField, string> narrowed = [];
        foreach (var (field, value) in only.Select(Pair))
        {
            if (field >= CountField.N || !narrowed.TryAdd(field, value))
                throw new InputException(
                    $"The check cannot be narrowed by {field.Name()}={value}. Name each part of an address at most once."
                );
        }

        return new CheckSettings
        {
            Columns = columns,
            Only = narrowed,
            Strict = strict,
        };
    }

    /// <summary>Where the file does not show how to read 1,234, it is a count. No date is compared, so their order does not matter.</summary>
    public static Dataset Settled(Dataset counts, DecimalMark? decimalMark = null) =>
        Spellings.Resolve(counts, DateOrder.DayMonth, decimalMark ?? DecimalMark.Point);

    /// <summary>Refuses to choose, because the sheets left unread might hold the differences.</summary>
    public static Dataset SheetOf(IReadOnlyList<Dataset> file, string? sheet) =>
        (
            file is [var only] && sheet is null
                ? only
                : file.FirstOrDefault(each => each.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase))
        )
        ?? throw new InputException(
            $"{file[0].FileName} holds {Names.List(file.Select(each => each.Name))}. Choose the sheet that has the counts."
        );

    public static Dictionary<CountField, string> Guess(Dataset counts)
    {
        Dictionary<CountField, string> columns = [];
        var free = counts.Columns.Select(column => column.Name).ToList();

        // R programs write n and N side by side, and the reader calls the second of them "n (2)" or "N (2)".
        if (free.Find(name => name is "n" or "n (2)") is { } small && free.Find(name => name is "N" or "N (2)") is { } big)
            (columns[CountField.N], columns[CountField.Denominator]) = (small, big);
        else if (free.Contains("N") && free.Find(name => Letters(name) is "count" or "freq" or "frequency") is { } count)
            (columns[CountField.N], columns[CountField.Denominator]) = (count, "N");

        foreach (var (field, names) in UsualNames.Where(usual => !columns.ContainsKey(usual.Field)))
        {
            free.RemoveAll(columns.ContainsValue);
            if (
                names
                    .Split(' ')
                    .Select(usual => free.Find(name => Letters(name) == usual))
                    .FirstOrDefault(name => name is not null) is
                { } found
            )
                columns[field] = found;
        }

        if (free.Contains("%"))
            columns.TryAdd(CountField.Percent, "%");
        if (!columns.ContainsKey(CountField.Arm) && columns.Remove(CountField.Group, out var group))
            columns[CountField.Arm] = group;
        return columns;
    }

    public Dictionary<CountField, Column> ColumnsOf(Dataset counts)
    {
        var columns = Columns.ToDictionary(
            field => field.Key,
            field => counts.Require(field.Value, $"The mapping of {field.Key.Name()}")
        );
        CountField[] figures = [CountField.N, CountField.Value, CountField.Subjects];
        return figures.Any(columns.ContainsKey)
            ? columns
            : throw new InputException(
                $"{counts.FileName} has no column that is known to hold the counts. Say which column is n. Its columns are: {Names.List(counts.ColumnNames)}."
            );
    }

    private static (CountField Field, string Value) Pair(string text)
    {
        var fields = Enum.GetValues<CountField>().ToDictionary(field => field.Name(), StringComparer.OrdinalIgnoreCase);
        return
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] && fields.TryGetValue(name, out var known)
            ? (known, value)
            : throw new InputException(
                $"\"{text}\" is not FIELD=NAME with a known field. The fields are: {Names.List(fields.Keys)}."
            );
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
