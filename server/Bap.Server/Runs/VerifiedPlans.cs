using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>
/// A run's first and best plans. The only way from a search's proposal to a plan that is stored or shown.
/// </summary>
internal sealed class VerifiedPlans(Checkpoint saved, RunSpec spec, TimeProvider time)
{
    private readonly V1.Run run = saved.Run;
    private readonly Instance instance = spec.Instance;

    // A search that goes on after a restart counts its plans from 1 again.
    private readonly int versionOffset = saved.Best?.Version ?? 0;

    public V1.Plan? First { get; private set; } = saved.First;

    public V1.Plan? Best { get; private set; } = saved.Best;

    /// <summary>Why a proposal was refused. After that, none is taken.</summary>
    public string? Failure { get; private set; }

    /// <summary>The id of the run that a plan's id belongs to, if it is a run's.</summary>
    public static string RunIdOf(string planId) => planId.Split('-')[0];

    public int VersionOf(Proposal proposal) => versionOffset + proposal.Version;

    /// <summary>Verifies the proposals that it has not seen yet.</summary>
    public void Update(Proposal first, Proposal best)
    {
        if (First is null && Verify(first) is { } start)
        {
            First = Describe(start, first.Version, V1.PlanOrigin.RunFirst);
            Best = Describe(start, first.Version, V1.PlanOrigin.RunBest);
        }

        if (VersionOf(best) > Best?.Version && Verify(best) is { } better)
            Best = Describe(better, VersionOf(best), V1.PlanOrigin.RunBest);
    }

    private Plan? Verify(Proposal proposal)
    {
        if (Failure is not null)
            return null;

        try
        {
            var plan = Verifier.Verify(instance, proposal.ListVisits());
            Failure = FaultIn(plan, proposal.Cost);
            return Failure is null ? plan : null;
        }
        catch (Exception exception)
        {
            // This fails the run, and not the call that happened to ask for the plan.
            Failure = $"the solver's plan cannot be verified: {exception.Message}";
            return null;
        }
    }

    private static string? FaultIn(Plan plan, V1.Cost claimedCost)
    {
        if (plan.BrokenRules is [var rule, ..])
            return $"the solver's plan breaks a rule: {rule.Description}";

        var cost = plan.Cost.ToMessage();
        return cost.Equals(claimedCost)
            ? null
            : $"the solver's cost, {Terms(claimedCost)}, is not the verifier's, {Terms(cost)}";
    }

    private V1.Plan Describe(Plan plan, int version, V1.PlanOrigin origin)
    {
        var message = plan.ToMessage(instance);
        message.Changes.AddRange(spec.Baseline?.ChangesOf(plan) ?? []);
        message.Id = $"{run.Id}-{(origin == V1.PlanOrigin.RunFirst ? "first" : "best")}";
        message.InstanceId = run.InstanceId;
        message.Revision = run.Revision;
        message.Origin = origin;
        message.RunId = run.Id;
        message.Version = version;
        message.BaseVersion = run.BaseVersion;
        message.HistoryEnd = spec.Basis.Earlier?.HistoryEnd;
        message.FrozenShipIds.AddRange(spec.FrozenShipIds);
        message.UpdateTime = time.GetUtcNow().ToMessage();
        return message;
    }

    private static string Terms(V1.Cost cost) => string.Join(" + ", cost.Amounts().Select(amount => $"{amount:N2}"));
}
