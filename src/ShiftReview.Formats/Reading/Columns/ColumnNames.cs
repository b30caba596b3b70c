namespace ShiftReview.Formats.Reading.Columns;

/// <summary>A file's column names, made usable: none empty, none repeated.</summary>
internal sealed class ColumnNames
{
    private readonly List<string> warnings = [];

    public ColumnNames(IReadOnlyList<string> headers, ReadContext context)
    {
        context.CheckColumns(headers.Count);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        All = new string[headers.Count];
        for (var index = 0; index < All.Length; index++)
        {
            var header = string.Join(' ', headers[index].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            var name = header.Length > 0 ? header : header = FormattableString.Invariant($"Column {index + 1}");
            for (var repeat = 2; !taken.Add(name); repeat++)
                name = FormattableString.Invariant($"{header} ({repeat})");
            if (name != header)
                warnings.Add(
                    context.Warning($"has more than one column \"{header}\". Column {index + 1} was read as \"{name}\".")
                );
            All[index] = name;
        }

        Wanted = [.. Enumerable.Range(0, All.Length).Where(index => context.Wants(All[index]))];
    }

    public string[] All { get; }

    /// <summary>The positions of the columns to read.</summary>
    public int[] Wanted { get; }

    public string[] Skipped => [.. All.Except(Wanted.Select(index => All[index]))];

    public IReadOnlyList<string> Warnings => warnings;
}
