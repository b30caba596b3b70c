using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Core;

namespace ShiftReview.Storage.Studies;

internal sealed class Study
{
    public const int LongestName = 200;

    public required Guid Id { get; init; }

    public required string Name { get; set; }

    /// <summary>Made by the demo generator: no real subject is in it.</summary>
    public bool IsSynthetic { get; init; }

    public bool IsArchived { get; set; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required string CreatedBy { get; init; }

    public static string CheckName(string name)
    {
        var line = string.Concat(name.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim().Storable();
        return line.Length is > 0 and <= LongestName
            ? line
            : throw new InputException($"Give the study a name of 1 to {LongestName} characters.");
    }

    /// <summary>Makes changes to one study wait for each other until the transaction ends, so that numbers are given out once.</summary>
    public static async Task<Study> LockAsync(ShiftReviewDb db, Guid id, CancellationToken token) =>
        (
            await db.Studies.FromSql($"SELECT * FROM studies WHERE id = {id} FOR NO KEY UPDATE").ToListAsync(token)
        ).SingleOrDefault() ?? throw new NotFoundException(Access.StudyAccess.NoSuchStudy);

    internal sealed class Mapping : IEntityTypeConfiguration<Study>
    {
        public void Configure(EntityTypeBuilder<Study> builder) =>
            builder.Property(study => study.Name).HasMaxLength(LongestName);
    }
}
