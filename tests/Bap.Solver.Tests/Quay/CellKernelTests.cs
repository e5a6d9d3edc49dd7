using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Bap.Solver.Quay.Lagrangian;

namespace Bap.Solver.Tests.Quay;

/// <summary>Compares each of the quay bound's <see cref="Kernels"/> with its plain twin.</summary>
public sealed class CellKernelTests
{
    private const int Length = 3 * Kernels.Lanes;

    [Fact]
    public void Rows_are_added_cell_by_cell() => WithRandomRows((a, b, c, d) =>
    {
        var sum = new float[Length];
        var scaled = Copy(a);
        var first = Copy(a);
        var second = Copy(b);

        Kernels.AddDifference(Row(sum), Row(a), Row(b), Row(c));
        Kernels.AddScaled(Row(scaled), Row(d), -0.7f);
        Kernels.AddShared(new Between(Row(first), Row(second), share: 0.25f), Row(c), factor: 2);

        AssertNear(cell => a[cell] + b[cell] - c[cell], sum);
        AssertNear(cell => a[cell] - (0.7 * d[cell]), scaled);
        AssertNear(cell => a[cell] + (1.5 * c[cell]), first);
        AssertNear(cell => b[cell] + (0.5 * c[cell]), second);
    });

    [Theory]
    [InlineData(0, Length - 1)]
    [InlineData(5, 17)]
    [InlineData(6, 6)]
    public void A_price_is_the_difference_of_two_moments(int first, int last) => WithRandomRows((a, b, c, d) =>
    {
        var prices = new float[Length];

        var least = Kernels.Price(
            Row(prices), Row(d), new(Row(a), Row(b), 0.25f), new(Row(b), Row(c), 0.5f), first, last);

        AssertNear(
            cell => cell < first || cell > last
                ? Kernels.Barred
                : d[cell] + (0.5 * (b[cell] + c[cell])) - ((0.75 * a[cell]) + (0.25 * b[cell])),
            prices);
        Assert.Equal(prices.Min(), least);
    });

    [Fact]
    public void Weights_halve_with_each_temperature() => WithRandomRows((prices, _, _, _) =>
    {
        var weights = Copy(prices);

        var sum = Kernels.ToWeights(Row(weights), least: -1, inverseTemperature: 4);

        AssertNear(cell => Kernels.Weight(prices[cell] + 1, 4), weights);
        Assert.Equal(weights.Sum(), sum, tolerance: 1e-4);
        Assert.All(prices, price => Assert.InRange(Kernels.Weight(price, 4) / Math.Pow(2, -4 * price), 0.999, 1.07));
    });

    [Fact]
    public void Sums_are_those_of_the_cells_before() => WithRandomRows((values, sums, _, _) =>
    {
        var total = Kernels.SumsBefore(Row(sums), Row(values));

        AssertNear(cell => values.Take(cell).Sum(), sums);
        Assert.Equal(values.Sum(), total, tolerance: 1e-4);
    });

    [Fact]
    public void An_ascent_step_has_momentum() => WithRandomRows((signed, velocities, changes, _) =>
    {
        var ahead = Array.ConvertAll(signed, Math.Abs);
        var multipliers = Copy(ahead);
        var newVelocities = Copy(velocities);
        var cleared = Copy(changes);

        Kernels.Ascend(Row(multipliers), Row(newVelocities), Row(cleared), even: 0.1f, relative: 0.2f, momentum: 0.9f);

        AssertNear(Velocity, newVelocities);
        AssertNear(cell => After(cell) + (0.9 * Velocity(cell)), multipliers);
        AssertNear(_ => 0, cleared);

        double After(int cell) =>
            Math.Max(0, ahead[cell] + (Math.Min(1, changes.Take(cell + 1).Sum() - 1) * (0.1 + (0.2 * ahead[cell]))));

        double Velocity(int cell) => Math.Max(-After(cell), After(cell) - (ahead[cell] - (0.9 * velocities[cell])));
    });

    private static void WithRandomRows(Action<float[], float[], float[], float[]> check) => Seeds.ForAll(20, seed =>
    {
        var random = new Random(seed);
        check(Next(), Next(), Next(), Next());

        float[] Next() => [.. Enumerable.Range(0, Length).Select(_ => (2.5f * random.NextSingle()) - 1)];
    });

    private static void AssertNear(Func<int, double> expected, float[] actual) =>
        Assert.All(actual, (value, cell) => Assert.Equal(expected(cell), value, tolerance: 1e-4));

    private static float[] Copy(float[] values) => [.. values];

    private static Span<Vector256<float>> Row(float[] values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values.AsSpan());
}
