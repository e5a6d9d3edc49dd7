using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class SolveCommand : SearchCommand
{
    private readonly InstanceSource source = new();

    public SolveCommand(Terminal terminal, Interrupt interrupt)
        : base("solve", "Search for the cheapest plan and print it. Ctrl-C stops early", terminal, interrupt)
    {
        Add(source);
        foreach (var flag in InstanceFlags.All.Concat([PlanFlags.Start, PlanFlags.DayByDay]).Concat(RunFlags))
            Add(flag);
    }

    protected override Task<Instance> PrepareAsync(Session session, CreateRunRequest request)
    {
        request.Start = session.Line.GetValue(PlanFlags.Start);
        request.Start?.DateOrder = ReadingFlags.Read(session.Line).DateOrder;
        request.Options.DayByDay = session.Line.GetValue(PlanFlags.DayByDay);
        return source.FindAsync(session);
    }
}
