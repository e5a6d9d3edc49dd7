using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>One way to work a ship at a berth: with so many cranes, for so long.</summary>
public readonly record struct HandlingMode(int Cranes, Duration Handling);

/// <summary>Works out a ship's handling from its cranes.</summary>
public static class HandlingModes
{
    private const int MetresPerCrane = 60;

    // Keeps a whole number of minutes from being rounded up for the error of a double.
    private const double Tolerance = 1e-9;

    /// <summary>By number of cranes. Empty if the ship has no handling there, or the berth too few cranes.</summary>
    public static IReadOnlyList<HandlingMode> Of(Ship ship, Berth berth)
    {
        if (berth.Id == ship.ActualBerthId && berth.Cranes > 0 && ship.ActualCranes is { } actual)
            return HandlingWith(ship, berth, actual) is { } time ? [new(actual, time)] : [];

        IReadOnlyList<HandlingMode> modes = [.. Wanted(ship, berth).Where(mode => mode.Cranes <= berth.Cranes)];

        // A ship that has berthed is being worked, whatever it wants.
        if (modes.Count == 0 && berth.Id == ship.ActualBerthId && ship.UsualHandling is { } usual)
            return [new(0, usual)];
        return modes;
    }

    /// <summary>The fewest cranes that the ship accepts there. Null if it has no handling there.</summary>
    public static int? FewestCranes(Ship ship, Berth berth) =>
        DependsOnCranes(ship, berth) && ship.CraneTimes.Count == 0
            ? Math.Max(1, ship.MinCranes ?? 1)
            : Wanted(ship, berth).Select(mode => (int?)mode.Cranes).FirstOrDefault();

    /// <summary>For any number of cranes, also one that the ship does not accept. Null if nothing says.</summary>
    public static Duration? HandlingWith(Ship ship, Berth berth, int cranes)
    {
        if (!DependsOnCranes(ship, berth))
            return ship.HandlingAt(berth);
        if (ship.CraneTimes.Count > 0)
            return ship.CraneTimes.OrderBy(time => time.Key).MinBy(time => Math.Abs(time.Key - cranes)).Value;
        return FromMoves(ship.Moves!.Value, Math.Max(1, cranes), berth);
    }

    /// <summary>No mode takes longer. Null if it has no handling there.</summary>
    internal static Duration? Longest(Ship ship, Berth berth)
    {
        if (!DependsOnCranes(ship, berth))
            return ship.HandlingAt(berth);
        if (berth.Id == ship.ActualBerthId)
            return Of(ship, berth).Max(mode => mode.Handling);
        return ship.CraneTimes.Count > 0
            ? ship.CraneTimes.Values.Max()
            : FromMoves(ship.Moves!.Value, Math.Max(1, ship.MinCranes ?? 1), berth);
    }

    /// <summary>The handling that a ship's crane times or moves suggest, for a berth that has no cranes.</summary>
    internal static Duration? Typical(Ship ship)
    {
        if (ship.CraneTimes.Count > 0)
            return ship.CraneTimes.Values.Min();
        var usualBerth = new Berth { Id = "", Name = "" };
        return ship.Moves is { } moves ? FromMoves(moves, Math.Max(1, MostCranes(ship) ?? 1), usualBerth) : null;
    }

    /// <summary>The modes that the ship accepts, by number of cranes. The first may need more than there are.</summary>
    private static IEnumerable<HandlingMode> Wanted(Ship ship, Berth berth)
    {
        if (!DependsOnCranes(ship, berth))
        {
            var cranes = berth.Cranes > 0 ? ship.MinCranes ?? 0 : 0;
            return ship.HandlingAt(berth) is { } handling ? [new(cranes, handling)] : [];
        }

        if (ship.CraneTimes.Count > 0)
        {
            return
                from time in ship.CraneTimes
                where !(time.Key < ship.MinCranes || time.Key > ship.MaxCranes)
                orderby time.Key
                select new HandlingMode(time.Key, time.Value);
        }

        var fewest = Math.Max(1, ship.MinCranes ?? 1);
        var most = Math.Max(fewest, Math.Min(MostCranes(ship) ?? berth.Cranes, berth.Cranes));
        return Enumerable.Range(fewest, most - fewest + 1)
            .Select(cranes => new HandlingMode(cranes, FromMoves(ship.Moves!.Value, cranes, berth)));
    }

    public static bool DependsOnCranes(Ship ship, Berth berth) =>
        berth.Cranes > 0
        && !ship.BerthHandlings.ContainsKey(berth.Id)
        && (ship.CraneTimes.Count > 0 || ship.Moves is not null);

    private static int? MostCranes(Ship ship) => ship.MaxCranes ?? (int?)(ship.Length / MetresPerCrane);

    private static Duration FromMoves(int moves, int cranes, Berth berth)
    {
        var movesPerHour = (double)berth.CraneRate * Math.Pow(cranes, (double)berth.CraneExponent);
        return berth.Setup + Duration.FromMinutes((long)Math.Ceiling((60.0 * moves / movesPerHour) - Tolerance));
    }
}
