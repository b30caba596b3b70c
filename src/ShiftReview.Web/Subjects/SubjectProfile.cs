using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;
using ShiftReview.Storage;
using ShiftReview.Web.Plots;

namespace ShiftReview.Web.Subjects;

/// <summary>One subject's results of one parameter.</summary>
internal sealed record SubjectTest(TableData Data, LabParameter Parameter, int Subject, List<Observation> Readings)
{
    /// <summary>Names it in a URL; two datasets can have the same code.</summary>
    public string Key => $"{Data.Dataset.Name}.{Parameter.Code}";

    public int Abnormal { get; } = Readings.Count(reading => reading.Side is not null);

    /// <summary>How far beyond its limits the furthest result is, as a share of the limit.</summary>
    public double Excess { get; } =
        Readings
            .Select(reading =>
                reading.Side switch
                {
                    "high" => (reading.Value - reading.High!.Value) / Math.Max(Math.Abs(reading.High.Value), 1e-9),
                    "low" => (reading.Low!.Value - reading.Value) / Math.Max(Math.Abs(reading.Low.Value), 1e-9),
                    _ => 0,
                }
            )
            .DefaultIfEmpty()
            .Max();

    public IEnumerable<SourceRow> Sources => Parameter.Series(Subject).ToArray().Select(Data.Dataset.Source);
}

/// <summary>All that a run's data says of one subject.</summary>
public sealed class SubjectProfile
{
    private const string FirstDose = "TRTSDT TRTSDTM RFXSTDTC RFSTDTC";
    private const string LastDose = "TRTEDT TRTEDTM RFXENDTC";

    private static readonly (string Label, string Columns)[] Demographics =
    [
        ("Age", "AGE"),
        ("Sex", "SEX"),
        ("Race", "RACE"),
        ("Ethnicity", "ETHNIC"),
        ("Site", "SITEID"),
        ("Country", "COUNTRY"),
        ("First dose", FirstDose),
        ("Last dose", LastDose),
        ("End of study", "EOSSTT DCDECOD"),
        ("Reason for leaving", "DCSREAS DCREASCD"),
        ("Died", "DTHDT DTHDTC DTHFL"),
    ];

    private readonly List<(Dataset Dataset, int Row)> homes = [];

    internal SubjectProfile(Analysis analysis, string subjectId)
    {
        var tables = analysis
            .Plan.Tables.OrderBy(table => table is not LabTablePlan)
            .DistinctBy(table => table.Dataset)
            .Select(table => analysis.DataOf(table.Id))
            .ToList();
        var known = tables
            .Select(data => (Data: data, Place: data.Population.PlaceOf(subjectId)))
            .Where(each => each.Place >= 0)
            .ToList();
        if (known is not [var (first, place), ..])
        {
            throw new NotFoundException(
                $"This run has no subject \"{subjectId}\". {analysis.Explain(new CellAddress(analysis.Plan.Tables[0].Id), subjectId).Verdict}"
            );
        }

        Subject = first.Population.Subjects[place];
        homes.Add((first.Population.Dataset ?? first.Dataset, first.Population.Rows[place]));
        Record = first.Population.Dataset?.Source(first.Population.Rows[place]);
        foreach (var (data, subject) in known.Where(each => each.Data.Table is LabTablePlan))
        {
            var series = new Series(data);
            Tests.AddRange(
                data.Records.Parameters.Where(parameter => parameter.Series(subject).Length > 0)
                    .Select(parameter => new SubjectTest(data, parameter, subject, series.Of(parameter, subject)))
            );
        }

        // Without a population file, the lab records may carry the demographics.
        homes.AddRange(Tests.Take(1).Select(test => (test.Data.Dataset, test.Parameter.Series(test.Subject)[0])));
        Facts = [.. Demographics.Select(fact => (fact.Label, Value: Text(fact.Columns))).Where(fact => fact.Value.Length > 0)];
        Episodes = new Episodes(analysis.Data, subjectId, first.Population.Ids.Name, When(FirstDose), When(LastDose));
    }

    public Subject Subject { get; }

    public IReadOnlyList<(string Label, string Value)> Facts { get; }

    /// <summary>Their row of the population file, if there is one.</summary>
    public SourceRow? Record { get; }

    internal List<SubjectTest> Tests { get; } = [];

    internal Episodes Episodes { get; }

    private string Text(string names) => Find(names) is var (column, row) ? column.Text(row) : "";

    private Moment When(string names) => Find(names) is var (column, row) ? column.Moments[column.Codes[row]] : Moment.Unknown;

    private (Column Column, int Row)? Find(string names)
    {
        foreach (var (dataset, row) in homes)
        {
            if (Episodes.Filled(dataset, names, row) is { } column)
                return (column, row);
        }

        return null;
    }
}
