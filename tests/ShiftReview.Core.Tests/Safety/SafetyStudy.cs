using ShiftReview.Core.Datasets;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tests.Support;

namespace ShiftReview.Core.Tests.Safety;

internal static class SafetyStudy
{
    public static CountedTable Table(string type, string adlb, string settings = "", Dataset? adsl = null) =>
        TestStudy.Count(
            $"{{{(adsl is null ? "" : "'population': {'dataset': 'adsl'},")} 'tables': [{{'id': 't', 'type': '{type}', 'dataset': 'adlb', {settings}}}]}}",
            [TestStudy.Dataset("adlb", adlb), .. adsl is null ? [] : new[] { adsl }]
        );

    /// <summary>Every occupied cell of the Total arm but the header, as "High Level 1: S1 S2".</summary>
    public static string[] Occupied(this CountedTable table) =>
        [
            .. table
                .Cells.Where(each => each.Cell is { Kind: not CellKind.Header, N: > 0, Address.Arm: CellAddress.Total })
                .Select(each => $"{each.Cell.Address.Block} {each.Cell.Address.Category}: {table.Ids(each)}".TrimStart()),
        ];

    public static string[] Lines(this CountedTable table) =>
        [
            .. table
                .Pages()
                .SelectMany(page => page.Header.Concat(page.Blocks.SelectMany(block => block.Rows).Select(row => row.Cells)))
                .Select(row => string.Join('|', row)),
        ];
}
