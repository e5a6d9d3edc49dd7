using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver;

/// <summary>
/// Has the runtime compile the solver before a user's clock runs. That takes longer than a small search itself.
/// </summary>
public static class WarmUp
{
    // Enough to get past the first anneal.
    private const int MovesPerShip = 900;

    public static void Run()
    {
        // Branch and bound solves the first. The second is too large for that, and runs the Lagrangian code.
        Instance[] instances = [Crowded(6), Crowded(70), OnAQuay(Crowded(40))];
        foreach (var instance in instances)
        {
            var options = new SearchOptions { MoveLimit = MovesPerShip * instance.Ships.Count };
            new PlanSearch(instance, options, TimeProvider.System).Run(CancellationToken.None);
        }
    }

    private static Instance OnAQuay(Instance instance)
    {
        var quay = instance.Berths[0] with { Layout = Layout.Continuous, Length = 900, Cranes = 8 };
        var ships = instance.Ships.Select((ship, number) =>
            ship with { Length = 150 + (37 * number % 150), Moves = 500, PreferredPosition = 170 * number % 600 });
        return instance with { Ships = [.. ships], Berths = [quay] };
    }

    private static Instance Crowded(int count)
    {
        var ships = Enumerable.Range(0, count).Select(number => new Ship
        {
            Id = $"{number}",
            Name = "Ship",
            Arrival = NodaConstants.UnixEpoch + Duration.FromHours(2 * number),
            Handling = Duration.FromHours(6 + (5 * number % 7)),
        });

        // One berth closes for an hour each night, so that the calendar code runs too.
        var nightlyBreak = new OpeningHours([new(Dates: null, Weekdays.All, [new(Opens: 3_600, Closes: 0)])]);
        var berths = Enumerable.Range(0, 4).Select(number => new Berth
        {
            Id = $"{number}",
            Name = $"{number}",
            Hours = number == 0 ? nightlyBreak : new OpeningHours([]),
        });
        return new Instance([.. ships], [.. berths], new Settings());
    }
}
