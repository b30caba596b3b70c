using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Planning;

/// <summary>The summary tables that a study's columns allow. The automatic plan takes them all, and the editor offers each.</summary>
internal static class SummaryPresets
{
    private static readonly (string Name, string Label, bool IsNumber)[] Characteristics =
    [
        ("AGE", "Age", true),
        ("AGEGR1", "Age group", false),
        ("SEX", "Sex", false),
        ("RACE", "Race", false),
        ("ETHNIC", "Ethnicity", false),
        ("WEIGHTBL", "Weight at baseline", true),
        ("HEIGHTBL", "Height at baseline", true),
        ("BMIBL", "Body mass index at baseline", true),
    ];

    public static IEnumerable<SummaryTablePlan> For(StudyShape study) =>
        [
            .. study.Labs.Select(LabCategories).Append(Demographics(study)).Append(Disposition(study)).OfType<SummaryTablePlan>(),
            .. AdverseEvents(study),
        ];

    public static SummaryTablePlan? LabCategories(LabSource lab) =>
        !lab.HasRanges || !lab.HasVisits
            ? null
            : new()
            {
                Id = lab.Id("categories"),
                Title = lab.Title("Range categories by visit"),
                Dataset = lab.Dataset.Name,
                Where = lab.RealVisits,
                Blocks = [new LabCategoriesBlock { Baseline = lab.Baseline }],
            };

    public static SummaryTablePlan? Demographics(StudyShape study)
    {
        if (Listed(study) is not { } subjects)
            return null;

        List<BlockPlan> blocks = [];
        foreach (var (name, label, isNumber) in Characteristics)
        {
            if (Filled(subjects, name) is not { } column)
                continue;

            // A measurement's own label usually gives its unit.
            var heading = isNumber && column.Label.Length > 0 ? column.Label : label;
            blocks.Add(
                isNumber && !Array.TrueForAll(column.Numbers, double.IsNaN)
                    ? new ContinuousBlock { Variable = column.Name, Label = heading }
                    : new CategoricalBlock
                    {
                        Variable = column.Name,
                        Label = heading,
                        Missing = MissingIn(column, study),
                    }
            );
        }

        return blocks.Count == 0
            ? null
            : new()
            {
                Id = "demographics",
                Title = "Demographics",
                Dataset = subjects.Dataset.Name,
                Blocks = blocks,
            };
    }

    public static SummaryTablePlan? Disposition(StudyShape study)
    {
        if (Listed(study) is not { } subjects)
            return null;

        List<BlockPlan> blocks =
        [
            .. Ending(study, "study", Filled(subjects, "EOSSTT"), Filled(subjects, "DCSREAS", "DCREASCD", "DCDECOD")),
            .. Ending(study, "treatment", Filled(subjects, "EOTSTT"), Filled(subjects, "DCTREAS")),
        ];
        return blocks.Count == 0
            ? null
            : new()
            {
                Id = "disposition",
                Title = "Disposition",
                Dataset = subjects.Dataset.Name,
                Blocks = blocks,
            };
    }

    /// <summary>They need a population dataset: an events file lists only the subjects who had one, and is no denominator.</summary>
    public static IEnumerable<SummaryTablePlan> AdverseEvents(StudyShape study)
    {
        var sources = study
            .Others.Where(roles =>
                Listed(study) is not null && roles.Has(Role.Subject) && Filled(roles, "AEDECOD", "AETERM") is not null
            )
            .ToList();
        foreach (var events in sources)
        {
            var (term, system) = (Filled(events, "AEDECOD", "AETERM")!, Filled(events, "AEBODSYS", "AESOC"));
            var emergent = StudyShape.Flagged(events.Dataset, "TRTEMFL");
            var title =
                $"{(emergent is null ? "Adverse" : "Treatment-emergent adverse")} events by {(system is null ? "" : "body system and ")}preferred term";
            var terms = new CategoricalBlock
            {
                Variable = term.Name,
                Label = "",
                By = system is null ? [] : [system.Name],
                Order = LevelOrder.CountDescending,
                Events = true,
            };
            yield return new SummaryTablePlan
            {
                Id = sources.Count == 1 ? "adverse-events" : $"adverse-events-{events.Dataset.Name}",
                Title = sources.Count == 1 ? title : $"{title} ({events.Dataset.Name})",
                Dataset = events.Dataset.Name,
                Where = emergent is null ? [] : [emergent],
                Blocks =
                [
                    new CategoricalBlock
                    {
                        Id = "any",
                        Label = "Any adverse event",
                        Events = true,
                    },
                    terms,
                    .. Uncoded(term, emergent, events.Dataset),
                ],
            };
        }
    }

    private static IEnumerable<BlockPlan> Ending(StudyShape study, string of, Column? status, Column? reason)
    {
        if (status is not null)
        {
            yield return new CategoricalBlock
            {
                Variable = status.Name,
                Label = $"End of {of} status",
                Missing = MissingIn(status, study),
            };
        }

        if (reason is null)
            yield break;

        // Some studies record completion as one of the reasons.
        var completed = Starting(reason, "COMPLETE");
        List<Condition> where = completed.Count == 0 ? [] : [new() { Column = reason.Name, NotIn = completed }];
        if (completed.Count > 0 && status is null)
        {
            yield return new CategoricalBlock
            {
                Id = $"completed-{of}",
                Label = $"Completed {of}",
                Where = [new() { Column = reason.Name, In = completed }],
            };
        }

        var reasons = new CategoricalBlock
        {
            Variable = reason.Name,
            Label = $"Reason for leaving {(of == "study" ? "the study" : of)}",
            Where = where,
            Order = LevelOrder.CountDescending,
            SummaryLine = SummaryLine.WithPercent,
        };

        // Someone who left with no reason given needs a row, or the reasons would not add up to those who left.
        Condition[] left =
            status is not null && Starting(status, "DISCONTINUE") is [_, ..] values
                ? [new() { Column = status.Name, In = values }]
                : [];
        var unexplained = left.Length > 0 && MissingIn(reason, study, left) == MissingRule.Show;
        yield return unexplained ? reasons with { Where = [.. left, .. where], Missing = MissingRule.Show } : reasons;
    }

    private static List<string> Starting(Column column, string start) =>
        [.. column.Texts.Where(text => text.StartsWith(start, StringComparison.OrdinalIgnoreCase)).Order(StringComparer.Ordinal)];

    /// <summary>Events that await coding have no term to be counted under, and must not vanish.</summary>
    private static CategoricalBlock[] Uncoded(Column term, Condition? emergent, Dataset events)
    {
        var filter = new RowFilter(emergent is null ? [] : [emergent], name => events.Find(name)!);
        return Enumerable.Range(0, events.RowCount).Any(row => term.Codes[row] == 0 && filter.Passes(row))
            ?
            [
                new CategoricalBlock
                {
                    Id = "uncoded",
                    Label = "Not coded",
                    Where = [new() { Column = term.Name, Missing = true }],
                    Events = true,
                },
            ]
            : [];
    }

    /// <summary>The dataset with one row per subject, if the population is read from it.</summary>
    private static RoleColumns? Listed(StudyShape study) => study.Population()?.Dataset is null ? null : study.Subjects;

    private static Column? Filled(RoleColumns roles, params string[] names) =>
        roles.First(names) is { CodeCount: > 1 } column ? column : null;

    /// <summary>A Missing row only where someone in the population has no value.</summary>
    private static MissingRule MissingIn(Column column, StudyShape study, params Condition[] among)
    {
        var dataset = study.Subjects!.Dataset;
        var population = new RowFilter([.. study.Population()!.Where, .. among], name => dataset.Find(name)!);
        return Enumerable.Range(0, dataset.RowCount).Any(row => column.Codes[row] == 0 && population.Passes(row))
            ? MissingRule.Show
            : MissingRule.Exclude;
    }
}
