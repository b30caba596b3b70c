using ShiftReview.Core.Plans;
using ShiftReview.Core.Results;
using ShiftReview.Core.Tables;

namespace ShiftReview.Core.Checks;

/// <summary>The one fate of each row of an uploaded dataset. A row is used only if a counted cell has it as a member.</summary>
internal sealed record RowAccount(string Dataset, RowFate[] Fates)
{
    /// <summary>The fates that occur, used ones first. They add up to the dataset's rows.</summary>
    public IReadOnlyList<(RowFate Fate, int Rows)> Totals =>
        field ??= [
            .. Fates.CountBy(fate => fate).OrderByDescending(total => total.Key).Select(total => (total.Key, total.Value)),
        ];

    public int Used => Totals.Where(total => total.Fate.IsUsed()).Sum(total => total.Rows);

    public int[] RowsWith(RowFate fate) => [.. Enumerable.Range(0, Fates.Length).Where(row => Fates[row] == fate)];

    /// <param name="tables">Every table of the plan. Each is read once, so they may be loaded one at a time.</param>
    public static IReadOnlyList<RowAccount> Of(Analysis analysis, IEnumerable<TableResult> tables)
    {
        var fates = new Dictionary<string, RowFate[]>();
        List<TableData> readers = [];
        foreach (var table in tables)
        {
            var counter = analysis.CounterOf(table.Outline.Id);
            List<string> read = [counter.Data.Dataset.Name];
            foreach (var section in table.Sections)
            {
                foreach (
                    var cells in section
                        .Cells.Where(cell => cell.Kind != CellKind.Header)
                        .GroupBy(cell => counter.DatasetOf(cell.Address).Name)
                )
                {
                    MarkMembers(section, cells, FatesOf(cells.Key));
                    if (!read.Contains(cells.Key))
                        read.Add(cells.Key);
                }
            }

            var others = read.Skip(1)
                .Select(name => new SummaryTablePlan
                {
                    Id = table.Outline.Id,
                    Dataset = name,
                    Blocks = [],
                });
            readers.AddRange(others.Select(counter.Data.For).Prepend(counter.Data));
        }

        foreach (var data in readers)
            UnusedRows.Explain(data, FatesOf(data.Dataset.Name));
        foreach (
            var population in readers
                .Select(data => data.Population)
                .Where(population => population.Dataset is not null)
                .Distinct()
        )
        {
            var listed = FatesOf(population.Dataset!.Name);
            for (var row = 0; row < listed.Length; row++)
            {
                Raise(listed, row, population.Ids.Codes[row] == 0 ? RowFate.NoSubject : RowFate.OutsidePopulation);
            }

            foreach (var row in population.Rows)
                Raise(listed, row, RowFate.Population);
        }

        if (analysis.Plan.ReferenceRanges is { } ranges && analysis.Data.Find(ranges.Dataset) is { } file)
        {
            Array.Fill(FatesOf(file.Name), RowFate.ReferenceRange);
        }
        return ByUpload(analysis, fates);

        RowFate[] FatesOf(string name) =>
            fates.TryGetValue(name, out var known) ? known : fates[name] = new RowFate[analysis.Data.Find(name)!.RowCount];
    }

    internal static void Raise(RowFate[] fates, int row, RowFate fate)
    {
        if (row != Member.NoRow && fate > fates[row])
            fates[row] = fate;
    }

    private static void MarkMembers(Section section, IEnumerable<Cell> cells, RowFate[] fates)
    {
        // Margins share the members of their cells, so each member is visited once and not once a cell.
        var members = section.Members.Span;
        var counted = new bool[members.Length];
        foreach (var cell in cells)
        {
            if (cell is { Kind: CellKind.LeftOut, Address.Category: LeftOutReason.NoBaseline })
            {
                foreach (var member in section.MembersOf(cell))
                    Raise(fates, member.Row, RowFate.NoBaseline);
            }
            else if (cell.Kind != CellKind.LeftOut)
            {
                foreach (var range in cell.Ranges)
                    counted.AsSpan(range.Start, range.Count).Fill(true);
            }
        }

        for (var i = 0; i < members.Length; i++)
        {
            if (!counted[i])
                continue;
            Raise(fates, members[i].Row, members[i].Row == members[i].BaselineRow ? RowFate.Baseline : RowFate.Counted);
            Raise(fates, members[i].BaselineRow, RowFate.Baseline);
        }
    }

    /// <summary>A row of a wide sheet made several records, and has the best of their fates.</summary>
    private static List<RowAccount> ByUpload(Analysis analysis, Dictionary<string, RowFate[]> fates)
    {
        var accounts = analysis
            .Uploaded.Datasets.Select(dataset => new RowAccount(dataset.Name, new RowFate[dataset.RowCount]))
            .ToList();
        var byName = accounts.ToDictionary(account => account.Dataset, account => account.Fates);
        foreach (var (name, own) in fates)
        {
            var dataset = analysis.Data.Find(name)!;
            for (var row = 0; row < own.Length; row++)
            {
                var source = dataset.Source(row);
                Raise(byName[source.Dataset], source.Row - 1, own[row]);
            }
        }

        // Only a row of a wide sheet can be in a file that was read and yet have made no record.
        foreach (var read in byName.Values.Where(own => own.Any(fate => fate != RowFate.FileNotUsed)))
        {
            read.AsSpan().Replace(RowFate.FileNotUsed, RowFate.NoResultColumns);
        }
        return accounts;
    }
}
