namespace Bap.Server.Runs;

/// <summary>A run's samples: the newest, and an evenly spaced choice of the others, which thins out as the run goes on.</summary>
internal sealed class History
{
    public const int Capacity = 1_000;

    private readonly Lock gate = new();
    private readonly List<V1.Progress> samples = [];
    private TaskCompletionSource grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int stride = 1;

    public V1.Progress? Newest
    {
        get
        {
            lock (gate)
                return samples.LastOrDefault();
        }
    }

    /// <summary>Completes with the next sample.</summary>
    public Task Grown
    {
        get
        {
            lock (gate)
                return grown.Task;
        }
    }

    public List<V1.Progress> After(int sequence)
    {
        lock (gate)
            return samples.FindAll(sample => sample.Sequence > sequence);
    }

    public void Add(V1.Progress sample)
    {
        lock (gate)
        {
            if (samples is [.., var last] && IsOffStride(last))
                samples.RemoveAt(samples.Count - 1);
            if (samples.Count == Capacity)
            {
                stride *= 2;
                samples.RemoveAll(IsOffStride);
            }

            samples.Add(sample);
            grown.SetResult();
            grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    private bool IsOffStride(V1.Progress sample) => (sample.Sequence - 1) % stride != 0;
}
