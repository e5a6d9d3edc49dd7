using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Cli.Views;

namespace Bap.Cli.Commands;

internal sealed class ServicesCommand : ClientCommand
{
    private readonly InstanceArgument instance = new();

    public ServicesCommand(Terminal terminal)
        : base("services", "List an instance's weekly services", terminal)
    {
        Add(instance);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var found = (await context.GetClockAsync(context.Args.GetRequiredValue(instance))).Instance;
        var answer = await context.Server.Instances.GetServiceTableAsync(new() { InstanceId = found.Id });
        context.Print(
            answer, page => ServiceViews.WriteTable(page, answer.Table), csv => ShipViews.WriteCsv(csv, answer.Table));
        if (context.Format == Format.Table && answer.Services.Count == 0)
        {
            var key = InstanceArgument.KeyOf(found);
            context.Terminal.Tell($"There are no services. `bap import --into {key} --services FILE` gives some.");
        }

        return ExitCode.Done;
    }
}
