using System.CommandLine;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class AdoptCommand : ClientCommand
{
    private readonly Argument<string> target = new("WHAT-IF")
    {
        Description = "A what-if's id, its start, or the what-if's name",
    };

    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Only say what would be done" };

    private readonly Option<bool> force = new("--force")
    {
        Description = "Let the what-if win where edits clash. Recorded facts stay even so",
    };

    public AdoptCommand(Terminal terminal)
        : base("adopt", "Apply a what-if's edits to its original, and make its plan a draft there", terminal)
    {
        Add(target);
        Add(dryRun);
        Add(force);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = new AdoptWhatIfRequest
        {
            InstanceId = context.Args.GetRequiredValue(target),
            Force = context.Args.GetValue(force),
            ValidateOnly = context.Args.GetValue(dryRun),
            RequestId = RetriedWrite.NewRequestId(),
        };
        var answer = await context.WriteAsync(() => context.Server.WhatIfs.AdoptWhatIfAsync(request));
        context.Print(answer, page => page.Blocks(AdoptionReport.Of(answer)), csv => WriteCsv(csv, answer.Edits));

        if (AdoptionReport.HasClashes(answer))
            context.Terminal.Tell($"`bap adopt {answer.WhatIf.Id} --force` takes the what-if's values.");
        if (answer is { Plan: { } plan, PlanNote: "", ValidateOnly: false })
            context.Terminal.Tell($"`bap publish {plan.Id}` puts the draft in force.");
        return ExitCode.Done;
    }

    private static void WriteCsv(Csv csv, IEnumerable<WhatIfEdit> edits)
    {
        csv.Row("outcome", "subject", "field", "description");
        foreach (var edit in edits)
        {
            var outcome = AdoptionReport.NameOf(edit.Outcome);
            csv.Row(outcome, Csv.Text(edit.Subject), edit.Field, Csv.Text(edit.Description));
        }
    }
}
