using System.CommandLine;
using System.Security.Cryptography;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class SolveCommand : SearchCommand
{
    private readonly Argument<string[]> sources = new(InstanceSource.Placeholder)
    {
        Description = $"{InstanceSource.Help}. Several make a batch",
        Arity = ArgumentArity.OneOrMore,
    };

    public SolveCommand(Terminal terminal, Interrupt interrupt)
        : base("solve", "Search for the cheapest plan and print it. Ctrl-C stops early", terminal, interrupt)
    {
        sources.CompletionSources.Add(InstanceSource.Complete);
        Add(sources);
        Option[] flags = [.. InstanceFlags.All, PlanFlags.Start, PlanFlags.DayByDay, SeedsFlag.Option, .. RunFlags];
        foreach (var flag in flags)
            Add(flag);
    }

    protected override Task<Instance> PrepareAsync(CommandContext context, CreateRunRequest request)
    {
        ReadPlanFlags(request, context.Args);
        return FindAsync(context, context.Args.GetRequiredValue(sources)[0]);
    }

    protected override async Task<ExitCode> RunAsync(CommandContext context)
    {
        var named = context.Args.GetRequiredValue(sources);
        var seeds = context.Args.GetValue(SeedsFlag.Option) ?? [];
        if (named.Length == 1 && seeds.Length == 0)
            return await base.RunAsync(context);
        return await RunBatchAsync(context, named, seeds);
    }

    private async Task<ExitCode> RunBatchAsync(CommandContext context, string[] named, long[] seeds)
    {
        var batchId = RandomNumberGenerator.GetHexString(12, lowercase: true);
        var template = new CreateRunRequest { Options = SearchFlags.Read(context.Args), BatchId = batchId };
        ReadPlanFlags(template, context.Args);
        if (seeds.Length > 0 && template.Options.HasSeed)
            throw new BadInputException("--seed and --seeds do not go together: keep one");
        if (named.Length > 1 && context.Args.GetValue(InstanceFlags.Name) is not null)
            throw new BadInputException("--name names one instance: leave it out for several");

        // Runs side by side use the cores best, and a seed then means the same on any machine.
        if (!template.Options.HasThreads)
            template.Options.Threads = 1;

        var instances = await FindAllAsync(context, named);
        List<CreateRunRequest> requests = [];
        if (seeds.Length == 0)
            requests.AddRange(instances.Select(instance => RequestFor(template, instance, seed: null)));

        // Seed by seed, so that every instance soon has a result, and a faulty one shows at once.
        foreach (var seed in seeds)
            requests.AddRange(instances.Select(instance => RequestFor(template, instance, seed)));

        var runner = new BatchRunner(context, batchId);
        return await runner.StartAsync(requests, Detaches(context), Interrupt.Token);
    }

    private static async Task<Instance> FindAsync(CommandContext context, string source)
    {
        var instance = await InstanceSource.FindAsync(context, source);
        StandingNotes.SuggestReplan(context, instance);
        return instance;
    }

    private static void ReadPlanFlags(CreateRunRequest request, ParseResult args)
    {
        request.Start = args.GetValue(PlanFlags.Start);
        request.Start?.DateOrder = ReadingFlags.Read(args).DateOrder;
        request.Options.DayByDay = args.GetValue(PlanFlags.DayByDay);
    }

    private static CreateRunRequest RequestFor(CreateRunRequest template, Instance instance, long? seed)
    {
        var request = new CreateRunRequest(template)
        {
            InstanceId = instance.Id,
            Revision = instance.Revision,
            RequestId = $"{Guid.NewGuid()}",
        };
        if (seed is not null)
            request.Options.Seed = seed.Value;
        return request;
    }

    /// <summary>Only the id and the revision of each distinct instance.</summary>
    /// <exception cref="BadInputException">With the faults of all the files, before any run is made.</exception>
    private static async Task<List<Instance>> FindAllAsync(CommandContext context, string[] named)
    {
        var found = new List<Instance>();
        var faults = new List<string>();
        foreach (var source in named.Distinct())
        {
            try
            {
                var instance = await FindAsync(context, source);
                found.Add(new() { Id = instance.Id, Revision = instance.Revision });
            }
            catch (BadInputException error)
            {
                faults.AddRange(error.Faults);
            }
        }

        if (faults.Count > 0)
            throw new BadInputException([.. faults.Distinct()]);
        return [.. found.Distinct()];
    }
}
