using System.Runtime.ExceptionServices;

namespace Bap.Solver.Control;

internal static class Crew
{
    /// <summary>
    /// Does the work once for each thread number, at the same time, and waits for all. The threads are its own:
    /// busy pool threads would starve the server's calls.
    /// </summary>
    public static void Run(int threads, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        var others = Enumerable.Range(1, threads - 1)
            .Select(number => new Thread(() => Work(number)) { IsBackground = true, Name = "bap search" }).ToList();
        others.ForEach(thread => thread.Start());
        Work(0);
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work(int number)
        {
            try
            {
                work(number);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
