using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Web.Shell;

namespace ShiftReview.Web.Subjects;

/// <summary>A spell of dosing or an adverse event, in study days. A day that is not known is NaN.</summary>
internal sealed record Episode(
    string Label,
    string Detail,
    double Start,
    double End,
    bool IsDose = false,
    bool IsSerious = false
);

/// <summary>A subject's dosing and adverse events, from whichever datasets of the cut hold them.</summary>
internal sealed class Episodes
{
    private const string Terms = "AEDECOD AETERM";
    private const string Treatment = "EXTRT";

    private readonly Moment firstDose;

    /// <param name="idColumn">The population's subject column, which other datasets are expected to share.</param>
    public Episodes(DataCut cut, string subjectId, string idColumn, Moment firstDose, Moment lastDose)
    {
        this.firstDose = firstDose;
        if (firstDose.IsKnown)
            All.Add(
                new Episode(
                    "Dosing",
                    lastDose.IsKnown ? "First to last dose" : "No last dose recorded",
                    1,
                    StudyDay(lastDose),
                    IsDose: true
                )
            );

        foreach (var (dataset, row) in RowsOf(Treatment))
        {
            var dose = $"{Text(dataset, "EXDOSE", row)} {Text(dataset, "EXDOSU", row)}".Trim();
            All.Add(Read(dataset, row, "EX", Text(dataset, Treatment, row), dose) with { IsDose = true });
        }

        var events = RowsOf(Terms)
            .Select(each =>
            {
                var (dataset, row) = each;
                var isSerious = Text(dataset, "AESER", row) is "Y" or "y";
                var detail = Display.Line(Text(dataset, "ASEV AESEV AETOXGR", row), isSerious ? "serious" : null);
                return Read(dataset, row, "AE", Text(dataset, Terms, row), detail) with { IsSerious = isSerious };
            });
        All.AddRange(events.OrderBy(episode => double.IsNaN(episode.Start)).ThenBy(episode => episode.Start));

        List<(Dataset Dataset, int Row)> RowsOf(string names)
        {
            // ADAE and AE tell of the same events, so only the first by name is read.
            var dataset = cut
                .Datasets.Where(each => names.Split(' ').Any(name => each.Find(name) is not null))
                .MinBy(each => each.Name, StringComparer.Ordinal);
            if (dataset is null || (dataset.Find(idColumn) ?? new RoleColumns(dataset)[Role.Subject]) is not { } ids)
                return [];

            HasEvents |= names == Terms;
            var code = Array.IndexOf(ids.Texts, subjectId);
            var rows = Enumerable.Range(0, dataset.RowCount).Where(row => ids.Codes[row] == code).ToList();
            Sources.AddRange(rows.Select(dataset.Source));
            return rows.ConvertAll(row => (dataset, row));
        }
    }

    public List<Episode> All { get; } = [];

    public List<SourceRow> Sources { get; } = [];

    /// <summary>Whether the cut has adverse events at all, for this subject or any other.</summary>
    public bool HasEvents { get; private set; }

    /// <summary>The first of the named columns that has a value in this row.</summary>
    public static Column? Filled(Dataset dataset, string names, int row) =>
        names.Split(' ').Select(dataset.Find).FirstOrDefault(column => column is not null && column.Codes[row] != 0);

    private static string Text(Dataset dataset, string names, int row) => Filled(dataset, names, row)?.Text(row) ?? "";

    private Episode Read(Dataset dataset, int row, string domain, string label, string detail)
    {
        var (start, end) = (
            Day($"ASTDY {domain}STDY", $"ASTDT {domain}STDTC"),
            Day($"AENDY {domain}ENDY", $"AENDT {domain}ENDTC")
        );
        var partial = double.IsNaN(start) ? Text(dataset, $"ASTDT {domain}STDTC", row) : "";
        return new Episode(label, Display.Line(detail, partial.Length > 0 ? $"from {partial}" : null), start, end);

        double Day(string days, string dates) =>
            Filled(dataset, days, row)?.Number(row)
            ?? (Filled(dataset, dates, row) is { } date ? StudyDay(date.Moments[date.Codes[row]]) : double.NaN);
    }

    /// <summary>The day of first dose is 1 and the day before it is -1.</summary>
    private double StudyDay(Moment moment) => moment.Day - firstDose.Day is var elapsed && elapsed >= 0 ? elapsed + 1 : elapsed;
}
