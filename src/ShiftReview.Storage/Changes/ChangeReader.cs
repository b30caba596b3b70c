using ShiftReview.Core;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Storage.Changes;

/// <summary>Gives the current user two runs to hand to <see cref="ChangeStore"/>.</summary>
internal sealed class ChangeReader(RunReader reader)
{
    public async Task<RunPair> PairAsync(Guid runId, Guid sinceRunId, CancellationToken token = default)
    {
        var (after, before) = (await reader.ContentsAsync(runId, token), await reader.ContentsAsync(sinceRunId, token));
        return after.StudyId == before.StudyId
            ? new RunPair(before, after)
            : throw new InputException("The two runs are of different studies. Choose two runs of one study.");
    }
}
