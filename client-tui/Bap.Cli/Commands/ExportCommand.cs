using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Files;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Commands;

internal sealed class ExportCommand : ClientCommand
{
    private readonly Argument<string> target = PlanCommand.Target();

    private readonly Option<string?> output = Flag.Of(
        "--output",
        "FILE",
        "The file to write: a .pdf report, an .xlsx workbook or .csv",
        path => OutputFiles.FormatOf(path) is null ? null : path,
        "give a name that ends in .pdf, .xlsx or .csv").AsRequired();

    private readonly Option<string?> instance =
        Flag.Text("--instance", "INSTANCE", "Write this instance, with no plan");

    private readonly Option<Audience?> audience =
        AudienceFlag.ForAnyone("Write only what this party needs of a published plan");

    private readonly Option<TimeSpan?> next = Flag.Duration(
        "--next",
        "With --for: how far past now to go. Default: 24h for the shift, and to the plan's end for the others",
        time => time > TimeSpan.Zero,
        "give a time such as 24h");

    private readonly ForceFlag force = new();

    public ExportCommand(Terminal terminal)
        : base("export", "Write a plan, an instance or one party's schedule to a file", terminal)
    {
        output.Aliases.Add("-o");
        Add(target);
        Add(output);
        Add(instance);
        Add(audience);
        Add(next);
        Add(force);
        Validators.Add(args =>
        {
            if (args.GetResult(target) is { Tokens.Count: > 0 } && args.GetResult(instance) is not null)
                args.AddError("give only one of RUN and --instance");
            if (args.GetResult(next) is not null && args.GetResult(audience) is null)
                args.AddError("--next goes with --for, such as --for pilots");
        });
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var path = context.Args.GetValue(output)!;
        var exports = context.Server.Exports;
        var format = OutputFiles.FormatOf(path)!.Value;
        var instanceId = context.Args.GetValue(instance);
        var party = context.Args.GetValue(audience);
        force.CheckMayReplace(context.Args, output.Name, path, KindOf(party, instanceId));

        ExportedFile file;
        if (party is not null)
        {
            file = await exports.ExportScheduleAsync(new()
            {
                PlanId = instanceId ?? await PlanIdAsync(context),
                Format = format,
                Audience = party,
                Next = context.Args.GetValue(next)?.ToDuration(),
            });
        }
        else if (instanceId is not null)
        {
            file = await exports.ExportInstanceAsync(new() { InstanceId = instanceId, Format = format });
        }
        else
        {
            file = await exports.ExportPlanAsync(new() { PlanId = await PlanIdAsync(context), Format = format });
        }

        return context.Save(output, path, file);
    }

    private static FileKind KindOf(Audience? party, string? instanceId)
    {
        if (party is not null)
            return ScheduleKinds.For(party);
        return instanceId is null ? FileKind.Plan : FileKind.Instance;
    }

    private async Task<string> PlanIdAsync(CommandContext context) =>
        context.Args.GetValue(target) ?? await context.NewestRunIdAsync();
}
