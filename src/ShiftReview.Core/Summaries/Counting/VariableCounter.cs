using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Core.Results;
using ShiftReview.Core.Statistics;
using ShiftReview.Core.Tables;
using ShiftReview.Core.Text;

namespace ShiftReview.Core.Summaries.Counting;

/// <summary>What blocks about one variable share: a pass over their groups, the subjects left out, and explanations.</summary>
internal abstract class VariableCounter(BlockSource source) : BlockCounter(source.Data)
{
    protected const int Absences = (int)Absence.Unfit + 1;

    protected BlockSource Source => source;

    protected string Mention => $"{Data.Table.Mention}, block \"{source.Plan.Name}\"";

    /// <summary>In display order.</summary>
    protected virtual IReadOnlyList<BlockGroup> Groups => source.Groups.All;

    /// <summary>Completes "A value of SEX ...".</summary>
    protected abstract string UnfitPhrase { get; }

    public sealed override BlockReport Count(SummarySections sections, CancellationToken cancellation)
    {
        var name = source.Plan.Name;
        var pages = Groups
            .Select(group => (Group: group, Parameter: ParameterOf(group)))
            .GroupBy(each =>
                sections.ByParameter && each.Parameter is { } parameter ? sections.For(parameter.Heading()) : sections.Main
            )
            .ToList();
        var repeated = 0;
        Work.InParallel(
            pages.Count,
            page =>
            {
                var section = pages[page].Key;
                section.Builder.Labels[name] = source.Label;
                foreach (var (group, parameter) in pages[page])
                {
                    cancellation.ThrowIfCancellationRequested();
                    string[] named = section.Heading.Parameter.Length > 0 || parameter is null ? [] : [parameter.Name];
                    if (parameter is not null)
                    {
                        section.Builder.Labels[SummaryNames.GroupKey(name, group.Name)] = string.Join(
                            CellAddress.GroupSeparator,
                            [.. named, .. group.Parts[1..]]
                        );
                    }

                    Interlocked.Add(ref repeated, CountGroup(section, group, new CellAddress(Data.Table.Id, name, group.Name)));
                }
            },
            cancellation
        );

        List<string> findings = [.. Unfit()];
        List<string> rules = [.. Rules(repeated > 0), .. findings];
        if (repeated > 0 && this is ContinuousCounter)
        {
            findings.Add($"A subject has several values in {Names.Count(repeated, "case")}, and the last was used.");
        }

        return new BlockReport(source.Label, rules, [.. Data.Warnings(), .. findings.Select(finding => $"{Mention}: {finding}")]);
    }

    public sealed override Explanation Explain(CellAddress address, int subject)
    {
        if (source.Groups.Find(address.Group) is not { } group)
            return new Explanation("This block has no such group.", []);

        var from = 0;
        var rows = source.Groups.RowsOf(group, subject, ref from).ToArray();
        var (counted, place) = Place(rows);
        var (arm, within) = (Data.Population.Subjects[subject].Arm, group.Name.Length == 0 ? "" : $" in {group.Name}");
        var verdict =
            counted.Count > 0
                ? $"Counted in {arm} {place}{within}."
                : Verdict(source.WhyAbsent(group, subject, rows), arm, within);
        return new Explanation(
            verdict,
            [
                .. rows.Select(row => new ExplainedRecord(
                    source.Describe(row),
                    counted.Contains(row) ? RecordUse.Counted : RecordUse.PassedOver,
                    CategoryOf(row),
                    Comparison(row),
                    counted.Contains(row) ? "Puts the subject in the block."
                        : !Data.Filter.Passes(row) ? $"Filtered out: {Data.Filter.WhyNot(row)}."
                        : HasValue(row) ? WhyPassedOver
                        : "Has no usable value."
                )),
            ]
        );
    }

    public override RecordDetail Describe(CellAddress address, int row) => source.Describe(row);

    /// <summary>Why a record that has a value is not the one that counts.</summary>
    protected abstract string WhyPassedOver { get; }

    protected virtual bool ShowsMissing => false;

    protected static void AddTest(
        SectionBuilder section,
        CellAddress address,
        IEnumerable<MemberRange> tested,
        TestOutcome outcome
    )
    {
        var cell = section.Add(CellKind.Test, address with { Category = CellAddress.PValue }, tested);
        section.Update(
            cell with
            {
                Value = outcome.PValue,
                Note = outcome.PValue is null ? $"Where there is no p-value, {outcome.Reason}." : "",
            }
        );
    }

    /// <param name="first">The bucket of the first <see cref="Absence"/>.</param>
    /// <param name="taken">The block's categories so far, which may be any words.</param>
    protected void AddLeftOut(SectionBuilder section, ArmBuckets sorted, int first, CellAddress address, HashSet<string> taken)
    {
        var absences = Enum.GetValues<Absence>().Where(absence => !ShowsMissing || absence <= Absence.Excluded);
        foreach (var reason in absences.GroupBy(ReasonOf, absence => first + (int)absence))
        {
            var category = taken.Claim(reason.Key, " (left out)");
            for (var arm = 0; arm < sorted.ArmCount; arm++)
            {
                if (sorted.Ranges(arm, [.. reason]) is [_, ..] ranges)
                {
                    section.Add(CellKind.LeftOut, address with { Arm = sorted.ArmName(arm), Category = category }, ranges);
                }
            }
        }
    }

    /// <returns>How many subjects had more than one value or level.</returns>
    protected abstract int CountGroup(SummarySection section, BlockGroup group, CellAddress address);

    /// <param name="repeats">Whether any subject had more than one value or level.</param>
    protected abstract IEnumerable<string> Rules(bool repeats);

    /// <returns>The records of one subject that count, and where they put the subject: "under F".</returns>
    protected abstract (IReadOnlyList<int> Counted, string Place) Place(int[] rows);

    protected abstract bool HasValue(int row);

    protected virtual string CategoryOf(int row) => "";

    private static string ReasonOf(Absence absence) =>
        absence switch
        {
            Absence.OtherGroup => SummaryNames.OtherGroup,
            Absence.NoResult => LeftOutReason.NoResult,
            Absence.Unfit => LeftOutReason.Unclassifiable,
            _ => LeftOutReason.FilteredOut,
        };

    private string Comparison(int row) =>
        source.Variable is not { } variable ? ""
        : variable.Codes[row] == 0 ? $"{variable.Name} is blank"
        : $"{variable.Name} = {variable.Text(row)}";

    private string Verdict((Absence Reason, int Row) absence, string arm, string within)
    {
        var why = absence switch
        {
            (Absence.OtherGroup, _) => "the subject is in another group",
            (Absence.Excluded, Member.NoRow) => "the subject does not pass the filter",
            (Absence.Excluded or Absence.FilteredOut, var row) =>
                $"no record{within} passes the filter ({Data.Filter.WhyNot(row)})",
            (Absence.NoResult, Member.NoRow) => $"the subject has no record{within}",
            (Absence.NoResult, var row) => Comparison(row),
            (_, var row) => $"{Comparison(row)}, {UnfitPhrase}",
        };
        return ShowsMissing && absence.Reason > Absence.Excluded
            ? $"Counted in {arm} under Missing: {why}."
            : $"In the N of {arm} but not counted: {why}.";
    }

    /// <summary>The parameter of a group whose first <c>by</c> column is the parameter's code or name.</summary>
    private LabParameter? ParameterOf(BlockGroup group)
    {
        if (
            group.Rows is not [var row, ..]
            || source.Plan.By is not [var first, ..]
            || Data.Roles[Role.Parameter] is not { } codes
        )
            return null;
        var column = Data.Column(first);
        return column == codes || column == Data.Roles[Role.ParameterName] ? Data.Records.Find(codes.Text(row)) : null;
    }

    private IEnumerable<string> Unfit()
    {
        if (source.Variable is not { } variable)
            yield break;

        var records = new int[variable.CodeCount];
        foreach (var group in Groups)
        {
            foreach (var row in group.Rows)
            {
                if (!HasValue(row) && Data.Filter.Passes(row))
                    records[variable.Codes[row]]++;
            }
        }

        var values = records
            .Index()
            .Skip(1)
            .Where(code => code.Item > 0)
            .Select(code => (Text: variable.Texts[code.Index], Records: code.Item))
            .OrderByDescending(value => value.Records)
            .ThenBy(value => value.Text, NaturalOrder.Instance)
            .ToList();
        if (values.Count == 0)
            yield break;

        var listed = Names.List(values.Select(value => $"\"{value.Text}\" ({Names.Count(value.Records, "record")})"), 8);
        yield return $"A value of {variable.Name} {UnfitPhrase} is treated as missing: {listed}.";
    }
}
