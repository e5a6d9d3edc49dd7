using Bap.Formats;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Reads files into a new instance, or into a new revision of a stored one.</summary>
internal sealed class Imports(InstanceStore store, Situations situations, TerminalClock clock, TimeProvider time)
{
    private const string KeyField = "instance_id";

    public V1.ImportInstanceResponse Import(V1.ImportInstanceRequest request)
    {
        var import = request.ToDomain();
        return request.InstanceId is "" ? Create(request, import) : Revise(request, import);
    }

    private static void SaveTerminalPlan(Sql sql, V1.Instance stored, V1.ImportInstanceResponse response)
    {
        if (response.TerminalPlan is { } plan)
            response.TerminalPlan = PlanStore.SaveImported(sql, stored, plan);
    }

    private static ImportResult Read(ImportRequest import, V1.ImportInstanceRequest request)
    {
        // A workbook may bring a tide table of its own.
        var result = Importer.Import(import);
        return request.NoTides && result.Instance is { } instance
            ? result with { Instance = instance with { Tides = TideTable.Empty } }
            : result;
    }

    private static V1.DifferenceKind TidesDifference(V1.Instance before, V1.Instance after)
    {
        if (before.Tides.Equals(after.Tides))
            return V1.DifferenceKind.Unspecified;
        if (before.Tides.Count == 0)
            return V1.DifferenceKind.Added;
        return after.Tides.Count == 0 ? V1.DifferenceKind.Removed : V1.DifferenceKind.Changed;
    }

    private static string NameOf(V1.InputFile file) =>
        string.Concat(Path.GetFileNameWithoutExtension(file.Name).Take(Limits.TextLength));

    private V1.ImportInstanceResponse Create(V1.ImportInstanceRequest request, ImportRequest import)
    {
        var result = Read(import, request);
        var response = Respond(request, result, result.Name ?? NameOf(request.Ships));
        if (request.ValidateOnly)
            return response;
        if (!result.KnowsBerths && request is { Berths: null, HasBerthCount: false })
        {
            throw new InvalidRequestException(
                "berths", $"{request.Ships.Name} needs berths; give a table of them, or a count");
        }

        response.Instance = store.Create(
            response.Instance, request.RequestId, request.ReuseIdentical,
            (sql, stored) => SaveTerminalPlan(sql, stored, response), request,
            ImportSummary.OfNew(request, response.Instance));
        return response;
    }

    private V1.ImportInstanceResponse Revise(V1.ImportInstanceRequest request, ImportRequest import)
    {
        if (request.ValidateOnly)
        {
            var (newest, used) = store.Peek(request.InstanceId, KeyField, request.Etag);
            return ReadOver(newest, used);
        }

        // It stays empty for a retry, which the store answers without reading the files again.
        var response = new V1.ImportInstanceResponse();
        var summary = "";
        var revised = store.Revise(
            request.InstanceId, KeyField, request.Etag, request.RequestId,
            (newest, used) =>
            {
                response = ReadOver(newest, used);
                summary = ImportSummary.Of(request, newest, response);
                return response.Instance;
            },
            (sql, stored) => SaveTerminalPlan(sql, stored, response), request, guardsEveryRow: true,
            note: () => new(V1.LogKind.Imported, summary));
        response.Instance = revised;
        return response;

        V1.ImportInstanceResponse ReadOver(V1.Instance newest, UsedIds used)
        {
            var existing = newest.ToDomain();
            var inForce = newest.InForce is null
                ? null
                : situations.InForce(newest, newest.Revision, clock.Now(newest.Settings));
            var overStored = import with
            {
                Existing = request.NoTides ? existing with { Tides = TideTable.Empty } : existing,
                Settings = existing.Settings,
                InForce = inForce?.Situation,
                HistoryEnd = inForce?.Stored.HistoryEnd.ToDomain(),
                NewBerthId = new Numbering(used.Berths).Nth,
                NewShipId = new Numbering(used.Ships).Nth,
                NewServiceId = new Numbering(used.Services).Nth,
            };
            var outcome = Respond(request, Read(overStored, request), newest.Name, overStored.HistoryEnd);
            outcome.BaseEtag = newest.Etag;
            if (outcome.Instance is { } revision)
                outcome.TidesDifference = TidesDifference(newest, revision);
            return outcome;
        }
    }

    /// <summary>The response lacks the instance only with <c>validate_only</c>.</summary>
    private V1.ImportInstanceResponse Respond(
        V1.ImportInstanceRequest request, ImportResult result, string defaultName, Instant? historyEnd = null)
    {
        if (!request.ValidateOnly)
            InvalidRequestException.ThrowIfAny([.. result.Faults.Select(fault => fault.ToViolation(request))]);

        var response = result.ToMessage(request.Name is "" ? defaultName : request.Name);
        if (result.Instance is not { } instance)
            return response;

        if (request.IncludeShipTable)
            response.ShipTable = Exporter.ShipCells(instance).ToMessage();
        if (result.TerminalPlan.Count > 0)
        {
            var recent = instance with { Ships = [.. instance.Ships.Where(ship => !(ship.ActualEnd <= historyEnd))] };
            var plan = Verifier.Verify(recent, result.TerminalPlan).ToMessage(recent);
            plan.HistoryEnd = historyEnd?.ToMessage();
            plan.Origin = V1.PlanOrigin.Imported;
            plan.UpdateTime = time.GetUtcNow().ToMessage();
            response.TerminalPlan = plan;
        }

        return response;
    }
}
