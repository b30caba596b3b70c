using ShiftReview.Storage.History;

namespace ShiftReview.Storage.Accounts;

internal static class AccountHistory
{
    /// <summary>Adds a row that concerns no study. Administrators see it, and so does whoever acted.</summary>
    public static void RecordAccount(this ShiftReviewDb db, string who, TimeProvider clock, string action, string detail = "") =>
        db.History.Add(
            new HistoryEntry
            {
                At = clock.GetUtcNow(),
                Who = who,
                Action = action,
                Detail = detail.Storable(),
            }
        );
}
