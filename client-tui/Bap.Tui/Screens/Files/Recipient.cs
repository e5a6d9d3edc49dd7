using Bap.V1;

namespace Bap.Tui.Screens.Files;

/// <summary>A party that a published plan can be written for.</summary>
/// <param name="Label">Starts with its kind, so that a letter goes to the next of that kind.</param>
/// <param name="Name">For the file's name.</param>
internal sealed record Recipient(string Label, string Name, Audience Audience)
{
    /// <summary>The shift, the pilots, and the lines, agents and services of the calls that have not sailed.</summary>
    public static List<Recipient> AllOf(Instance instance)
    {
        var ships = instance.Ships.Where(ship => ship.ActualEnd is null).ToList();
        return
        [
            new("shift", "shift", new() { Shift = true }),
            new("pilots", "pilots", new() { Pilots = true }),
            .. Named("line", ship => ship.Line, name => new() { Line = name }),
            .. Named("agent", ship => ship.Agent, name => new() { Agent = name }),
            .. Named("service", ship => ship.Service, name => new() { Service = name }),
        ];

        IEnumerable<Recipient> Named(string kind, Func<Ship, string> nameOn, Func<string, Audience> audienceOf) => ships
            .Select(nameOn)
            .Where(name => name is not "")
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase)
            .Select(name => new Recipient($"{kind} {name}", name, audienceOf(name)));
    }
}
