using System.Globalization;
using Bap.Server.Errors;
using Bap.Server.Runs;
using Bap.Server.Storage;

namespace Bap.Server.Plans;

/// <summary>Finds the plan that a request names: by its id, its run, its instance, a version or its name.</summary>
internal sealed class PlanKeys(
    RunRepository runs, InstanceStore instances, PlanStore plans, PublicationStore publications)
{
    /// <summary>
    /// The whole name of a published instance goes before the start of an id. A plan that is named as a version has
    /// that <c>Publication</c>.
    /// </summary>
    /// <param name="field">Where the request holds the key.</param>
    public V1.Plan Get(string key, string field)
    {
        if (key is "")
            throw new InvalidRequestException(field, $"{field} is required, to name the plan");
        if (publications.PublishedInstancesCalled(key).Count > 0)
            return InForce(FindInstance(key, field));

        var at = key.LastIndexOf('@');
        if (at > 0 && int.TryParse(key.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return PlanOf(publications.Get(FindInstance(key[..at], field), number));

        try
        {
            return runs.GetPlan(key);
        }
        catch (NotFoundException)
        {
            if (NewestNamed(key, field) is { } named)
                return named;
            if (TryFindInstance(key) is { } instance)
                return InForce(instance);
            throw;
        }
    }

    /// <exception cref="PreconditionException">Nothing is published.</exception>
    public V1.Plan InForce(V1.Instance instance) => PlanOf(instance.InForce ?? throw new PreconditionException(
        "plan_id", $"\"{instance.Name}\" has no plan in force; publish one, or name a run or a plan"));

    private V1.Plan PlanOf(V1.Publication publication)
    {
        var plan = plans.Get(publication.PlanId);
        plan.Publication = publication;
        return plan;
    }

    private V1.Plan? NewestNamed(string name, string field)
    {
        var named = plans.Named(name).DistinctBy(plan => plan.InstanceId).ToList();
        return named switch
        {
            [] => null,
            [var newest] => plans.Get(newest.Id),
            _ => throw new InvalidRequestException(
                field, $"plans of {named.Count} instances are called \"{name}\"; give an id, such as {named[0].Id}"),
        };
    }

    /// <summary>Of several instances with one name, only a published one can be meant.</summary>
    private V1.Instance FindInstance(string key, string field) =>
        instances.GetSummary(publications.PublishedInstancesCalled(key) is [var id] ? id : key, field);

    private V1.Instance? TryFindInstance(string key)
    {
        try
        {
            return instances.GetSummary(key, "plan_id");
        }
        catch (RefusalException refusal) when (refusal is NotFoundException or InvalidRequestException)
        {
            return null;
        }
    }
}
