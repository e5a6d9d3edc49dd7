namespace Bap.Planning.Costs;

/// <summary>
/// An exact amount. A weight and a cost per minute each have two decimals, and time counts in seconds,
/// so every cost is a whole number of ticks.
/// </summary>
public readonly record struct Money(Int128 Ticks)
{
    public const int TicksPerUnit = 100 * 100 * 60;

    public static Money FromDouble(double amount) => new((Int128)Math.Round(amount * TicksPerUnit));

    public double ToDouble() => (double)Ticks / TicksPerUnit;

    public static Money operator +(Money a, Money b) => new(a.Ticks + b.Ticks);

    public static Money operator -(Money a, Money b) => new(a.Ticks - b.Ticks);

    public override string ToString() => ToDouble().ToString("N2");
}
