using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bap.Solver.Quay.Beam;

/// <summary>Keeps at least so many of the extensions with the lowest estimates.</summary>
internal sealed class ExtensionPool(int size)
{
    private readonly List<Extension> extensions = [];

    // Sorting moves only these two, since extensions are large.
    private readonly List<double> estimates = [];
    private readonly List<int> indexes = [];

    public int Count { get; private set; }

    /// <summary>An extension whose estimate is this or more would be dropped.</summary>
    public double Cutoff { get; private set; } = double.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Extension extension, double estimate)
    {
        if (estimate >= Cutoff)
            return;

        if (Count == extensions.Count)
        {
            extensions.Add(default);
            estimates.Add(0);
            indexes.Add(Count);
        }

        extensions[indexes[Count]] = extension;
        estimates[Count] = estimate;
        Count++;

        // It fills to twice its size before it drops the worse half, so that adding takes little time on average.
        if (Count == 2 * size)
        {
            Sort();
            Count = size;
            Cutoff = estimates[size - 1];
        }
    }

    public void Sort() =>
        CollectionsMarshal.AsSpan(estimates)[..Count].Sort(CollectionsMarshal.AsSpan(indexes)[..Count]);

    /// <summary>After <see cref="Sort"/>, the lowest estimate has rank 0.</summary>
    public Extension At(int rank) => extensions[indexes[rank]];

    public void Clear()
    {
        Count = 0;
        Cutoff = double.MaxValue;
    }
}
