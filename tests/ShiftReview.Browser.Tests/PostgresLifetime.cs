[assembly: AssemblyFixture(typeof(ShiftReview.Testing.TestPostgresLifetime))]
