using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class WhatIfCommand : ClientCommand
{
    private readonly Argument<string> target = new("INSTANCE")
    {
        Description = "An instance's id, its start, or the instance's name",
    };

    private readonly Option<string?> name = Flag.Text(
        "--name", "NAME", "What to call the copy. Default the instance's name with -what-if");

    public WhatIfCommand(Terminal terminal)
        : base("what-if", "Copy an instance with its plan, to try something without touching it", terminal)
    {
        Add(target);
        Add(name);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = new CreateWhatIfRequest
        {
            InstanceId = context.Args.GetRequiredValue(target),
            Name = context.Args.GetValue(name) ?? "",
            RequestId = RetriedWrite.NewRequestId(),
        };
        var copy = await context.WriteAsync(() => context.Server.WhatIfs.CreateWhatIfAsync(request));
        var source = copy.WhatIf;
        context.Print(copy, WriteTable, WriteCsv);
        context.Terminal.Tell($"`bap adopt {copy.Id}` applies its edits to the original,");
        context.Terminal.Tell($"and `bap instances delete {copy.Id} --force` discards it.");
        return ExitCode.Done;

        void WriteTable(Page page)
        {
            var version = source.Version > 0 ? $", with version {source.Version} as its plan" : "";
            page.Line(StyledText.Strong($"What-if {copy.Name} ({copy.Id})"));
            page.Line($"A copy of {source.InstanceName} at revision {source.Revision}{version}.");
        }

        void WriteCsv(Csv csv)
        {
            csv.Row("id", "name", "original_id", "original_revision", "original_version");
            csv.Row(copy.Id, Csv.Text(copy.Name), source.InstanceId, $"{source.Revision}", $"{source.Version}");
        }
    }
}
