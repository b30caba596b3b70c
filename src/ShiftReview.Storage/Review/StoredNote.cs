using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Core.Results;
using ShiftReview.Core.Review;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Review;

/// <summary>A <see cref="ReviewNote"/> as it is stored. Rows are added and never changed.</summary>
internal sealed class StoredNote
{
    public long Id { get; init; }

    public required Guid StudyId { get; init; }

    public required Guid RunId { get; init; }

    public Run Run { get; init; } = null!;

    public string? Subject { get; private set; }

    public string? TableId { get; private set; }

    public string? SectionGroup { get; private set; }

    public string? SectionParameter { get; private set; }

    public CellKind? CellKind { get; private set; }

    /// <summary>The eight parts of the cell's address.</summary>
    public string[]? CellAddress { get; private set; }

    public required ReviewAction Action { get; init; }

    public required string Text { get; init; }

    public long? ResolvesId { get; init; }

    public required string Who { get; init; }

    public required DateTimeOffset At { get; init; }

    public ReviewTarget Target
    {
        get =>
            new()
            {
                Subject = Subject,
                Table = TableId,
                Group = SectionGroup,
                Parameter = SectionParameter,
                Cell =
                    CellKind is { } kind && CellAddress is { } at
                        ? new CellKey(kind, new(at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7]))
                        : null,
            };
        init
        {
            (Subject, TableId, SectionGroup, SectionParameter) = (
                value.Subject?.Storable(),
                value.Table,
                value.Group,
                value.Parameter
            );
            if (value.Cell is (var kind, var at))
                (CellKind, CellAddress) = (
                    kind,
                    Array.ConvertAll(
                        [at.Table, at.Block, at.Group, at.Parameter, at.Visit, at.Arm, at.Baseline, at.Category],
                        Sql.Storable
                    )
                );
        }
    }

    internal sealed class Mapping : IEntityTypeConfiguration<StoredNote>
    {
        public void Configure(EntityTypeBuilder<StoredNote> builder)
        {
            builder.ToTable("review_notes").Ignore(note => note.Target);
            builder.HasOne<Study>().WithMany().HasForeignKey(note => note.StudyId);
            builder.HasOne(note => note.Run).WithMany().HasForeignKey(note => note.RunId);
            builder.HasIndex(note => new { note.StudyId, note.TableId });
            builder.HasIndex(note => note.ResolvesId).IsUnique();
        }
    }
}
