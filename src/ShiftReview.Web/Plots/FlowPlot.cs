using ShiftReview.Core.Results;
using ShiftReview.Core.Text;
using ShiftReview.Web.Cells;

namespace ShiftReview.Web.Plots;

/// <summary>A bar (a category at a visit) or a band (a move between two).</summary>
/// <param name="Key">Narrows the cell to the band; null when the cell is exactly these subjects.</param>
/// <param name="Stage">0 for baseline; a band has that of the bar that it leads to.</param>
public sealed record FlowPart(
    int CellId,
    string? Key,
    int Stage,
    string Look,
    string Shape,
    string Title,
    IReadOnlyList<int> Subjects
)
{
    public string Opens { get; } = Key is null ? $"&cell={CellId}" : $"&cell={CellId}&pick={Uri.EscapeDataString(Key)}";
}

/// <summary>How one arm's subjects move between categories from baseline through the visits, from the members of its matrices.</summary>
public sealed class FlowPlot
{
    public const int Height = 340;
    public const string PickPrefix = "from.";

    private const int Left = 74;
    private const int Top = 8;
    private const int Bottom = 62;
    private const int Bar = 7;
    private const int SparseRatio = 10;

    private readonly Section section;
    private readonly List<List<Node>> stages;
    private readonly List<string> levels;
    private readonly Dictionary<string, double> lanes = [];
    private readonly double perSubject;
    private readonly double step;

    /// <param name="periodName">What to call the only period of a table that has no visits.</param>
    internal FlowPlot(Section section, string arm, string periodName)
    {
        this.section = section;
        var counts = section.Cells.Where(cell => cell.Kind == CellKind.Count && cell.Address.Arm == arm).ToList();
        Skipped = SparseVisits(section);
        var visits = counts.GroupBy(cell => cell.Address.Visit).Where(cells => !Skipped.Contains(cells.Key)).ToList();
        stages =
        [
            [
                .. visits
                    .Take(1)
                    .SelectMany(cells => cells)
                    .Where(cell => cell.Address is { Category: CellAddress.Total, Baseline: not CellAddress.Total })
                    .Select(cell => NodeOf(cell, "Baseline", cell.Address.Baseline)),
            ],
            .. visits.Select(cells =>
                cells
                    .Where(cell => cell.Address is { Baseline: CellAddress.Total, Category: not CellAddress.Total })
                    .Select(cell => NodeOf(cell, cells.Key.Length > 0 ? cells.Key : periodName, cell.Address.Category))
                    .ToList()
            ),
        ];

        var largest = stages
            .AsEnumerable()
            .Reverse()
            .SelectMany(stage => stage)
            .GroupBy(node => node.Level)
            .ToDictionary(level => level.Key, level => level.Max(node => node.Subjects.Length));
        levels = [.. largest.Keys.Reverse().OrderBy(level => level == CellAddress.Missing)];
        var gap = Math.Min(40, 150.0 / Math.Max(1, levels.Count));
        perSubject = (Height - Top - Bottom - (gap * levels.Count)) / Math.Max(1, largest.Values.Sum());
        var y = (double)Top;
        foreach (var level in levels)
        {
            lanes[level] = y + (gap * 0.7) + (largest[level] * perSubject / 2);
            y += gap + (largest[level] * perSubject);
        }

        Width = Math.Max(450, Left + (stages.Count * 36));
        step = (Width - Left - 30.0) / Math.Max(1, stages.Count - 1);
        Levels = [.. levels.Select(level => new AxisLabel(Scale.Text(lanes[level]), level))];
        Stages =
        [
            .. stages.Select((stage, i) => new AxisLabel(Scale.Text(X(i) + (Bar / 2.0)), stage.FirstOrDefault()?.Stage ?? "")),
        ];
        for (var stage = 0; stage < stages.Count; stage++)
        {
            AddBars(stage);
            if (stage > 0)
                AddBands(stage, counts);
        }
    }

    public int Width { get; }

    /// <summary>Visits with under a tenth of the subjects of a later one, which would cut everyone else's bands in two.</summary>
    public IReadOnlyList<string> Skipped { get; }

    public IReadOnlyList<AxisLabel> Levels { get; }

    public IReadOnlyList<AxisLabel> Stages { get; }

    public List<FlowPart> Bars { get; } = [];

    public List<FlowPart> Bands { get; } = [];

    /// <summary>The number above each bar.</summary>
    public List<(string X, string Y, int N)> Counts { get; } = [];

    internal Pick? Find(int cellId, string key) =>
        Bands.Find(band => band.CellId == cellId && band.Key == key) is { } found
            ? new Pick($"{key[PickPrefix.Length..]} at {Stages[found.Stage - 1].Text}", found.Subjects.ToHashSet())
            : null;

    private static List<string> SparseVisits(Section section)
    {
        var visits = section
            .Cells.Where(cell =>
                cell is { Kind: CellKind.Count, Address: { Arm: CellAddress.Total, Baseline: CellAddress.Total } }
            )
            .Where(cell => cell.Address.Category is not (CellAddress.Total or CellAddress.Missing))
            .GroupBy(cell => cell.Address.Visit, (name, cells) => (Name: name, N: cells.Sum(cell => cell.N)))
            .ToList();
        return
        [
            .. visits
                .Where((visit, i) => visits.Skip(i + 1).Any(later => later.N > SparseRatio * visit.N))
                .Select(visit => visit.Name),
        ];
    }

    private Node NodeOf(Cell cell, string stage, string level) =>
        new(cell, stage, level, [.. section.MembersOf(cell).Select(member => member.Subject)]);

    private double X(int stage) => Left + (stage * step);

    private double TopOf(Node node) => lanes[node.Level] - (node.Subjects.Length * perSubject / 2);

    private void AddBars(int stage)
    {
        foreach (var node in stages[stage].Where(node => node.Subjects.Length > 0))
        {
            var shape =
                $"M{Scale.Text(X(stage))} {Scale.Text(TopOf(node))}h{Bar}v{Scale.Text(Math.Max(2, node.Subjects.Length * perSubject))}h-{Bar}z";
            var title = $"{node.Level} at {node.Stage}: {Names.Count(node.Subjects.Length, "subject")}";
            Bars.Add(new FlowPart(section.IdOf(node.Cell), null, stage, "bar", shape, title, node.Subjects));
            Counts.Add((Stages[stage].Place, Scale.Text(TopOf(node) - 3), node.Subjects.Length));
        }
    }

    private void AddBands(int stage, List<Cell> counts)
    {
        var entered = stages[stage].ToDictionary(node => node.Level, TopOf);
        foreach (var from in stages[stage - 1].OrderBy(node => lanes[node.Level]))
        {
            var (before, left) = (from.Subjects.ToHashSet(), TopOf(from));
            foreach (var to in stages[stage].OrderBy(node => lanes[node.Level]))
            {
                int[] moved = [.. to.Subjects.Where(before.Contains)];
                if (moved.Length == 0)
                    continue;

                // The matrices know which moves lead away from normal, and from baseline each move is one of their cells.
                var move = counts.Find(cell => cell.Address == to.Cell.Address with { Baseline = from.Level });
                var look = move?.Direction switch
                {
                    ShiftDirection.Up => "band rising",
                    ShiftDirection.Down => "band falling",
                    _ => "band",
                };
                var (cell, key) = stage == 1 && move is not null ? (move, null) : (to.Cell, PickPrefix + from.Level);
                var title = $"{from.Level} at {from.Stage} to {to.Level} at {to.Stage}: {Names.Count(moved.Length, "subject")}";
                var thickness = moved.Length * perSubject;
                Bands.Add(
                    new FlowPart(
                        section.IdOf(cell),
                        key,
                        stage,
                        look,
                        Ribbon(stage, left, entered[to.Level], Math.Max(1.5, thickness)),
                        title,
                        moved
                    )
                );
                left += thickness;
                entered[to.Level] += thickness;
            }
        }
    }

    private string Ribbon(int stage, double from, double to, double thickness)
    {
        var (start, end, middle) = (
            Scale.Text(X(stage - 1) + Bar),
            Scale.Text(X(stage)),
            Scale.Text(X(stage) - ((step - Bar) / 2))
        );
        var (fromTop, toTop, fromFoot, toFoot) = (
            Scale.Text(from),
            Scale.Text(to),
            Scale.Text(from + thickness),
            Scale.Text(to + thickness)
        );
        return $"M{start} {fromTop}C{middle} {fromTop} {middle} {toTop} {end} {toTop}V{toFoot}C{middle} {toFoot} {middle} {fromFoot} {start} {fromFoot}z";
    }

    private sealed record Node(Cell Cell, string Stage, string Level, int[] Subjects);
}
