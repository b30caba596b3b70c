using System.Runtime.ExceptionServices;

namespace ShiftReview.Formats.Reading.Columns;

/// <summary>One thread's share of a job that comes in numbered pieces.</summary>
/// <param name="Take">Fetches the piece of this number, or says that there is none. Called by one thread at a time, in order.</param>
/// <param name="Process">Works on the piece just fetched, alongside the other threads.</param>
internal sealed record Worker(Func<int, bool> Take, Action<int> Process);

/// <summary>Spreads a file's blocks, or a table's columns, over the cores.</summary>
internal static class Workers
{
    /// <summary>Beyond four, the threads only wait for their turn at the stream.</summary>
    public static int Count { get; } = Math.Min(Environment.ProcessorCount, 4);

    /// <summary>Of several failures, that of the earliest piece is thrown, so a file is always refused in the same words.</summary>
    public static void Run(Func<int, Worker> create, CancellationToken cancellation)
    {
        var turn = new Lock();
        var (next, finished) = (0, false);
        (int Piece, ExceptionDispatchInfo Error)? failure = null;

        void Work(int index)
        {
            var piece = int.MaxValue;
            try
            {
                Worker? worker = null;
                while (true)
                {
                    lock (turn)
                    {
                        if (finished)
                            return;
                        (piece, finished) = (next++, true);
                        cancellation.ThrowIfCancellationRequested();
                        worker ??= create(index);
                        if (!worker.Take(piece))
                            return;
                        finished = false;
                    }

                    worker.Process(piece);
                }
            }
            catch (Exception error)
            {
                lock (turn)
                {
                    finished = true;
                    if (failure is null || piece < failure.Value.Piece)
                        failure = (piece, ExceptionDispatchInfo.Capture(error));
                }
            }
        }

        Parallel.For(0, Count, Work);
        failure?.Error.Throw();
    }

    public static T[] Map<T>(int count, Func<int, T> make, CancellationToken cancellation)
    {
        var results = new T[count];
        Run(_ => new Worker(index => index < count, index => results[index] = make(index)), cancellation);
        return results;
    }
}
