using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Finds the ships and berths that a flag names.</summary>
internal static class RowLookup
{
    public const string ShipHelp = "its id, reference or name, or a part of the name";

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
    private const int MostListed = 5;

    /// <summary>The ships with that id, or else that reference or name, or else that part of a name.</summary>
    public static List<Ship> Ships(List<Ship> ships, string wanted)
    {
        var found = ships.FindAll(ship => ship.Id == wanted);
        if (found.Count == 0)
            found = ships.FindAll(ship => ship.Reference == wanted || ship.Name.Equals(wanted, AnyCase));
        if (found.Count == 0)
            found = ships.FindAll(ship => ship.Name.Contains(wanted, AnyCase));
        return found;
    }

    /// <exception cref="BadInputException">No ship fits, or several do.</exception>
    public static Ship OneShip(Instance instance, string flag, string wanted)
    {
        var found = string.IsNullOrWhiteSpace(wanted) ? [] : Ships([.. instance.Ships], wanted);
        if (found is [var only])
            return only;

        // A weekly ship has many calls, and those that are over cannot be meant.
        if (found.FindAll(ship => ship.ActualEnd is null) is [var onlyOpen])
            return onlyOpen;

        var labels = found.Take(MostListed).Select(ship => $"{ship.Name} (ship {ship.Id})");
        var fault = found.Count == 0
            ? "the instance has no such ship. `bap explain` lists them"
            : $"{found.Count} ships fit, such as {string.Join(", ", labels)}. Give the id";
        throw new BadInputException($"{flag} \"{wanted}\": {fault}");
    }

    /// <summary>By name, or else by id.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static Berth OneBerth(Instance instance, string flag, string wanted) =>
        instance.Berths.FirstOrDefault(berth => berth.Name == wanted)
        ?? instance.Berths.FirstOrDefault(berth => berth.Name.Equals(wanted, AnyCase))
        ?? instance.Berths.FirstOrDefault(berth => berth.Id == wanted)
        ?? throw new BadInputException(
            $"{flag} \"{wanted}\": the instance has no such berth. "
            + $"Give one such as {string.Join(", ", instance.Berths.Take(MostListed).Select(berth => berth.Name))}");
}
