using System.Collections.Concurrent;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Comparison.Runs;

internal sealed record Reason(Cause Cause, string Detail);

/// <summary>Says why a subject entered or left a cell of one section.</summary>
internal sealed class Causes
{
    private static readonly Reason PlanChanged = new(Cause.ChangedPlan, "The table's settings changed.");

    private readonly TableComparison table;
    private readonly SectionHeading heading;
    private readonly Placements? before;
    private readonly Placements? after;

    // The earlier data under the later plan: against it, every difference is the data's.
    private readonly Placements? earlier;
    private readonly ConcurrentDictionary<(string Block, string Parameter), RecordMatcher> matchers = [];

    public Causes(TableComparison table, Section? beforeSection, Section? afterSection)
    {
        this.table = table;
        before = table.Before is null ? null : new Placements(table.Before, beforeSection);
        after = table.After is null ? null : new Placements(table.After, afterSection);
        heading = (afterSection ?? beforeSection)!.Heading;
        earlier =
            !table.PlanChanged ? before
            : table.Between is var (version, result)
                ? new Placements(
                    version,
                    result.Sections.FirstOrDefault(each =>
                        (each.Heading.Group, each.Heading.Parameter) == (heading.Group, heading.Parameter)
                    )
                )
            : null;
    }

    public SubjectChange Explain(CellKey key, string subject, Movement movement)
    {
        if (before is null || after is null)
            return new SubjectChange(
                subject,
                movement,
                Cause.ChangedPlan,
                $"The table was {(before is null ? "added to" : "removed from")} the plan.",
                ""
            );

        var (inside, outside) = movement == Movement.Left ? (before, after) : (after, before);
        var block = BlockKey.Of(inside.Section!, inside.Find(key)!);
        var elsewhere = movement == Movement.Stayed || key.Kind == CellKind.Header ? null : outside.In(block, subject)?.Cell;
        var (cause, detail) =
            earlier is null || IsThePlans(key, subject, movement) ? PlanChanged : FromData(key, block, subject, movement);
        return new SubjectChange(
            subject,
            movement,
            cause,
            detail,
            elsewhere is null ? "" : $"{elsewhere.Address.Arm}: {CellKey.Of(elsewhere).Level}"
        );
    }

    private bool IsThePlans(CellKey key, string subject, Movement movement)
    {
        if (!table.PlanChanged)
            return false;
        var already = earlier!.In(key, subject);
        return movement switch
        {
            Movement.Entered => already is not null,
            Movement.Left => already is null,
            _ => already is null || already.Member with { Subject = 0 } != before!.In(key, subject)!.Member with { Subject = 0 },
        };
    }

    private Reason FromData(CellKey key, BlockKey block, string subject, Movement movement)
    {
        if (movement != Movement.Stayed && OfPopulation(key, subject) is { } population)
            return population;

        var (was, now) = (
            earlier!.In(key, subject) ?? earlier.In(block, subject),
            after!.In(key, subject) ?? after.In(block, subject)
        );
        var matcher = MatcherOf(key.Address.Parameter.Length > 0 ? key.Address.Parameter : heading.Parameter);
        var records = matcher.Match(subject);
        (int Was, int Now)[] deciding =
        [
            (was?.Member.Row ?? Member.NoRow, now?.Member.Row ?? Member.NoRow),
            (was?.Member.BaselineRow ?? Member.NoRow, now?.Member.BaselineRow ?? Member.NoRow),
        ];
        if (
            movement != Movement.Stayed
            && (movement == Movement.Left ? now : was) is { } other
            && OnlyBaselineDiffers(key.Address, other.Cell)
        )
            Array.Reverse(deciding);

        // The record that put the subject in this cell speaks first.
        var changes = deciding
            .SelectMany(rows =>
                movement == Movement.Left
                    ? new[] { records.OfEarlier(rows.Was), records.OfLater(rows.Now) }
                    : [records.OfLater(rows.Now), records.OfEarlier(rows.Was)]
            )
            .OfType<RecordChange>();
        return Likeliest(changes)
            ?? OfSection(key, movement)
            ?? matcher.OfSubject(subject)
            ?? Likeliest(records.All.Where(IsAtVisit))
            ?? Likeliest(MatcherOf("").Match(subject).All.Where(IsAtVisit)) // Being at a visit rests on the records of every test.
            ?? Likeliest(records.All)
            ?? (
                earlier.Version.Cut == after.Version.Cut
                    ? new Reason(
                        Cause.ChangedPlan,
                        "The data and settings are the same, but another release of ShiftReview counted them."
                    )
                    : new Reason(
                        Cause.ChangedResult,
                        "The records are the same, but some tie on date, visit and sequence, and their order in the file changed."
                    )
            );

        RecordMatcher MatcherOf(string parameter) =>
            matchers.GetOrAdd((block.Block, parameter), _ => new RecordMatcher(
                earlier.Version,
                after.Version,
                key.Address with
                {
                    Block = block.Block,
                },
                parameter
            ));

        bool IsAtVisit(RecordChange change) => key.Address.Visit.Length == 0 || change.Visit == key.Address.Visit;

        static Reason? Likeliest(IEnumerable<RecordChange> changes) =>
            changes.OrderBy(change => change.IsSlight).FirstOrDefault()?.Reason;
    }

    private Reason? OfPopulation(CellKey key, string subject)
    {
        var (was, now) = (ArmOf(earlier!.Version), ArmOf(after!.Version));
        var detail =
            was is null ? "Joined the population."
            : now is null ? "No longer in the population."
            : was != now && key.Address.Arm is not (CellAddress.Total or "") ? $"The arm changed from {was} to {now}."
            : earlier.Section is not null && after.Section is not null && earlier.Heads(subject) != after.Heads(subject)
                ? "The subject's group changed."
            : null;
        return detail is null ? null : new Reason(Cause.ChangedArmOrPopulation, detail);

        string? ArmOf(TableVersion version) =>
            version.PlaceOf(subject) is >= 0 and var place ? version.Outline.Subjects[place].Arm : null;
    }

    /// <summary>A subject with no record can still move, as when others' records bring a new visit and its Missing row.</summary>
    private Reason? OfSection(CellKey key, Movement movement)
    {
        if (key.Address.Parameter.Length == 0 || movement == Movement.Stayed)
            return null;
        var lacking = movement == Movement.Entered ? earlier!.Section : after!.Section;
        return lacking?.Cells.Any(cell => cell.Address.Visit == key.Address.Visit) == true ? null
            : movement == Movement.Entered
                ? new Reason(Cause.NewRecord, "The earlier data has no results for this part of the table.")
            : new Reason(Cause.RemovedRecord, "The later data has no results for this part of the table.");
    }

    private static bool OnlyBaselineDiffers(CellAddress cell, Cell other) =>
        other.Kind == CellKind.LeftOut
            ? other.Address.Category is LeftOutReason.NoBaseline or Safety.SafetyBlock.AlreadyAbnormal
            : cell.Baseline.Length > 0
                && other.Address.Baseline != cell.Baseline
                && (cell.Category == CellAddress.Total || cell.Category == other.Address.Category);
}
