using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Cli.Commands;

internal sealed class CloseCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();

    private readonly Argument<string> from = new("FROM")
    {
        Description = $"Such as {TypedTime.Examples}",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = JoinAllButLast,
    };

    private readonly Argument<TimeSpan?> duration = new("DURATION")
    {
        Description = "For how long, such as 4h, 90m or 2d",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = Flag.Parser(
            text => Flag.Read("DURATION", text, ReadDuration, "give a time above zero with its unit, such as 4h")),
    };

    private readonly Option<bool> movements = new("--movements") { Description = "Nobody berths or sails, as in fog" };

    private readonly Option<string?> berth =
        Flag.Text("--berth", "NAME", "Close this berth or mark, or say whose stretch or crane is meant");

    private readonly Option<Stretch?> stretch = Flag.Of(
        "--stretch", "FROM-TO", "Close these metres of a quay", ReadStretch, "give rising metres, such as 300-420");

    private readonly Option<int?> crane = Flag.Number<int>(
        "--crane", "Take only the crane with this number out", number => number > 0, "give a whole number from 1");

    private readonly Option<bool> reopen = new("--reopen")
    {
        Description = "Instead, open it again for that time, as when fog lifts early",
    };

    public CloseCommand(Terminal terminal)
        : base("close", "Stop all movements, close a berth or take a crane out, and say what needs attention", terminal)
    {
        foreach (var argument in new Argument[] { instance, from, duration })
            Add(argument);
        foreach (var flag in new Option[] { movements, berth, stretch, crane, reopen })
            Add(flag);
        Validators.Add(args =>
        {
            args.RefuseTogether(movements, berth);
            args.RefuseTogether(movements, stretch, crane);
            if (!new Option[] { movements, berth, stretch, crane }.Any(args.Has))
                args.AddError("say what is closed: --movements, --berth NAME, --stretch 300-420 or --crane 3");
        });
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var args = context.Args;
        var key = args.GetRequiredValue(instance);
        var times = await context.TimeReaderAsync(key);
        var start = times.Read(from.Name, args.GetRequiredValue(from));
        var request = new RecordClosureRequest
        {
            InstanceId = key,
            Period = new() { Start = start, End = start + Duration.FromTimeSpan(args.GetValue(duration)!.Value) },
            Movements = args.GetValue(movements),
            Berth = args.GetValue(berth) ?? "",
            Stretch = args.GetValue(stretch),
            Crane = args.GetValue(crane) ?? 0,
            Reopen = args.GetValue(reopen),
            RequestId = RetriedWrite.NewRequestId(),
        };
        var answer = await context.WriteAsync(() => context.Server.Operations.RecordClosureAsync(request));
        return new RecordReport(answer.Entry, answer.Instance, answer.Attention).Print(context, answer);
    }

    /// <summary>So that <c>Thu 06:30 4h</c> needs no quotes. The last word goes on to the next argument.</summary>
    private static string JoinAllButLast(ArgumentResult result)
    {
        result.OnlyTake(Math.Max(1, result.Tokens.Count - 1));
        return string.Join(' ', result.Tokens.Select(token => token.Value));
    }

    private static TimeSpan? ReadDuration(string text) =>
        TypedDuration.Parse(text) is { Ticks: > 0 } time && Flag.IsWholeSeconds(time) ? time : null;

    private static Stretch? ReadStretch(string text) =>
        text.Split('-').Select(Flag.ParseNumber<double>).ToList() is [{ } low, { } high] && low < high
            ? new() { FromMetre = low, ToMetre = high }
            : null;
}
