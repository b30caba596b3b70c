using System.Diagnostics;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Safety;
using ShiftReview.Core.Shifts;
using ShiftReview.Core.Summaries.Layout;

namespace ShiftReview.Core.Layout;

/// <summary>Turns stored cells into pages. It needs no data and counts nothing.</summary>
internal static class TableLayout
{
    public static IReadOnlyList<LayoutPage> Pages(
        TablePlan plan,
        TableOutline outline,
        Section section,
        LayoutFilter? filter = null
    )
    {
        var page = new SectionLayout(plan, outline, section, filter);
        return plan switch
        {
            ShiftTablePlan shift => new ShiftLayout(shift, page).Pages(),
            EmergentTablePlan or OutlierTablePlan or HysLawTablePlan => new SafetyLayout(plan, page).Pages(),
            SummaryTablePlan summary => new SummaryLayout(summary, page).Pages(),
            _ => throw new UnreachableException(),
        };
    }
}
