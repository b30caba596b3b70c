using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;

namespace ShiftReview.Core.Preparation;

/// <summary>A dataset while it is given its CDISC columns. None of its own columns is lost.</summary>
internal sealed class Draft(Dataset source, DatasetPlan plan)
{
    private const string SetAside = " (as uploaded)";

    private readonly List<Column> columns = [.. source.Columns];
    private readonly List<string> warnings = [.. source.Warnings];

    public DatasetPlan Plan => plan;

    public int RowCount => source.RowCount;

    /// <summary>The roles as the engine would find them now.</summary>
    public RoleColumns Roles => new(source with { Columns = [.. columns] }, owner: plan.Mention);

    /// <summary>The name that outranks all others for the role. A role that CDISC has no name for goes by its own.</summary>
    public static string NameOf(Role role) =>
        RoleColumns.NamesOf(role) is [var first, ..] ? first : role.ToString().ToUpperInvariant();

    /// <summary>A column of the file by its own name.</summary>
    public Column Uploaded(string name) => source.Require(name, plan.Mention);

    public void Set(Role role, Column column)
    {
        var name = NameOf(role);
        var isInPlace = column.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        if (isInPlace && columns.Contains(column))
            return;

        Remove(name);
        columns.Add(column.Name == name ? column : column.Named(name));
    }

    /// <summary>Leaves the role with no column.</summary>
    public void Clear(Role role)
    {
        foreach (var name in RoleColumns.NamesOf(role))
            Remove(name);
    }

    public void Warn(string warning) => warnings.Add($"{source.FileName}: {warning}");

    public Dataset Finish() =>
        source with
        {
            Name = plan.Name,
            Columns = [.. columns.Select(column => AsUploaded(column).InFile(source.FileName))],
            Warnings = warnings,
            Origin = source.Source,
        };

    private Column AsUploaded(Column column) =>
        plan.Columns.FirstOrDefault(role => NameOf(role.Key) == column.Name).Value is { Length: > 0 } header
            ? column.WithHeader(header)
            : column;

    private void Remove(string name)
    {
        var place = columns.FindIndex(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (place < 0)
            return;

        if (source.Columns.Contains(columns[place]))
            columns[place] = columns[place].Named(columns[place].Name + SetAside);
        else
            columns.RemoveAt(place);
    }
}
