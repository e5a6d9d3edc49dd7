using System.CommandLine;
using System.CommandLine.Parsing;
using Bap.Cli.Flags;
using Bap.Cli.Views;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Bap.Cli.Commands;

/// <summary><c>bap fit --weekly</c>, with the flags that only it has.</summary>
internal sealed class WeeklyFit(ShipFlags ship, Option<string?> from, Option<string?> until)
{
    private readonly Option<TimeSpan?> window = Flag.Duration(
        "--window",
        "With --weekly: the window's length. Default: as long as the ship needs",
        time => time > TimeSpan.Zero && Flag.IsWholeSeconds(time),
        "give a time above zero with its unit, such as 24h");

    public Option<bool> Weekly { get; } = new("--weekly")
    {
        Description = "Rank the windows for a new service in the standard week. It may open from --from until --until",
    };

    public IEnumerable<Option> All => [Weekly, window];

    /// <summary>For a command's validators, in place of the ship's own check.</summary>
    /// <param name="forOneCall">The flags that have no meaning in the standard week.</param>
    public void Check(CommandResult args, params Option[] forOneCall)
    {
        foreach (var flag in forOneCall)
            args.RefuseTogether(Weekly, flag);
        if (args.Has(window) && !args.Has(Weekly))
            args.AddError("--window is the length of a weekly window: add --weekly");
        ship.Check(args, needsWork: !args.Has(window));
    }

    public async Task<ExitCode> RunAsync(CommandContext context, string instanceKey, TimeReader times)
    {
        var args = context.Args;
        var request = new FindWeeklySlotsRequest
        {
            InstanceId = instanceKey,
            Values = ship.Read(args),
            Window = args.GetValue(window)?.ToDuration(),
        };
        if (args.GetValue(from) is { } first)
        {
            request.From = times.Read(from.Name, first);

            // "Mon 00:00" is then the Monday after --from.
            times = new TimeReader(times.Clock.From(request.From), context.Terminal);
        }

        if (args.GetValue(until) is { } last)
            request.Until = times.Read(until.Name, last);

        var answer = await context.Server.Weeks.FindWeeklySlotsAsync(request);
        context.Print(answer, page => WeekViews.Write(page, answer), csv => WeekViews.Write(csv, answer));
        if (context.Format == Format.Csv && answer.Reason is not "")
            context.Terminal.Tell($"No window fits. {answer.Reason}");
        return ExitCode.Done;
    }
}
