using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Flags;

/// <summary>The flags that describe a ship that is not in the line-up.</summary>
internal sealed class ShipFlags
{
    private readonly Option<double?> length = Metres("--length", "Its length", "300");
    private readonly Option<double?> draft = Metres("--draft", "Its draft", "13.5");

    private readonly Option<double?> departureDraft =
        Metres("--departure-draft", "Its draft when it sails. Default: the same", "13.5");

    private readonly Option<TimeSpan?> handling = Flag.Duration(
        "--handling",
        "Its working time alongside",
        time => time > TimeSpan.Zero && Flag.IsWholeSeconds(time),
        "give a time above zero with its unit, such as 16h");

    private readonly Option<int?> moves = Count("--moves", "Instead, the boxes to load and discharge", "1800");
    private readonly Option<int?> minCranes = Count("--min-cranes", "The fewest cranes that it accepts", "2");
    private readonly Option<int?> maxCranes = Count("--max-cranes", "The most cranes that it has room for", "4");

    private readonly Option<string?> service =
        Flag.Text("--service", "NAME", "Its service, which gives the values that no flag does");

    private readonly Option<string?> name = Flag.Text("--name", "NAME", "What to call it");

    public IEnumerable<Option> All =>
        [length, draft, departureDraft, handling, moves, minCranes, maxCranes, service, name];

    /// <summary>For a command's validators.</summary>
    public void Check(CommandResult args, bool needsWork)
    {
        args.RefuseTogether(handling, moves);
        if (needsWork && !new Option[] { handling, moves, service }.Any(args.Has))
            args.AddError("say how much work the ship has: --handling 16h, --moves 1800 or --service NAME");
    }

    /// <summary>The ship without an arrival. Its name is empty unless one is given.</summary>
    public Ship Read(ParseResult args)
    {
        var ship = new Ship
        {
            Name = args.GetValue(name) ?? "",
            Service = args.GetValue(service) ?? "",
            Handling = args.GetValue(handling)?.ToDuration(),
        };
        if (args.GetValue(length) is { } metres)
            ship.Length = metres;
        if (args.GetValue(draft) is { } arriving)
            ship.Draft = arriving;
        if (args.GetValue(departureDraft) is { } sailing)
            ship.DepartureDraft = sailing;
        if (args.GetValue(moves) is { } boxes)
            ship.Moves = boxes;
        if (args.GetValue(minCranes) is { } fewest)
            ship.MinCranes = fewest;
        if (args.GetValue(maxCranes) is { } most)
            ship.MaxCranes = most;
        return ship;
    }

    private static Option<double?> Metres(string flag, string help, string example) =>
        Flag.Metres(flag, help, metres => metres > 0, $"give metres above zero, such as {example}");

    private static Option<int?> Count(string flag, string help, string example) =>
        Flag.Number<int>(flag, help, count => count > 0, $"give a whole number from 1, such as {example}");
}
