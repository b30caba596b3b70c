namespace ShiftReview.Core.Datasets;

/// <summary>Brings dates to ISO 8601 and numbers to a decimal point, on each column's dictionary.</summary>
internal static class Spellings
{
    /// <summary>
    /// The dataset with the user's choices applied to its ambiguous columns. Other columns are never touched,
    /// so a choice made for one file does no harm to another that shows its own conventions.
    /// </summary>
    public static Dataset Resolve(Dataset dataset, DateOrder? dateOrder, DecimalMark? decimalMark) =>
        dataset with
        {
            Columns = [.. dataset.Columns.Select(column => Resolve(column, dateOrder, decimalMark).InFile(dataset.FileName))],
        };

    public static DataCut Resolve(DataCut cut, DateOrder? dateOrder, DecimalMark? decimalMark) =>
        new(cut.Datasets.Select(dataset => Resolve(dataset, dateOrder, decimalMark)));

    /// <summary>Settles what the cells of a text file or sheet leave in no doubt. A column's own evidence comes before that of the others.</summary>
    /// <param name="computed">Columns with fractions that the file held as numbers. Their points are decimal, and say nothing of how text is typed.</param>
    public static Column[] Normalise(IReadOnlyList<Column> columns, IReadOnlySet<string>? computed = null)
    {
        var surveys = new Survey[columns.Count];
        Parallel.For(0, surveys.Length, index => surveys[index] = Survey.Of(columns[index], !IsComputed(columns[index])));

        var (dates, numbers, writesNA) = (Conventions.None, Conventions.None, false);
        foreach (var survey in surveys.Where(survey => survey.HoldsQuantities))
        {
            if (survey.IsDate)
                dates |= survey.Readings.Evidence;
            else
                numbers |= survey.Readings.Evidence & (IsComputed(survey.Column) ? Conventions.Second : Conventions.Both);
            writesNA |= !ColumnHints.IsTestCode(survey.Column.Name) && survey.Column.Texts.Contains("NA");
        }

        return Array.ConvertAll(surveys, survey =>
        {
            var standard = survey.Readings.Standard(survey.IsDate ? dates : numbers);
            var present = MissingMarkers.Remove(survey.Column, standard, survey.HoldsQuantities, writesNA);
            return survey.Column.Respell(
                survey.IsDate ? WithoutMidnight(survey.Column.Name, present) : WithoutPointZero(survey.Column.Name, present)
            );
        });

        bool IsComputed(Column column) => computed?.Contains(column.Name) ?? false;
    }

    /// <summary>Programs without a type for dates write each as its midnight, a time that nobody recorded unless the column's name says so.</summary>
    public static string[] WithoutMidnight(string name, string[] moments) =>
        !ColumnHints.IsTime(name) && Array.TrueForAll(moments, moment => moment.Length == 0 || IsMidnight(moment))
            ? Array.ConvertAll(moments, moment => moment.Length == 0 ? "" : moment[..10])
            : moments;

    /// <summary>A value such as 1.234, if there is one and no other number in these columns shows that a point is the decimal mark.</summary>
    public static (string Column, string Example)? UnprovenPoint(IEnumerable<Column> columns)
    {
        (string, string)? found = null;
        foreach (var column in columns.Where(column => column.Kind == ColumnKind.Text))
        {
            var numbers = NumberSpelling.Read(column, pointsMayGroup: true);
            if (numbers.Evidence != Conventions.None)
                return null;
            if (numbers.FirstOpen is { } example)
                found ??= (column.Name, example);
        }

        return found;
    }

    /// <summary>Once a column of whole numbers has a gap, pandas writes subject 1001 as 1001.0. Beside 1001.1 it is an id of its own.</summary>
    private static string[] WithoutPointZero(string name, string[] texts)
    {
        if (!ColumnHints.IsIdentifier(name) && !ColumnHints.IsFlag(name))
            return texts;

        var whole = Array.ConvertAll(texts, text => text is [_, .., '.', '0'] ? text[..^2] : text);
        return Array.TrueForAll(whole, text => text.All(char.IsAsciiDigit)) ? whole : texts;
    }

    private static bool IsMidnight(string moment) =>
        moment.Length > 10 && moment[10] == 'T' && !moment.AsSpan(11).ContainsAnyExcept("0:.Z");

    private static Column Resolve(Column column, DateOrder? dateOrder, DecimalMark? decimalMark)
    {
        if (dateOrder is not null && column.Ambiguity?.Kind == AmbiguityKind.DateOrder)
        {
            return column.Respell(
                DateSpelling.Read(column)!.Standard(dateOrder == DateOrder.DayMonth ? Conventions.First : Conventions.Second)
            );
        }

        if (decimalMark is null || column.Ambiguity?.Kind != AmbiguityKind.DecimalMark)
            return column;

        var numbers = NumberSpelling.Read(column, pointsMayGroup: true);
        return column.Respell(numbers.Standard(decimalMark == DecimalMark.Point ? Conventions.First : Conventions.Second));
    }

    private sealed record Survey(Column Column, Readings Readings, bool IsDate, bool HoldsQuantities)
    {
        public static Survey Of(Column column, bool pointsMayGroup)
        {
            if (DateSpelling.Read(column) is { } dates)
                return new Survey(column, dates, IsDate: true, HoldsQuantities: true);

            var numbers = NumberSpelling.Read(column, pointsMayGroup);
            var values = column.CodeCount - 1 - MissingMarkers.Count(column.Texts);
            return new Survey(column, numbers, IsDate: false, HoldsQuantities: numbers.Count > 0 && 2 * numbers.Count >= values);
        }
    }
}
