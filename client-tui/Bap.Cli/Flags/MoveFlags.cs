using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.Cli.Commands;
using Bap.V1;

namespace Bap.Cli.Flags;

/// <summary>The flags of moves by hand. Each <c>--ship</c> begins a move, to which the next flags belong.</summary>
internal sealed class MoveFlags
{
    private static readonly Dictionary<string, MoveStep> Steps = new()
    {
        ["earlier"] = MoveStep.Earlier,
        ["later"] = MoveStep.Later,
        ["left"] = MoveStep.Left,
        ["right"] = MoveStep.Right,
    };

    private readonly Option ship =
        Repeatable("--ship", "SHIP", $"Begin a move of this ship: {RowLookup.ShipHelp}. May be repeated").AsRequired();

    private readonly Option berth = Repeatable("--berth", "BERTH", "Put it at this berth");
    private readonly Option start = Repeatable("--at", "TIME", "Berth it at this local time");
    private readonly Option position = Repeatable("--position", "METRES", "Put its lowest metre here");
    private readonly Option cranes = Repeatable("--cranes", "N", "Give it so many cranes");
    private readonly Option firstCrane = Repeatable("--first-crane", "N", "Give it the cranes from this number on");

    private readonly Option next = Repeatable(
        "--next", "WAY", $"From there, take it to the next place that fits: {string.Join(", ", Steps.Keys)}");

    private readonly Option makeRoom = new Option<bool>("--make-room")
    {
        Description = "Re-plan the others around it, with few changes",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option swap = Repeatable("--swap", "SHIP", "Instead, swap its place and turn with this ship's");

    public IEnumerable<Option> All => [ship, berth, start, position, cranes, firstCrane, next, makeRoom, swap];

    /// <exception cref="BadInputException">A value is bad, or the flags do not go together.</exception>
    public List<DraftEdit> Read(ParseResult args, Instance instance, TimeReader times) =>
        [.. ByShip(args).Select(values => EditOf(values, instance, times))];

    private static Option<string[]> Repeatable(string name, string placeholder, string help) =>
        new(name) { HelpName = placeholder, Description = help, Arity = ArgumentArity.OneOrMore };

    /// <summary>The parser keeps no order between flags, so this reads its tokens.</summary>
    private List<Dictionary<Option, string>> ByShip(ParseResult args)
    {
        List<Dictionary<Option, string>> moves = [];
        foreach (var (index, token) in args.Tokens.Index().Where(token => token.Item.Type == TokenType.Option))
        {
            if (All.FirstOrDefault(one => one.Name == token.Value) is not { } flag)
                continue;
            if (flag == ship)
                moves.Add([]);
            if (moves.Count == 0)
                throw new BadInputException($"{flag.Name} comes before any --ship. Put it after its ship");

            var value = args.Tokens.ElementAtOrDefault(index + 1);
            if (flag != makeRoom && value?.Type != TokenType.Argument)
                throw new BadInputException($"{flag.Name} needs a value: {flag.Name} {flag.HelpName}");
            if (!moves[^1].TryAdd(flag, value?.Value ?? ""))
                throw new BadInputException($"{flag.Name} is given more than once for one --ship: keep one");
        }

        return moves;
    }

    private DraftEdit EditOf(Dictionary<Option, string> values, Instance instance, TimeReader times)
    {
        var shipId = RowLookup.OneShip(instance, ship.Name, values[ship]).Id;
        if (values.Count == 1)
            throw new BadInputException($"--ship \"{values[ship]}\": say after it what to do, such as --at TIME");
        if (!values.TryGetValue(swap, out var other))
            return new() { Move = MoveOf(shipId, values, instance, times) };
        if (values.Count > 2)
            throw new BadInputException($"--swap \"{other}\" takes no other flag. Begin another move with --ship");

        var otherId = RowLookup.OneShip(instance, swap.Name, other).Id;
        return otherId == shipId
            ? throw new BadInputException($"--swap \"{other}\": that is the same ship. Give another")
            : new() { Swap = new() { ShipId = shipId, OtherShipId = otherId } };
    }

    private MoveShip MoveOf(string shipId, Dictionary<Option, string> values, Instance instance, TimeReader times)
    {
        var move = new MoveShip { ShipId = shipId, MakeRoom = values.ContainsKey(makeRoom) };
        if (values.TryGetValue(berth, out var text))
            move.BerthId = RowLookup.OneBerth(instance, berth.Name, text).Id;
        if (values.TryGetValue(start, out text))
            move.Start = times.Read(start.Name, text);
        if (values.TryGetValue(position, out text))
            move.Position = Flag.Read(position.Name, text, Flag.ParseNumber<double>, "give metres, such as 310")!.Value;
        if (values.TryGetValue(cranes, out text))
            move.Cranes = ReadCount(cranes, text);
        if (values.TryGetValue(firstCrane, out text))
            move.FirstCrane = ReadCount(firstCrane, text);
        if (values.TryGetValue(next, out text))
        {
            move.Step = Steps.TryGetValue(text, out var step)
                ? step
                : throw new BadInputException($"{next.Name} \"{text}\": use one of {string.Join(", ", Steps.Keys)}");
        }

        return move;
    }

    private static int ReadCount(Option flag, string text) => Flag.ParseNumber<int>(text) is > 0 and var count
        ? count
        : throw new BadInputException($"{flag.Name} \"{text}\": give a whole number from 1");
}
