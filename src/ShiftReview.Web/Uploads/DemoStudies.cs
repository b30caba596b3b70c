using System.IO.Pipelines;
using ShiftReview.Core;
using ShiftReview.Formats.Demo;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.Runs;

namespace ShiftReview.Web.Uploads;

/// <summary>Generates the synthetic trial and uploads it like anyone's files.</summary>
internal sealed class DemoStudies(UploadService uploads)
{
    public const int MostSubjects = 40_000;

    public Task<QueuedRun> CreateAsync(DemoStudy demo, CancellationToken token = default) => UploadAsync(null, demo, token);

    /// <summary>Adds the demo's files to a study as a new cut; see <see cref="DemoStudy.Corrected"/>.</summary>
    public Task<QueuedRun> AddCutAsync(Guid studyId, DemoStudy demo, CancellationToken token = default) =>
        UploadAsync(studyId, demo, token);

    private async Task<QueuedRun> UploadAsync(Guid? studyId, DemoStudy demo, CancellationToken token)
    {
        if (demo.Subjects is < 1 or > MostSubjects)
            throw new InputException($"A demo study has from 1 to {MostSubjects} subjects.");

        await using var upload = await uploads.BeginAsync(studyId, token);
        (upload.Name, upload.IsSynthetic) = (DemoStudy.Name, true);
        foreach (var dataset in DemoStudy.Datasets)
        {
            var pipe = new Pipe(
                new PipeOptions(pauseWriterThreshold: 8 << 20, resumeWriterThreshold: 4 << 20, useSynchronizationContext: false)
            );
            using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(token);
            var writing = Task.Run(() => Generate(demo, dataset, pipe.Writer, abandoned.Token), CancellationToken.None);
            try
            {
                await using var content = pipe.Reader.AsStream();

                // Off the caller's circuit, which must stay free to paint.
                await Task.Run(() => upload.AddFileAsync(DemoStudy.FileName(dataset, DemoFormat.Xpt), content, token), token);
            }
            finally
            {
                await abandoned.CancelAsync();
                await writing;
            }
        }

        return await upload.CommitAsync(token);
    }

    private static void Generate(DemoStudy demo, string dataset, PipeWriter pipe, CancellationToken token)
    {
        try
        {
            using (var stream = new BufferedStream(pipe.AsStream(leaveOpen: true), 1 << 18))
                demo.Write(dataset, DemoFormat.Xpt, stream, token);
            pipe.Complete();
        }
        catch (Exception error)
        {
            // The reader rethrows it.
            pipe.Complete(error);
        }
    }
}
