using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Row = System.Span<System.Runtime.Intrinsics.Vector256<float>>;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>A row that lies a share of the way from one row to another.</summary>
internal readonly ref struct Between(Row first, Row second, float share)
{
    public Row First { get; } = first;

    public Row Second { get; } = second;

    public float Share { get; } = share;

    public Vector256<float> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => First[index] + ((Second[index] - First[index]) * Share);
    }
}

/// <summary>The inner loops of the ascent, eight cells at a time.</summary>
internal static class Kernels
{
    public const int Lanes = 8;

    /// <summary>The price of a place that may not be taken.</summary>
    public const float Barred = 1e30f;

    // Weights below 2 to this power count as that, which keeps their products clear of slow subnormal numbers.
    private const float LeastExponent = -30;
    private const float MantissaUnit = 1 << 23;
    private const float ExponentBias = 127;

    /// <summary>sum = before + right - left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddDifference(Row sum, Row before, Row right, Row left)
    {
        for (var index = 0; index < sum.Length; index++)
            sum[index] = before[index] + (right[index] - left[index]);
    }

    /// <summary>sum += factor * added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Row sum, Row added, float factor)
    {
        for (var index = 0; index < sum.Length; index++)
            sum[index] += added[index] * factor;
    }

    /// <summary>Shares factor * added between two rows, the nearer one getting more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddShared(Between sum, Row added, float factor)
    {
        var toSecond = Vector256.Create(factor * sum.Share);
        var toFirst = Vector256.Create(factor) - toSecond;
        for (var index = 0; index < added.Length; index++)
        {
            sum.First[index] += added[index] * toFirst;
            sum.Second[index] += added[index] * toSecond;
        }
    }

    /// <summary>
    /// prices = own + end - start. Lanes outside <paramref name="first"/> to <paramref name="last"/> are
    /// <see cref="Barred"/>.
    /// </summary>
    /// <returns>The least price.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Price(Row prices, Row own, Between start, Between end, int first, int last)
    {
        var barred = Vector256.Create(Barred);
        var least = barred;
        var lanes = Vector256<int>.Indices - Vector256.Create(first);
        var count = Vector256.Create((uint)(last - first + 1));
        for (var index = 0; index < prices.Length; index++)
        {
            var isAllowed = Vector256.LessThan(lanes.AsUInt32(), count).AsSingle();
            var price = Vector256.ConditionalSelect(isAllowed, own[index] + (end[index] - start[index]), barred);
            prices[index] = price;
            least = Vector256.MinNative(least, price);
            lanes += Vector256.Create(Lanes);
        }

        var four = Vector128.MinNative(least.GetLower(), least.GetUpper());
        var two = Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>Turns each price into <see cref="Weight"/> of its excess over the least.</summary>
    /// <returns>The sum of the weights.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float ToWeights(Row prices, float least, float inverseTemperature)
    {
        var sum = Vector256<float>.Zero;
        for (var index = 0; index < prices.Length; index++)
        {
            var exponent = (Vector256.Create(least) - prices[index]) * inverseTemperature;
            var limited = Vector256.MaxNative(exponent, Vector256.Create(LeastExponent));
            var biased = limited + Vector256.Create(ExponentBias);
            prices[index] = Vector256.ConvertToInt32Native(biased * MantissaUnit).AsSingle();
            sum += prices[index];
        }

        return Vector256.Sum(sum);
    }

    /// <summary>2 to the power of minus the excess in temperatures, but linear between whole powers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Weight(float excess, float inverseTemperature)
    {
        var biased = float.MaxNative(-excess * inverseTemperature, LeastExponent) + ExponentBias;
        return BitConverter.Int32BitsToSingle(float.ConvertToIntegerNative<int>(biased * MantissaUnit));
    }

    /// <summary>Each sum is that of all the values before it.</summary>
    /// <returns>The sum of all.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float SumsBefore(Row sums, Row values)
    {
        var carried = Vector256<float>.Zero;
        for (var index = 0; index < sums.Length; index++)
        {
            var running = RunningSums(values[index]);
            sums[index] = carried + (running - values[index]);
            carried += Last(running);
        }

        return carried.ToScalar();
    }

    /// <summary>
    /// Moves multipliers along the gradient, which is a cell's use less 1, with Nesterov's momentum. It clears the use.
    /// </summary>
    /// <param name="useChanges">By how much each cell is used more than the one before.</param>
    /// <param name="even">The step size of a multiplier of 0.</param>
    /// <param name="relative">The share of a multiplier that is added to its step size.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Ascend(
        Row multipliers, Row velocities, Row useChanges, float even, float relative, float momentum)
    {
        var one = Vector256<float>.One;
        var carried = -one;
        for (var index = 0; index < multipliers.Length; index++)
        {
            var running = RunningSums(useChanges[index]);
            var gradient = Vector256.MinNative(carried + running, one);
            carried += Last(running);
            useChanges[index] = Vector256<float>.Zero;

            // A multiplier is kept one step of momentum ahead of the point that the ascent has reached.
            var ahead = multipliers[index];
            var before = ahead - (velocities[index] * momentum);
            var step = gradient * (Vector256.Create(even) + (ahead * relative));
            var after = Vector256.MaxNative(ahead + step, Vector256<float>.Zero);
            var velocity = Vector256.MaxNative(after - before, -after);
            velocities[index] = velocity;
            multipliers[index] = after + (velocity * momentum);
        }
    }

    // A shuffle gives 0 for an index that is out of range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> RunningSums(Vector256<float> values)
    {
        values += Vector256.Shuffle(values, Vector256.Create(-1, 0, 1, 2, 3, 4, 5, 6));
        values += Vector256.Shuffle(values, Vector256.Create(-1, -1, 0, 1, 2, 3, 4, 5));
        return values + Vector256.Shuffle(values, Vector256.Create(-1, -1, -1, -1, 0, 1, 2, 3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Last(Vector256<float> values) =>
        Vector256.Shuffle(values, Vector256.Create(Lanes - 1));
}
