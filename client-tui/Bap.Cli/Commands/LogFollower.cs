using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Prints an instance's log as it grows, for <c>log --follow</c> and <c>watch</c>.</summary>
/// <param name="kind">Unspecified for all entries.</param>
internal sealed class LogFollower(CommandContext context, Instance instance, LogKind kind = LogKind.Unspecified)
{
    private readonly PortClock clock = new(instance.Settings);
    private readonly TextWriter output = context.Terminal.Out;
    private bool isAnnounced;

    /// <summary>Outlasts any outage. It ends when the user or the reader of our output leaves.</summary>
    public async Task<ExitCode> FollowAsync(long? afterSequence, CancellationToken interrupt)
    {
        if (context.Format == Format.Csv)
            new Csv(output).Row(LogViews.CsvHeader);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        var watch = new InstanceWatch(context.Server)
        {
            Logged = entry =>
            {
                Print(entry);
                Flush(stop);
            },
            CaughtUp = () =>
            {
                Flush(stop);
                Announce();
            },
            Reconnecting = TellOfOutage,
        };
        try
        {
            await watch.FollowAsync(instance.Id, afterSequence, stop.Token);
        }
        catch (OperationCanceledException)
        {
            // That is how following ends.
        }

        return ExitCode.Done;
    }

    private void Print(LogEntry entry)
    {
        if (kind != LogKind.Unspecified && entry.Kind != kind)
            return;

        if (context.Format == Format.Json)
            output.WriteLine(Json.OneLine(new WatchInstanceResponse { Entry = entry, Sequence = entry.Sequence }));
        else if (context.Format == Format.Csv)
            new Csv(output).Row(LogViews.CsvFields(entry, clock));
        else
            LogViews.WriteTable(new Page(output, context.Terminal.Display), [entry], clock);
    }

    private void Flush(CancellationTokenSource stop)
    {
        output.Flush();
        if (Terminal.ReaderHasLeft)
            stop.Cancel();
    }

    private void Announce()
    {
        if (!isAnnounced)
            context.Terminal.Tell($"Following {instance.Name}. Ctrl-C ends it.");
        isAnnounced = true;
    }

    private void TellOfOutage()
    {
        context.Terminal.Tell("Lost the server. Trying again...");
        isAnnounced = false;
    }
}
