using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>What cannot have happened to a ship by now.</summary>
public static class FactRules
{
    /// <summary>Now counts whole minutes, so a fact may lie less than this after it.</summary>
    public static Duration ClockStep { get; } = Duration.FromMinutes(1);

    /// <summary>Those that it did not have before, so that an old fault blocks no other edit.</summary>
    /// <param name="before">Null for a new ship.</param>
    public static IEnumerable<(string Field, string Description)> NewFaults(
        Ship? before, Ship ship, Instant now, Settings settings)
    {
        var old = before is null ? [] : Faults(before, now, settings);
        return Faults(ship, now, settings).Except(old).Select(fault => (fault.Field, $"{ship.Label} {fault.Text}"));
    }

    private static IEnumerable<(string Field, string Text)> Faults(Ship ship, Instant now, Settings settings)
    {
        (string Field, string Verb, Instant? Time)[] steps =
        [
            ("arrival", "arrived", ship.HasArrived ? ship.Arrival : null),
            ("actual_start", "berthed", ship.ActualStart),
            ("actual_end", "sailed", ship.ActualEnd),
        ];
        foreach (var (field, verb, time) in steps.Where(step => step.Time >= now + ClockStep))
            yield return (field, $"cannot have {verb} on {Text(time)}, as it is only {Text(now)}");

        if (ship.HasArrived && ship.ActualStart < ship.Arrival)
        {
            var fault = $"cannot have berthed on {Text(ship.ActualStart)} and arrived only on {Text(ship.Arrival)}";
            yield return ("actual_start", fault);
        }

        if (ship.ActualEnd <= ship.ActualStart)
        {
            var fault = $"cannot have sailed on {Text(ship.ActualEnd)} and berthed only on {Text(ship.ActualStart)}";
            yield return ("actual_end", fault);
        }

        string Text(Instant? moment) => settings.Text(moment!.Value);
    }
}
