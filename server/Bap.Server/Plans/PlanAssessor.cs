using System.Diagnostics.CodeAnalysis;
using Bap.Planning.Advice;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Runs;
using Bap.Server.Storage;

namespace Bap.Server.Plans;

/// <summary>
/// Gives every plan that leaves the server its verdict and its standing, and says if it is outdated. None of that is
/// stored, because it changes with later runs, edits and publications.
/// </summary>
/// <remarks>
/// A run that is passed in is changed in place. A plan is always copied, since a live run shares its own. A re-plan's
/// <i>past</i> is its <c>now</c> and the visits that had begun by then; a bound holds only for plans with the same
/// past.
/// </remarks>
internal sealed class PlanAssessor(
    InstanceStore instances,
    PlanStore store,
    PublicationStore publications,
    RunRepository runs,
    PlanLoader plans,
    Situations situations,
    KnownBounds bounds)
{
    /// <summary>For a run whose plan has its visits.</summary>
    public V1.Run Assess(V1.Run run)
    {
        if (run.Plan is not null)
            run.Plan = AssessWithVisits(run.Plan, run);
        return WithProgressVerdict(run);
    }

    /// <summary>For a plan with its visits.</summary>
    public V1.Plan Assess(V1.Plan plan) =>
        AssessWithVisits(plan, plan.RunId is "" ? null : runs.GetListed(plan.RunId));

    public LoadedPlan Assess(LoadedPlan loaded)
    {
        var run = loaded.Run is null ? null : Assess(loaded.Run.Clone());
        var message = IsBestOf(run, loaded.Message) && loaded.Message.Publication is null
            ? run.Plan
            : AssessWithVisits(loaded.Message, run);
        return loaded with { Message = message, Run = run };
    }

    /// <summary>For the runs of a list, whose plans are summaries.</summary>
    public IEnumerable<V1.Run> AssessListed(IEnumerable<V1.Run> listed)
    {
        foreach (var (run, revision) in WithRevisions(listed, run => (run.InstanceId, run.Revision)))
        {
            if (run.Plan is not null)
                run.Plan = AssessSummary(run.Plan, run, revision);
            yield return WithProgressVerdict(run);
        }
    }

    /// <summary>For the summaries of a list. One that has been deleted meanwhile may be left out.</summary>
    public IEnumerable<V1.Plan> AssessListed(IEnumerable<V1.Plan> listed)
    {
        foreach (var (plan, revision) in WithRevisions(listed, plan => (plan.InstanceId, plan.Revision)))
        {
            // A person's plan may break rules, which its summary does not show.
            if (plan.RunId is not "")
                yield return AssessSummary(plan, runs.GetListed(plan.RunId), revision);
            else if (store.Find(plan.Id) is { } whole)
                yield return AssessSummary(whole, run: null, revision);
        }
    }

    private static bool IsBestOf([NotNullWhen(true)] V1.Run? run, V1.Plan plan) =>
        run?.Plan is { } best && best.Id == plan.Id && best.Version == plan.Version;

    private static V1.Run WithProgressVerdict(V1.Run run)
    {
        var scope = Verdicts.ScopeOf(run, hasPast: run.Plan?.Now is not null);
        int? olderRevision = run.Plan?.Outdated is null ? null : run.Revision;
        run.Progress = run.Progress.WithVerdict(scope, olderRevision);
        return run;
    }

    private V1.Plan AssessWithVisits(V1.Plan plan, V1.Run? run)
    {
        var revision = Find(plan.InstanceId, plan.Revision);
        var assessed = new V1.Plan(plan) { Verdict = VerdictOf(plan, run, revision) };
        SetStanding(assessed, revision);
        try
        {
            // Release 0.1.0 stored no figures.
            if (plan.Figures is null)
            {
                var loaded = plans.Load(plan, run);
                assessed.Figures = Figures.Of(loaded.Plan, loaded.Instance).ToMessage();
            }

            if (revision.Newest > plan.Revision && revision.InForce is not null)
                assessed.Outdated = RevisionCheck.Check(situations.WithOwnPast(plan, revision.Newest));
            else if (revision.Newest > plan.Revision)
                assessed.Outdated = RevisionCheck.Check(plan, Get(revision.Newest), () => Get(plan.Revision));
        }
        catch (NotFoundException)
        {
            // The instance has just been deleted. The watchers of its runs still get their results.
        }

        return assessed;

        V1.Instance Get(int number) => instances.Get(plan.InstanceId, number, "plan_id");
    }

    private V1.Plan AssessSummary(V1.Plan plan, V1.Run? run, RevisionFacts revision)
    {
        var assessed = plan.Summary();
        assessed.Verdict = VerdictOf(plan, run, revision);
        assessed.Outdated = revision.Newest > plan.Revision ? RevisionCheck.Unchecked(plan, revision.Newest) : null;
        SetStanding(assessed, revision);
        return assessed;
    }

    private void SetStanding(V1.Plan plan, RevisionFacts revision)
    {
        // A baseline is not stored, and so it cannot be published.
        if (revision.InForce is not { } inForce || plan.Origin == V1.PlanOrigin.Baseline)
            return;

        plan.Publication ??= publications.LastOf(plan.Id);
        plan.Standing = plan.Publication switch
        {
            null => V1.Standing.Draft,
            _ when instances.IsWhatIf(plan.InstanceId) => V1.Standing.WhatIf,
            { Version: var version } when version < inForce.Version => V1.Standing.Superseded,
            _ => V1.Standing.InForce,
        };
    }

    private V1.Verdict VerdictOf(V1.Plan plan, V1.Run? run, RevisionFacts revision)
    {
        // The scope is the set of plans that the bound holds for.
        var scope = Verdicts.ScopeOf(hasPast: plan.Now is not null);
        if (plan.BrokenRules.Count > 0)
            return Verdicts.OfBrokenPlan(plan.BrokenRules.Count, scope);

        var bound = bounds.PastOf(plan) is { } past ? revision.BoundsByPast.GetValueOrDefault(past) : 0;

        // The run's own bound is not among the known ones while it goes on, or if it charges for moving ships.
        if (IsBestOf(run, plan) && run.State != V1.RunState.Failed && run.LowerBound > bound)
        {
            bound = run.LowerBound;
            scope = Verdicts.ScopeOf(run, hasPast: plan.Now is not null);
        }

        int? olderRevision = revision.Newest > plan.Revision ? plan.Revision : null;
        return Verdicts.Of(plan.Cost.Total, bound, scope, olderRevision);
    }

    /// <summary>Looks each revision up once, however many items share it.</summary>
    private IEnumerable<(T Item, RevisionFacts Revision)> WithRevisions<T>(
        IEnumerable<T> items, Func<T, (string InstanceId, int Revision)> keyOf)
    {
        Dictionary<(string, int), RevisionFacts> found = [];
        foreach (var item in items)
        {
            var key = keyOf(item);
            if (!found.ContainsKey(key))
                found[key] = Find(key.InstanceId, key.Revision);
            yield return (item, found[key]);
        }
    }

    private RevisionFacts Find(string instanceId, int revision) =>
        new(instances.NewestRevision(instanceId), publications.InForce(instanceId), bounds.Of(instanceId, revision));

    /// <param name="Newest">The instance's newest revision, or 0 if it is not stored.</param>
    /// <param name="BoundsByPast">
    /// The best known bounds, under the keys that <see cref="KnownBounds"/> gives to pasts.
    /// </param>
    private sealed record RevisionFacts(int Newest, V1.Publication? InForce, Dictionary<string, double> BoundsByPast);
}
