using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.TypedTimes;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class RecordCommand : ClientCommand
{
    private const string KindList = "eta, arrived, berthed, etd, sailed or omitted";

    private static readonly Dictionary<string, EventKind?> Kinds = Enum.GetValues<EventKind>()
        .Where(kind => kind != EventKind.Unspecified)
        .ToDictionary(
            kind => kind.ToString().ToLowerInvariant(), kind => (EventKind?)kind, StringComparer.OrdinalIgnoreCase);

    private readonly InstanceArgument instance = new();
    private readonly Argument<string> ship = new("SHIP") { Description = $"The ship: {RowLookup.ShipHelp}" };

    private readonly Argument<EventKind?> kind = new("EVENT")
    {
        HelpName = "EVENT",
        Description = KindList,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = Flag.Parser(text => Flag.Read("EVENT", text, Kinds.GetValueOrDefault, $"use {KindList}")),
    };

    // Several words, so that Thu 06:30 needs no quotes.
    private readonly Argument<string[]> time = new("TIME")
    {
        Description = $"Such as {TypedTime.Examples}. Default: now",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> berth =
        Flag.Text("--berth", "NAME", "Where it berthed: a berth, or a mark on a quay. Default: as planned");

    private readonly Option<double?> position = Flag.Metres(
        "--position", "Its lowest metre along a quay. Default: as planned", _ => true, "give metres, such as 310");

    private readonly Option<int?> cranes = Flag.Number<int>(
        "--cranes", "How many cranes work it. Default: as planned", count => count > 0, "give a whole number from 1");

    private readonly Option<bool> withdraw = new("--withdraw")
    {
        Description = "Instead, take back what was recorded of this event",
    };

    public RecordCommand(Terminal terminal)
        : base("record", "Record what a ship did or is now expected to do, and say what needs attention", terminal)
    {
        kind.CompletionSources.Clear();
        kind.CompletionSources.Add([.. Kinds.Keys]);
        foreach (var argument in new Argument[] { instance, ship, kind, time })
            Add(argument);
        foreach (var flag in PlaceFlags.Append(withdraw))
            Add(flag);
    }

    private Option[] PlaceFlags => [berth, position, cranes];

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var args = context.Args;
        var request = new RecordEventRequest
        {
            InstanceId = args.GetRequiredValue(instance),
            Ship = args.GetRequiredValue(ship),
            Kind = args.GetValue(kind)!.Value,
            Berth = args.GetValue(berth) ?? "",
            Withdraw = args.GetValue(withdraw),
            RequestId = RetriedWrite.NewRequestId(),
        };
        if (request.Kind != EventKind.Berthed && Array.Find(PlaceFlags, args.CommandResult.Has) is { } misplaced)
            throw new BadInputException($"{misplaced.Name} goes only with berthed: leave it out");
        if (args.GetValue(position) is { } metres)
            request.Position = metres;
        if (args.GetValue(cranes) is { } count)
            request.Cranes = count;
        if (args.GetValue(time) is [_, ..] words)
        {
            var tense = request.Kind is EventKind.Eta or EventKind.Etd ? Tense.Future : Tense.Past;
            var times = await context.TimeReaderAsync(request.InstanceId);
            request.Time = times.Read(time.Name, string.Join(' ', words), tense);
        }

        var answer = await context.WriteAsync(() => context.Server.Operations.RecordEventAsync(request));
        return new RecordReport(answer.Entry, answer.Instance, answer.Attention).Print(context, answer);
    }
}
