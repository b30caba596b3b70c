using ShiftReview.Core.Text;

namespace ShiftReview.Formats.Reading.Delimited;

/// <summary>Collects the lines that do not fit the header, and decides once the whole file is seen whether they are harmless.</summary>
internal sealed class OddLines(int width, ReadContext context)
{
    private readonly Lock gate = new();
    private (long Line, int Cells) firstShort = (long.MaxValue, 0);
    private long firstNote = long.MaxValue;
    private long shortCount;
    private long noteCount;
    private bool endsInShortLine;

    /// <summary>Whether some line spells out an empty last cell, which shows that the writer does not leave them off.</summary>
    public bool HasEmptyLastCells { get; set; }

    /// <summary>A footnote, a section's title or a total.</summary>
    public void Note(long line)
    {
        lock (gate)
        {
            noteCount++;
            firstNote = Math.Min(firstNote, line);
        }
    }

    public void Misfit(long line, int cells, bool lacksLineEnd)
    {
        if (cells > width)
        {
            throw context.Refuse(
                $"has {cells:N0} cells on line {line:N0}, but its header has {width:N0}. Put a value that holds the separator in double quotes."
            );
        }

        lock (gate)
        {
            shortCount++;
            endsInShortLine |= lacksLineEnd;
            if (line < firstShort.Line)
                firstShort = (line, cells);
        }
    }

    /// <summary>Refuses the file, or gives the warnings.</summary>
    public List<string> Judge()
    {
        if (shortCount == 1 && endsInShortLine)
            throw context.Truncated(FormattableString.Invariant($"in the middle of line {firstShort.Line:N0}"));
        if (shortCount > 0 && HasEmptyLastCells)
        {
            throw context.Refuse(
                $"has {firstShort.Cells:N0} cells on line {firstShort.Line:N0}, but its header has {width:N0}. Add the missing separators, or remove the line."
            );
        }

        List<string> warnings = [];
        if (shortCount > 0)
        {
            warnings.Add(
                context.Warning(
                    $"has {Names.Count(shortCount, "line")} with fewer cells than its header, from line {firstShort.Line:N0} on. The last were taken as empty."
                )
            );
        }

        if (noteCount > 0)
        {
            warnings.Add(
                context.Warning(
                    $"has {Names.Count(noteCount, "line")} with only a note or a total, from line {firstNote:N0} on. Such lines are left out."
                )
            );
        }

        return warnings;
    }
}
