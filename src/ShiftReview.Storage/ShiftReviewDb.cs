using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Npgsql;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Files;
using ShiftReview.Storage.History;
using ShiftReview.Storage.Jobs;
using ShiftReview.Storage.Plans;
using ShiftReview.Storage.Runs;
using ShiftReview.Storage.Studies;

namespace ShiftReview.Storage;

/// <summary>One unit of work. An entity joins the model through its <see cref="IEntityTypeConfiguration{TEntity}"/>.</summary>
internal sealed class ShiftReviewDb(DbContextOptions<ShiftReviewDb> options) : DbContext(options), IDataProtectionKeyContext
{
    public const string MigrationsTable = "migrations";

    public DbSet<Study> Studies => Set<Study>();

    public DbSet<Cut> Cuts => Set<Cut>();

    public DbSet<StoredFile> Files => Set<StoredFile>();

    public DbSet<StoredDataset> Datasets => Set<StoredDataset>();

    public DbSet<PlanVersion> PlanVersions => Set<PlanVersion>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<Run> Runs => Set<Run>();

    public DbSet<HistoryEntry> History => Set<HistoryEntry>();

    /// <summary>What signs and encrypts cookies in Team mode. It is here so that every instance has the same.</summary>
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    /// <summary>For COPY. It is open while a transaction is.</summary>
    public NpgsqlConnection Connection => (NpgsqlConnection)Database.GetDbConnection();

    public static DbContextOptions<ShiftReviewDb> Options(NpgsqlDataSource source) =>
        new DbContextOptionsBuilder<ShiftReviewDb>()
            .UseNpgsql(npgsql =>
                npgsql
                    .MigrationsHistoryTable(MigrationsTable)
                    .CommandTimeout(300)
                    .UseQuerySplittingBehavior(QuerySplittingBehavior.SingleQuery)
            )
            .UseNpgsql(source)
            .UseSnakeCaseNamingConvention()
            .Options;

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(ShiftReviewDb).Assembly);

    /// <summary>Lets <c>dotnet ef</c> add a migration with no database at hand.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<ShiftReviewDb>
    {
        public ShiftReviewDb CreateDbContext(string[] args) => new(Options(NpgsqlDataSource.Create("Host=localhost")));
    }
}
