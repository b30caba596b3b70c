using ShiftReview.Core.Text;

namespace ShiftReview.Core.Datasets;

/// <summary>The datasets of one transfer, by name.</summary>
internal sealed class DataCut
{
    public DataCut(IEnumerable<Dataset> datasets)
    {
        Datasets = [.. datasets];
        if (
            Datasets
                .GroupBy(dataset => dataset.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twins
        )
        {
            throw new InputException(
                $"{string.Join(" and ", twins.Select(dataset => dataset.FileName))} would both be the dataset \"{twins.Key}\". Leave one out, or rename it."
            );
        }
    }

    public IReadOnlyList<Dataset> Datasets { get; }

    public Dataset? Find(string name) =>
        Datasets.FirstOrDefault(dataset => dataset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <param name="usedBy">What asked for it, as the start of a sentence.</param>
    public Dataset Require(string name, string usedBy)
    {
        var names = Datasets.Select(dataset => dataset.Name);
        return Find(name)
            ?? throw new InputException(
                $"{usedBy} names the dataset \"{name}\", which is not among the files.{Names.Suggest(name, names)} The datasets are: {Names.List(names)}."
            );
    }
}
