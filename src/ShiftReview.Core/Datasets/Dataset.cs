using ShiftReview.Core.Text;

namespace ShiftReview.Core.Datasets;

/// <summary>Where a record came from. <paramref name="Row"/> counts the uploaded dataset's records from 1.</summary>
public readonly record struct SourceRow(string Dataset, int Row);

/// <summary>A table of records in memory. Rows are counted from 0; column names ignore case.</summary>
internal sealed record Dataset(string Name, int RowCount, IReadOnlyList<Column> Columns)
{
    /// <summary>The file that it was read from, for messages.</summary>
    public string FileName { get; init; } = Name;

    /// <summary>Columns of the file that were not read because the plan does not use them.</summary>
    public IReadOnlyList<string> SkippedColumns { get; init; } = [];

    /// <summary>Set by the reader of a text file or sheet, whose columns declare no types.</summary>
    public bool IsUntyped { get; init; }

    /// <summary>What the reader has to say about the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set on a dataset that was stacked or reshaped from uploaded ones.</summary>
    public Func<int, SourceRow>? Origin { get; init; }

    public IEnumerable<string> ColumnNames => Columns.Select(column => column.Name).Concat(SkippedColumns);

    /// <summary>The columns whose dates or numbers can be read in two ways. See <see cref="Spellings.Resolve(Dataset, DateOrder?, DecimalMark?)"/>.</summary>
    public IEnumerable<Ambiguity> Ambiguities => Columns.Select(column => column.Ambiguity).OfType<Ambiguity>();

    public SourceRow Source(int row) => Origin?.Invoke(row) ?? new SourceRow(Name, row + 1);

    public Column? Find(string name) =>
        Columns.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <param name="usedBy">What asked for it, as the start of a sentence: "The filter of table "t"".</param>
    public Column Require(string name, string usedBy) =>
        Find(name)
        ?? throw new InputException(
            $"{usedBy} names the column \"{name}\", which {FileName} does not have.{Names.Suggest(name, ColumnNames)} Its columns are: {Names.List(ColumnNames)}."
        );
}
