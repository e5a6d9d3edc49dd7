using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Plans;
using Bap.Server.Storage;

namespace Bap.Server.WhatIfs;

/// <summary>Applies a what-if's edits to its original, and brings its plan over, in one transaction.</summary>
internal sealed class WhatIfAdopter(
    Database database, AdoptedPlans plans, PlanAssessor assessor, InstanceLog log, TimeProvider time)
{
    public V1.AdoptWhatIfResponse Adopt(V1.AdoptWhatIfRequest request)
    {
        if (request.ValidateOnly)
            return database.Read(sql => Adopt(sql, sql.FindInstance(request.InstanceId, "instance_id"), request));

        var answer = database.Write(sql =>
        {
            var id = sql.FindInstance(request.InstanceId, "instance_id");
            return sql.Once(id, request.RequestId, request, () => Adopt(sql, id, request));
        });
        answer.Plan = answer.Plan is { } plan ? assessor.Assess(plan) : null;
        return answer;
    }

    private static string OriginalIdOf(Sql sql, V1.Instance whatIf)
    {
        var source = whatIf.WhatIf ?? throw new PreconditionException(
            "instance_id", $"\"{whatIf.Name}\" is no what-if, so there is nothing to adopt it into");
        return WhatIfStore.Exists(sql, source.InstanceId)
            ? source.InstanceId
            : throw new PreconditionException(
                "instance_id", $"the original of \"{whatIf.Name}\", instance {source.InstanceId}, has been deleted");
    }

    private static V1.Instance Checked(V1.Instance merged, V1.Instance original)
    {
        // A call that has sailed keeps the terms that it had.
        var sailed = original.Ships.Where(ship => ship is { ActualEnd: not null, Terms.Window: not null })
            .ToDictionary(ship => ship.Id, ship => ship.Terms);
        foreach (var ship in merged.Ships.Where(ship => sailed.ContainsKey(ship.Id)))
            ship.Terms = sailed[ship.Id];

        try
        {
            return merged.Normalize(isPublished: original.InForce is not null);
        }
        catch (InvalidRequestException refusal)
        {
            var faults = refusal.Violations.Select(
                fault => $"the what-if's edits do not go with the original's: {fault.Description}");
            throw new PreconditionException([.. faults.Select(fault => new Violation("instance_id", fault))]);
        }
    }

    private static LogNote NoteOf(V1.AdoptWhatIfResponse answer, V1.Instance before, V1.Instance after)
    {
        var forced = answer.Edits.Any(edit => edit.Outcome == V1.EditOutcome.Forced) ? " with force" : "";
        return new(V1.LogKind.Adopted, $"adopted \"{answer.WhatIf.Name}\"{forced}: {EditSummary.Of(before, after)}");
    }

    private V1.AdoptWhatIfResponse Adopt(Sql sql, string whatIfId, V1.AdoptWhatIfRequest request)
    {
        var whatIf = Revisions.Load(sql, whatIfId, Revisions.Newest);
        var original = Revisions.Load(sql, OriginalIdOf(sql, whatIf), Revisions.Newest);
        var basis = WhatIfStore.LoadBase(sql, whatIfId);
        NewRowIds.Assign(basis, whatIf, original, new RowTable(sql, original.Id).UsedIds());
        var (merged, newBase, edits) = InstanceMerge.Of(
            new(basis.Content, basis.WithOriginalIds(whatIf), MergeBase.WithOwnValues(original)), request.Force);
        var content = Checked(merged, original);
        basis = basis with { Content = newBase };

        var answer = new V1.AdoptWhatIfResponse
        {
            WhatIf = Revisions.LoadSummary(sql, whatIfId),
            Edits = { edits },
            ValidateOnly = request.ValidateOnly,
        };
        if (!request.ValidateOnly)
        {
            WhatIfStore.SaveBase(sql, whatIfId, basis);
            if (WhatIfStore.Revise(sql, original.Id, original.Revision, content, time.GetUtcNow()))
                answer.Entry = log.Append(sql, Revised(), NoteOf(answer, original, content));
        }

        answer.Instance = Revised();
        plans.BringOver(sql, answer, content, basis);
        return answer;

        V1.Instance Revised() => Revisions.LoadSummary(sql, original.Id);
    }
}
