using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace ShiftReview.Storage.Accounts;

/// <summary>Lets a script call the API as its owner.</summary>
internal sealed class ApiToken
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid AccountId { get; init; }

    public Account Account { get; init; } = null!;

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }

    public DateTimeOffset? LastUsedAt { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<ApiToken>
    {
        public void Configure(EntityTypeBuilder<ApiToken> builder) =>
            builder.ToTable("api_tokens").HasIndex(token => token.Hash).IsUnique();
    }
}
