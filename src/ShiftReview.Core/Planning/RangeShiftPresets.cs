using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Planning;

/// <summary>The Low, Normal and High shift tables of the automatic plan.</summary>
internal static class RangeShiftPresets
{
    public static IEnumerable<TablePlan> For(LabSource lab, List<string> notes)
    {
        if (!lab.HasRanges)
        {
            notes.Add(
                $"No range shifts for {lab.Dataset.Name}: it has no range flag (ANRIND, LBNRIND) and no normal limits (ANRLO and ANRHI, LBSTNRLO and LBSTNRHI)."
            );
            yield break;
        }

        var table = new ShiftTablePlan
        {
            Id = "",
            Dataset = lab.Dataset.Name,
            Baseline = lab.Baseline,
        };
        if (lab.HasVisits)
            yield return table with
            {
                Id = lab.Id("by-visit"),
                Title = lab.Title("Range shift by visit"),
                Where = lab.RealVisits,
            };
        else
            notes.Add($"No shifts by visit for {lab.Dataset.Name}: it has no visit column (AVISIT, VISIT).");

        table = table with { Where = lab.OnTreatment };
        yield return table with
        {
            Id = lab.Id("highest"),
            Title = lab.Title("Range shift to highest value"),
            Timepoint = Timepoint.Highest,
        };
        yield return table with
        {
            Id = lab.Id("lowest"),
            Title = lab.Title("Range shift to lowest value"),
            Timepoint = Timepoint.Lowest,
        };
    }
}
