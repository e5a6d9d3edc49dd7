using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

internal sealed class PublishCommand : ClientCommand
{
    private readonly Argument<string> target = PlanCommand.Target();
    private readonly Option<string> note = new("--note") { HelpName = "TEXT", Description = "What to say about it" };

    private readonly Option<bool> force = new("--force")
    {
        Description = "Even if it breaks a rule, lacks a ship, or a newer version has come since it was begun",
    };

    public PublishCommand(Terminal terminal)
        : base("publish", "Make a plan the one in force, as its instance's next version", terminal)
    {
        Add(target);
        Add(note);
        Add(force);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var request = new PublishPlanRequest
        {
            PlanId = context.Args.GetValue(target) ?? await context.NewestRunIdAsync(),
            Note = context.Args.GetValue(note) ?? "",
            Force = context.Args.GetValue(force),
            RequestId = RetriedWrite.NewRequestId(),
        };

        // Fetched first, so that nothing can fail between publishing and saying so.
        var plan = await context.FindPlanAsync(request.PlanId);
        var instance = (await context.GetClockAsync(plan.InstanceId)).Instance;
        var newerByHand = context.Args.GetValue(target) is null ? await NewerPlanByHandAsync(context, plan) : null;

        var publication = await PublishAsync(context, request, plan, instance);
        var clock = new PortClock(instance.Settings);
        context.Print(
            publication,
            page => WriteTable(page, publication, instance, clock),
            csv => WriteCsv(csv, publication, clock));
        if (context.Format == Format.Table && publication.Version > 1)
            context.Terminal.Tell($"`bap changes {InstanceArgument.KeyOf(instance)}` lists what has changed.");
        if (newerByHand is not null)
        {
            context.Terminal.Tell("bap: warning: that was your newest run. A plan by hand is newer, and stays a draft: "
                + $"`bap show {newerByHand.Id}`");
        }

        return ExitCode.Done;
    }

    private static async Task<Plan?> NewerPlanByHandAsync(CommandContext context, Plan ofRun)
    {
        var newest = await context.Server.Plans.ListPlansAsync(new() { InstanceId = ofRun.InstanceId, PageSize = 1 });
        return newest.Plans.FirstOrDefault(plan => plan is { Origin: PlanOrigin.Planner, Publication: null });
    }

    private static async Task<Publication> PublishAsync(
        CommandContext context, PublishPlanRequest request, Plan plan, Instance instance)
    {
        try
        {
            return await context.WriteAsync(() => context.Server.Operations.PublishPlanAsync(request));
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.FailedPrecondition or StatusCode.Aborted)
        {
            var reasons = error.Violations().Select(fault => fault.Description).DefaultIfEmpty(error.Status.Detail);
            if (instance.WhatIf is not null || await IsSearchingAsync(context, plan))
                throw new BadInputException([.. reasons]);

            // Planning again from a draft keeps what was done to it, unless a colleague's version has overtaken it.
            var key = InstanceArgument.KeyOf(instance);
            var wayOn = error.StatusCode == StatusCode.Aborted
                ? $"see `bap changes {key}`, and plan again with `bap replan {key}`"
                : $"plan again with `bap replan {plan.Id}`";
            throw new BadInputException([.. reasons, $"nothing was published: {wayOn}, or add --force"]);
        }
    }

    /// <summary>Neither force nor a re-plan helps then, and the server's reason says what does.</summary>
    private static async Task<bool> IsSearchingAsync(CommandContext context, Plan plan) =>
        plan.RunId is not "" && await RunLookup.TryFindRunAsync(context, plan.RunId) is { EndTime: null };

    private static void WriteTable(Page page, Publication publication, Instance instance, PortClock clock)
    {
        page.Facts(
            StyledText.Strong(instance.Name),
            StyledText.Good($"version {publication.Version} is in force"),
            StyledText.Quiet($"plan {publication.PlanId}"));
        page.Sentence(StandingText.Credit(publication, clock));
        foreach (var reason in publication.Overridden)
            page.Sentence(StyledText.Alarm(reason), lead: "forced: ");
    }

    private static void WriteCsv(Csv csv, Publication publication, PortClock clock)
    {
        csv.Row("instance_id", "version", "plan_id", "revision", "published", "author", "note", "overridden");
        csv.Row(
            publication.InstanceId,
            $"{publication.Version}",
            publication.PlanId,
            $"{publication.Revision}",
            Csv.Time(publication.PublishTime, clock),
            Csv.Text(publication.Author),
            Csv.Text(publication.Note),
            Csv.Text(string.Join("; ", publication.Overridden)));
    }
}
