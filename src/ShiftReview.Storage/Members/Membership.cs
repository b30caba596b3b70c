using Microsoft.EntityFrameworkCore.Metadata.Builders;
using ShiftReview.Storage.Access;
using ShiftReview.Storage.Accounts;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage.Members;

/// <summary>A person's role in a study.</summary>
internal sealed class Membership
{
    public required Guid StudyId { get; init; }

    public required Guid AccountId { get; init; }

    public Account Account { get; init; } = null!;

    public required Permission Role { get; set; }

    public static string RoleName(Permission role) =>
        role switch
        {
            Permission.Lead => "Lead",
            Permission.Review => "Reviewer",
            _ => "Viewer",
        };

    internal sealed class Mapping : IEntityTypeConfiguration<Membership>
    {
        public void Configure(EntityTypeBuilder<Membership> builder)
        {
            builder.ToTable("members").HasKey(member => new { member.StudyId, member.AccountId });
            builder.HasOne<Study>().WithMany().HasForeignKey(member => member.StudyId);
            builder.Property(member => member.Role).HasConversion<string>();
        }
    }
}
