using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;

namespace ShiftReview.Web.Editor.Forms;

internal sealed record TablePreset(string Group, string Name, string Description, TablePlan Table);

/// <summary>The tables that a new one can start from.</summary>
internal static class TablePresets
{
    public static IReadOnlyList<TablePreset> For(DataCut data, Plan? automatic)
    {
        var study = new StudyShape(data);
        var dataset = (study.Labs.ElementAtOrDefault(0)?.Dataset ?? data.Datasets[0]).Name;
        var subjects = study.Population()?.Dataset ?? dataset;
        return
        [
            .. study.Labs.Take(1).SelectMany(Published),
            .. study.Labs.Take(1).SelectMany(Further),
            .. (automatic?.Tables ?? []).Select(table => new TablePreset(
                "From the automatic plan",
                TableForm.NameOf(table),
                Describe(table),
                table
            )),
            .. TableForm.Types.Select(type => new TablePreset(
                "Start from nothing",
                type.Label,
                type.Help,
                type.Value with
                {
                    Id = "table",
                    Dataset = type.Value is SummaryTablePlan ? subjects : dataset,
                }
            )),
        ];
    }

    /// <summary>The name itself if it is free, else with the lowest number that makes it so.</summary>
    public static string FreeName(string stem, IEnumerable<string> taken)
    {
        var used = taken.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Enumerable
            .Range(2, used.Count)
            .Select(number => $"{stem}-{Figures.Whole(number)}")
            .Prepend(stem)
            .First(name => !used.Contains(name));
    }

    private static string Describe(TablePlan table) =>
        table switch
        {
            ShiftTablePlan shift => TableForm.Subject(shift),
            SummaryTablePlan summary => $"A summary of {table.Dataset} in {Names.Count(summary.Blocks.Count, "block")}.",
            _ => TableForm.Types.First(type => type.Value.GetType() == table.GetType()).Help,
        };

    private static IEnumerable<TablePreset> Published(LabSource lab) =>
        PaperLayout.All.Select(layout =>
        {
            var table = new ShiftTablePlan
            {
                Id = layout.Id,
                Dataset = lab.Dataset.Name,
                Baseline = lab.Baseline,
                Where = lab.RealVisits,
                Scale = new() { From = layout.Scale },
                Timepoint = lab.HasVisits ? Timepoint.EachVisit : Timepoint.Last,
            };
            var scale = layout.Scale == NamedScale.Concern ? "Five levels, by your limits of concern. " : "";
            return new TablePreset("Published layouts", layout.Name, scale + layout.Description, layout.ApplyTo(table));
        });

    private static IEnumerable<TablePreset> Further(LabSource lab)
    {
        var table = new ShiftTablePlan
        {
            Id = "",
            Dataset = lab.Dataset.Name,
            Baseline = lab.Baseline,
            Where = lab.OnTreatment,
            Timepoint = Timepoint.Worst,
        };
        ShiftTablePlan[] tables =
        [
            table with
            {
                Id = "worst",
                Title = "Range shift to worst case",
            },
            table with
            {
                Id = "last",
                Title = "Range shift to last value",
                Timepoint = Timepoint.Last,
            },
            table with
            {
                Id = "change",
                Title = "Change of clinical concern",
                Scale = new() { From = NamedScale.Change },
            },
            table with
            {
                Id = "uln-bands",
                Title = "Shift in multiples of the upper limit",
                Scale = ScaleForm.UlnBands,
                Timepoint = Timepoint.Highest,
            },
        ];
        return tables.Select(each => new TablePreset("More shift tables", each.Title!, Describe(each), each));
    }
}
