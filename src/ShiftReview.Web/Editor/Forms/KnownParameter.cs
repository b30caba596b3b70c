using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>A test that the cut has results of.</summary>
internal sealed record KnownParameter(string Code, string Name, string Unit)
{
    public ConcernLimits Blank => new() { Parameter = Code, Unit = Unit.Length == 0 ? null : Unit };

    public static IReadOnlyList<KnownParameter> In(DataCut cut)
    {
        const int Most = 1000;
        var labs = cut
            .Datasets.Select(dataset => new RoleColumns(dataset))
            .Where(roles => roles.Has(Role.Subject) && roles.Has(Role.Parameter));
        return
        [
            .. labs.SelectMany(In)
                .DistinctBy(each => each.Code, StringComparer.OrdinalIgnoreCase)
                .OrderBy(each => each.Code, NaturalOrder.Instance)
                .Take(Most),
        ];
    }

    private static IEnumerable<KnownParameter> In(RoleColumns roles)
    {
        var (codes, measured) = (roles.Require(Role.Parameter), new Measurements(roles));
        var rows = Enumerable
            .Range(0, roles.Dataset.RowCount)
            .Where(row => codes.Codes[row] != 0)
            .DistinctBy(row => codes.Codes[row]);
        return rows.Select(row => new KnownParameter(
            codes.Text(row),
            roles[Role.ParameterName]?.Text(row) ?? codes.Text(row),
            measured.Unit(row)
        ));
    }
}
