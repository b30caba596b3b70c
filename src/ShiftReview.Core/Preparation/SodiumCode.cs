using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Preparation;

/// <summary>R and pandas read the test code NA as a missing value, so a file that has been through them has lost sodium's code.</summary>
internal static class SodiumCode
{
    public static Dataset Restore(Dataset dataset)
    {
        var roles = new RoleColumns(dataset);
        if (roles[Role.Parameter] is not { Kind: ColumnKind.Text } codes || roles[Role.ParameterName] is not { } names)
            return dataset;

        var isSodium = Array.ConvertAll(names.Texts, IsSodium);
        var lost = 0;
        for (var row = 0; row < dataset.RowCount; row++)
        {
            if (codes.Codes[row] == 0 && isSodium[names.Codes[row]])
                lost++;
            else if (isSodium[names.Codes[row]] && codes.Text(row) != "NA")
                return dataset;
        }

        if (lost == 0)
            return dataset;

        var restored = ColumnOperations.Combine(codes.Name, codes, names, (code, name) =>
            code.Length == 0 && IsSodium(name) ? "NA" : code
        );
        return dataset with
        {
            Columns = [.. dataset.Columns.Select(column => column == codes ? restored : column)],
            Warnings =
            [
                .. dataset.Warnings,
                $"{dataset.FileName}: {codes.Header} is blank for sodium, and was read as NA. R and pandas take that code for a missing value.",
            ],
        };
    }

    private static bool IsSodium(string name) => name.Split('(')[0].Trim().Equals("Sodium", StringComparison.OrdinalIgnoreCase);
}
