using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Exact;

/// <summary>Lets <c>foreach</c> go through the ships of a bit mask, from the lowest.</summary>
internal struct ShipSet(ulong mask)
{
    private ulong remaining = mask;

    public int Current { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ulong mask, int ship) => (mask & (1UL << ship)) != 0;

    public readonly ShipSet GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (remaining == 0)
            return false;

        Current = BitOperations.TrailingZeroCount(remaining);
        remaining &= remaining - 1;
        return true;
    }
}
