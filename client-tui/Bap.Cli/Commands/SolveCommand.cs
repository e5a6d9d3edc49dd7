using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

internal sealed class SolveCommand : ClientCommand
{
    private readonly Argument<string> source = new("FILE|INSTANCE")
    {
        Description = "A workbook or CSV file of ships, a benchmark file, or a stored instance's id or name",
    };
    private readonly Option<bool> detach = new("--detach") { Description = "Print the run at once and leave it going" };
    private readonly Interrupt interrupt;

    public SolveCommand(Terminal terminal, Interrupt interrupt)
        : base("solve", "Search for the cheapest plan and print it. Ctrl-C stops early", terminal)
    {
        this.interrupt = interrupt;
        Add(source);
        foreach (var flag in InstanceFlags.All.Concat(SearchFlags.All).Append(detach))
            Add(flag);
        Validators.Add(SearchFlags.CheckTogether);
    }

    // Only the wait heeds Ctrl-C. One that comes earlier takes effect as soon as there is a run, so there is always a plan.
    protected override async Task<ExitCode> RunAsync(Session session)
    {
        var instance = await FindInstanceAsync(session, session.Line.GetRequiredValue(source));
        var run = await session.Server.Runs.CreateRunAsync(
            new() { InstanceId = instance.Id, Revision = instance.Revision, Options = SearchFlags.Read(session.Line) });

        var detached = session.Line.GetValue(detach) && !interrupt.Token.IsCancellationRequested;
        if (!detached)
            run = await WaitAsync(session, run.Id);
        session.Print(run, instance);
        if (detached && session.Format != Format.Json)
            session.Terminal.Tell($"Follow it with `bap watch {run.Id}`.");
        return session.Conclude(run);
    }

    private static async Task<Instance> FindInstanceAsync(Session session, string source)
    {
        var request = InstanceFlags.Read(session.Line);
        if (File.Exists(source))
        {
            request.Ships = Flag.ReadFile("FILE", source);
            request.ReuseIdentical = true;
        }
        else
        {
            var stored = await GetStoredAsync(session, source);
            if (!InstanceFlags.AnyIn(session.Line))
                return stored;
            request.InstanceId = stored.Id;
        }

        return (await Importer.ImportAsync(session, request, printsReading: false)).Instance;
    }

    private static async Task<Instance> GetStoredAsync(Session session, string source)
    {
        try
        {
            return await session.Server.Instances.GetInstanceAsync(new() { Id = source });
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            var file = Directory.Exists(source) ? "this is a folder, not a file" : "there is no such file";
            throw new BadInputException(
                $"\"{source}\": {file}, and no instance has that id or name. Check the path, or see `bap instances`");
        }
    }

    private async Task<Run> WaitAsync(Session session, string runId)
    {
        using var status = new ProgressLine(session.Terminal);
        try
        {
            return await session.FollowAsync(runId, status, status.Show, interrupt.Token);
        }
        catch (OperationCanceledException)
        {
            status.ShowStopping();
            return await session.Server.Runs.StopRunAsync(new() { Id = runId });
        }
    }
}
