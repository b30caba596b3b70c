using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Listings;

/// <summary>A column read for a member: from the record that put them in the cell, or else from the population.</summary>
internal sealed class ListingVariable
{
    private readonly TableCounter counter;
    private readonly Column? ofSubject;
    private readonly Dictionary<string, Column?> ofDataset;

    public ListingVariable(TableCounter counter, string name)
    {
        var data = counter.Data;
        var others = (data.Table as SummaryTablePlan)
            ?.Blocks.Select(block => block.Dataset)
            .OfType<string>()
            .Select(data.Cut.Find)
            .OfType<Dataset>()
            ?? [];
        this.counter = counter;
        ofSubject = data.Population.Dataset?.Find(name);
        ofDataset = others
            .Prepend(data.Dataset)
            .DistinctBy(dataset => dataset.Name)
            .ToDictionary(dataset => dataset.Name, dataset => dataset.Find(name));
        var column = ofDataset.Values.FirstOrDefault(found => found is not null)
            ?? ofSubject
            ?? data.Dataset.Require(name, $"The cell index of table \"{data.Table.Id}\"");
        Heading = column.Label.Length > 0 ? column.Label : column.Name;
    }

    /// <summary>Numbers by size, then text in natural order, then blanks.</summary>
    public static Comparer<string> Order { get; } =
        Comparer<string>.Create(
            (a, b) =>
            {
                var (x, y) = (Column.ParseNumber(a), Column.ParseNumber(b));
                var order = (a.Length == 0, double.IsNaN(x), x).CompareTo((b.Length == 0, double.IsNaN(y), y));
                return order != 0 ? order : NaturalOrder.Instance.Compare(a, b);
            }
        );

    public string Heading { get; }

    public string Text(Cell cell, Member member)
    {
        var text =
            member.Row != Member.NoRow && ofDataset.GetValueOrDefault(counter.DatasetOf(cell.Address).Name) is { } column
                ? column.Text(member.Row)
                : ofSubject?.Text(counter.Data.Population.Rows[member.Subject]) ?? "";

        // "4.0" in a text file is the 4 of a SAS file.
        return text.EndsWith('0') && text.Contains('.', StringComparison.Ordinal) && !double.IsNaN(Column.ParseNumber(text))
            ? RowFilter.MatchKey(text)
            : text;
    }
}
