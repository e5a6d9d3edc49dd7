using Bap.Planning.Costs;

namespace Bap.Solver.Model;

/// <summary>A ship that the search is free to place.</summary>
/// <param name="Rate">The cost of a second in port.</param>
internal readonly record struct Call(long Arrival, long Deadline, long Rate);

/// <summary>The three terms of a cost, in the problem's own unit.</summary>
internal readonly record struct Terms(long Service, long Lateness, long Overtime)
{
    public long Total => Service + Lateness + Overtime;

    public static Terms operator +(Terms a, Terms b) => new(a.Service + b.Service, a.Lateness + b.Lateness, a.Overtime + b.Overtime);
}

/// <summary>
/// An instance as the search sees it: numbers in flat arrays. Times are seconds from the first arrival, and costs are
/// whole units. Unserved and pinned ships are gone: a pinned visit is a block in its berth's calendar.
/// </summary>
internal sealed class Problem
{
    /// <summary>Later than any plan ends, and small enough to add to.</summary>
    public const long Never = long.MaxValue / 4;

    /// <param name="ships">By arrival.</param>
    public Problem(Call[] ships, Quay[] berths, long ticksPerUnit)
    {
        Ships = ships;
        Berths = berths;
        TicksPerUnit = ticksPerUnit;
        BerthsFor = [.. Enumerable.Range(0, ships.Length).Select(ship => Enumerable.Range(0, berths.Length).Where(berth => berths[berth].CanServe(ship)).ToArray())];
        LikelyBerths = [.. BerthsFor.Select((able, ship) => ByQuickness(able, berth => berths[berth].Handling[ship]))];
        HasOvertimeHours = berths.Any(berth => berth.Calendar is { WorksOvertime: true });
    }

    public Call[] Ships { get; }

    public Quay[] Berths { get; }

    /// <summary>For each ship, the berths that can serve it. Never empty.</summary>
    public int[][] BerthsFor { get; }

    /// <summary>Like <see cref="BerthsFor"/>, with the quicker berths several times over, so that they are drawn more often.</summary>
    public int[][] LikelyBerths { get; }

    /// <summary>Whether it can pay to start a ship later than the rules allow.</summary>
    public bool HasOvertimeHours { get; }

    /// <summary>The ticks of <see cref="Money"/> in one unit of cost.</summary>
    public long TicksPerUnit { get; }

    public double UnitsPerCurrency => (double)Money.TicksPerUnit / TicksPerUnit;

    private static int[] ByQuickness(int[] berths, Func<int, double> handling)
    {
        var (quickest, most) = (berths.Min(handling), berths.Length > 40 ? 2 : 8);
        return berths.All(berth => handling(berth) == quickest) ? berths
            : [.. berths.SelectMany(berth => Enumerable.Repeat(berth, (int)Math.Ceiling(most * Math.Pow(quickest / handling(berth), 4))))];
    }
}
