using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Preparation;
using ShiftReview.Core.Preparation.Detection;
using ShiftReview.Core.Records;

namespace ShiftReview.Web.Mappings;

/// <summary>How a cut's files are read, while that is edited: the plan's mapping where it still fits, and guesses for the rest.</summary>
internal sealed class MappingForm
{
    private readonly DataCut cut;
    private readonly Plan? plan;
    private readonly Surroundings surroundings;

    public MappingForm(DataCut cut, Plan? plan)
    {
        (this.cut, this.plan, DateOrder, DecimalMark) = (cut, plan, plan?.DateOrder, plan?.DecimalMark);
        var resolved = Spellings.Resolve(cut, DateOrder, DecimalMark);
        var guess = new CutGuess(resolved);
        surroundings = guess.Surroundings;
        var guesses = plan is null ? guess.Datasets : PlanFit.Of(plan, resolved, guess);
        Files =
        [
            .. guesses.Select(each => new FileForm(
                [.. each.Mapping.From.Select(name => cut.Require(name, each.Mapping.Mention))],
                each
            )),
        ];
    }

    /// <summary>Every dataset of the cut is a part of exactly one.</summary>
    public List<FileForm> Files { get; }

    public IReadOnlyList<Dataset> Datasets => cut.Datasets;

    public DateOrder? DateOrder { get; set; }

    public DecimalMark? DecimalMark { get; set; }

    /// <summary>Whether the plan's tables are other than the automatic ones, and so worth keeping.</summary>
    public bool HasOwnTables()
    {
        try
        {
            return plan is not null && Counted(plan) != Counted(ToPlan(keepTables: false));
        }
        catch (InputException)
        {
            return true;
        }

        static string Counted(Plan each) =>
            PlanJson.Write(
                new Plan
                {
                    Population = each.Population,
                    ReferenceRanges = each.ReferenceRanges,
                    Tables = each.Tables,
                }
            );
    }

    /// <summary>One example of each kind of ambiguous spelling, from a column that is in use if there is one.</summary>
    public List<(Ambiguity Example, bool Matters)> Ambiguities() =>
        [
            .. Files
                .Where(file => file.Kind != DatasetKind.Other)
                .SelectMany(AmbiguitiesOf)
                .Concat(cut.Datasets.SelectMany(dataset => dataset.Ambiguities, (_, open) => (open, false)))
                .OrderByDescending(each => each.Item2)
                .DistinctBy(each => each.Item1.Kind)
                .OrderBy(each => each.Item1.Kind),
        ];

    /// <summary>What must still be chosen; null when the mapping can be saved.</summary>
    public string? Lacking() =>
        Ambiguities()
            .Where(open =>
                open.Matters && (open.Example.Kind == AmbiguityKind.DateOrder ? DateOrder is null : DecimalMark is null)
            )
            .Select(open => $"Say how \"{open.Example.Example}\" is to be read.")
            .Concat(Files.Where(file => file.Lacking is not null).Select(file => $"{file.Source.FileName}: {file.Lacking}"))
            .FirstOrDefault();

    public FileForm FileOf(Dataset dataset) => Files.First(file => file.Parts.Contains(dataset));

    public void SetKind(Dataset dataset, DatasetKind kind, bool hasVisitColumns = false)
    {
        var resolved = Spellings.Resolve(dataset, DateOrder, DecimalMark);
        var guess = FileGuesser.Guess(resolved, kind, surroundings);
        if (hasVisitColumns && guess.Mapping.VisitColumns.Count == 0)
            guess = WithNumbersAsVisits(resolved);
        else if (!hasVisitColumns && guess.Mapping.VisitColumns.Count > 0)
            guess = new DatasetGuess(kind, guess.Mapping with { VisitColumns = [], Visits = [], BaselineVisit = null }, []);

        var place = Detach(dataset, out var name);
        Files.Insert(
            place,
            new FileForm([dataset], guess with { Mapping = guess.Mapping with { Name = name } })
            {
                HasVisitColumns = hasVisitColumns,
            }
        );
    }

    /// <summary>Puts a dataset's rows below those of another file, to be read by that file's mapping.</summary>
    public void Stack(Dataset dataset, Dataset onto)
    {
        Detach(dataset, out _);
        var file = FileOf(onto);
        Files[Files.IndexOf(file)] = new FileForm([.. file.Parts, dataset], file.AsGuess)
        {
            HasVisitColumns = file.HasVisitColumns,
        };
    }

    /// <param name="keepTables">False to choose the tables afresh from the mapped columns.</param>
    public Plan ToPlan(bool keepTables)
    {
        if (Lacking() is { } lacking)
            throw new InputException(lacking);

        var datasets = Files.Select(file => file.AsGuess).Where(guess => !guess.IsRecognised).Select(guess => guess.Mapping);
        var mapping = new Mapping
        {
            DateOrder = DateOrder,
            DecimalMark = DecimalMark,
            Datasets = [.. datasets],
        };
        if (keepTables && plan is not null)
        {
            var otherNotes = plan.Notes.Except(plan.Datasets.Select(MappingNote.For));
            return mapping.ApplyTo(plan) with { Notes = [.. mapping.Datasets.Select(MappingNote.For), .. otherNotes] };
        }

        var unused = Files
            .Where(file => file.Kind == DatasetKind.Other && !FileKinds.IsEvents(file.Source))
            .SelectMany(file => file.Parts)
            .ToList();
        if (unused.Count == cut.Datasets.Count)
            throw new InputException("No file is in use. Say which one holds the results.");

        var automatic = AutomaticPlan.For(new DataCut(cut.Datasets.Except(unused)), mapping);
        var notes = automatic.Notes.Concat(unused.Select(dataset => $"No table uses {dataset.Name}."));
        return automatic with { Notes = [.. notes], ConcernLimits = plan?.ConcernLimits ?? [] };
    }

    private static IEnumerable<(Ambiguity, bool)> AmbiguitiesOf(FileForm file)
    {
        var used = file.UsedColumns.ToList();
        var ranges = file
            .Mapping.Tests.Select(test => test.RangeColumn)
            .Append(file.Mapping.Range)
            .OfType<string>()
            .Select(file.Source.Find)
            .Append(Column.FromTexts("Normal range", file.Mapping.Tests.Select(test => test.Range)))
            .OfType<Column>();
        return file
            .Parts.SelectMany(part => used.Select(name => part.Find(name)?.Ambiguity))
            .Concat(ranges.Select(LimitMapping.AmbiguityOf))
            .OfType<Ambiguity>()
            .Select(open => (open, true));
    }

    /// <summary>For a sheet whose visits have names that mean nothing to the guesser, such as Before and After.</summary>
    private DatasetGuess WithNumbersAsVisits(Dataset sheet)
    {
        var columns = VisitSheet.Headed(sheet);
        columns.RangeByHeader();
        List<string> visits = [.. columns.Free.Where(Contents.AreResults).Select(column => column.Name)];
        var guess = FileGuesser.Guess(Reshaping.UnpivotVisits(sheet, visits), DatasetKind.Results, surroundings);
        var mapping = guess.Mapping with
        {
            Columns = guess.Mapping.Columns.Where(entry => entry.Key is not (Role.Visit or Role.Value)).ToDictionary(),
            VisitColumns = visits,
            Visits = visits,
            BaselineVisit = visits.Find(VisitNames.IsBaseline) ?? visits.FirstOrDefault(),
            BaselineIsFirst = false,
        };
        return new DatasetGuess(
            guess.Kind,
            mapping,
            ["Every spare column of numbers was taken for a visit, in the sheet's order. Check them, and which is the baseline."]
        );
    }

    /// <summary>Takes a dataset out of its file.</summary>
    /// <param name="name">What to call it now: its file's name in the plan, if it was the only part.</param>
    /// <returns>The place for it in the list.</returns>
    private int Detach(Dataset dataset, out string name)
    {
        var file = FileOf(dataset);
        var place = Files.IndexOf(file);
        name = file.Parts.Count == 1 ? file.Mapping.Name : dataset.Name;
        if (file.Parts.Count == 1)
        {
            Files.RemoveAt(place);
            return place;
        }

        List<Dataset> rest = [.. file.Parts.Except([dataset])];
        Files[place] = new FileForm(
            rest,
            file.AsGuess with
            {
                Mapping = file.Mapping.Name == name ? file.Mapping with { Name = rest[0].Name } : file.Mapping,
            }
        );
        return place + 1;
    }
}
