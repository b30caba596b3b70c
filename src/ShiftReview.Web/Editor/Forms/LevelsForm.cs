using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Text;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>Levels that the user lists: groups of values, or bands of a number.</summary>
internal static class LevelsForm
{
    public static IEnumerable<Control> Listed(
        Setting<IReadOnlyList<LevelPlan>> levels,
        Column? column,
        Func<IReadOnlyList<LevelPlan>> found
    )
    {
        var adder = new ButtonControl("Add a level", "", () =>
            levels.Change(all => [.. all, new LevelPlan { Label = NewLabel(all, "Level") }])
        );
        const string Help = "Lowest first. A level can gather several values; a value in no level counts as missing.";
        yield return levels.List("Levels", Help, "level", level => ListedRow(level, levels.Value, column), adder) with
        {
            Swap = levels.Swap,
        };
        yield return new ButtonControl(
            "List the values found",
            "Starts again from the filtered records, with up to 50 levels.",
            () => levels.Set(found())
        );
    }

    public static Control Bands(Setting<IReadOnlyList<LevelPlan>> levels, BandMeasure? measure = null)
    {
        const string Help =
            "Lowest first, without overlap. A result in no band counts as missing. Labels follow the limits until you write your own.";
        var adder = new ButtonControl("Add a band", "", () => levels.Change(all => [.. all, Labelled(Next(all), measure)]));
        return levels.List("Bands", Help, "band", Row, adder) with { Swap = levels.Swap };

        IEnumerable<Control> Row(Setting<LevelPlan> band) =>
            BandRow(
                band.Map(
                    own => own,
                    (before, after) =>
                        after.Label == before.Label && before == Labelled(before, measure) ? Labelled(after, measure) : after
                )
            );

        static LevelPlan Next(IReadOnlyList<LevelPlan> all) =>
            all is [.., { Lte: { } top }]
                ? new() { Label = "", Gt = top }
                : new() { Label = "", Gte = all is [.., var last] ? last.Lt ?? (last.Gte ?? last.Gt) + 1 : 0 };
    }

    /// <summary>The same bands of something else. A label such as "≥5 × ULN" must not outlive what it says.</summary>
    public static ScalePlan Measuring(ScalePlan scale, BandMeasure measure) =>
        scale with
        {
            Of = measure,
            Levels = [.. scale.Levels.Select(band => band == Labelled(band, scale.Of) ? Labelled(band, measure) : band)],
        };

    /// <summary>The first of "Level 3", "Level 4" and so on that is free.</summary>
    public static string NewLabel(IReadOnlyCollection<string> taken, string noun) =>
        Enumerable
            .Range(taken.Count + 1, taken.Count + 1)
            .Select(number => $"{noun} {Figures.Whole(number)}")
            .First(label => !taken.Contains(label));

    private static string NewLabel(IReadOnlyList<LevelPlan> levels, string noun) =>
        NewLabel([.. levels.Select(level => level.Label)], noun);

    private static LevelPlan Labelled(LevelPlan band, BandMeasure? measure)
    {
        var to = Limit("≤", band.Lte) ?? Limit("<", band.Lt);
        var from = Limit(to is null ? "≥" : "", band.Gte) ?? Limit(">", band.Gt);
        var unit = measure switch
        {
            BandMeasure.Uln => " × ULN",
            BandMeasure.Lln => " × LLN",
            BandMeasure.Baseline => " × baseline",
            _ => "",
        };
        return band with { Label = (from is null || to is null ? from ?? to ?? "Any" : $"{from} to {to}") + unit };

        static string? Limit(string sign, decimal? limit) => limit is { } number ? sign + Figures.Plain(number) : null;
    }

    private static IEnumerable<Control> ListedRow(Setting<LevelPlan> level, IReadOnlyList<LevelPlan> all, Column? column)
    {
        // A level with no values of its own stands for its label, so a new label must not change what it counts.
        yield return level
            .Map(own => own.Label, (own, label) => own with { Label = label, Values = own.Matches })
            .Required()
            .Text("Label");

        var free = DataChoices
            .Values(column)
            .ExceptBy(all.SelectMany(each => each.Matches), option => option.Key, StringComparer.OrdinalIgnoreCase);
        yield return level.Map(own => own.Matches, (own, values) => own with { Values = values }).Pick("Values", free) with
        {
            TakesOthers = true,
        };
    }

    private static IEnumerable<Control> BandRow(Setting<LevelPlan> band)
    {
        var from = band.Map(
            own => new Edge(own.Gte, own.Gt),
            (own, edge) => own with { Gte = edge.Inclusive, Gt = edge.Exclusive }
        );
        var to = band.Map(
            own => new Edge(own.Lte, own.Lt),
            (own, edge) => own with { Lte = edge.Inclusive, Lt = edge.Exclusive }
        );
        return
        [
            band.Of(own => own.Label).Required().Text("Label"),
            .. EdgeControls(from, "From", "at least", "above"),
            .. EdgeControls(to, "To", "at most", "below"),
        ];
    }

    private static IEnumerable<Control> EdgeControls(Setting<Edge> edge, string label, string inclusive, string exclusive)
    {
        yield return edge.Map(own => own.Includes, (own, includes) => Edge.At(own.Limit ?? 0, includes))
            .Choose(label, [new(null, "no limit"), new(true, inclusive), new(false, exclusive)]);
        yield return edge.Map(own => own.Limit, (own, limit) => Edge.At(limit, own.Includes ?? label == "From"))
            .Number($"{label} value");
    }

    private sealed record Edge(decimal? Inclusive, decimal? Exclusive)
    {
        public decimal? Limit => Inclusive ?? Exclusive;

        public bool? Includes => Limit is null ? null : Inclusive is not null;

        public static Edge At(decimal? limit, bool? includes) =>
            new(includes == true ? limit : null, includes == false ? limit : null);
    }
}
