using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Services;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Instances;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>Says where and when one more ship could berth. It stores nothing.</summary>
internal sealed class ShipFitter(InstanceStore instances, FitBases bases, TerminalClock clock, TimeProvider time)
{
    private const string DefaultName = "Extra call";

    // From the start of the call. It leaves time to verify the slots, and for a command to start and to print them.
    private static readonly TimeSpan SearchTime = TimeSpan.FromMilliseconds(350);

    public V1.FindSlotsResponse FindSlots(V1.FindSlotsRequest request)
    {
        using var deadline = new CancellationTokenSource(SearchTime, time);
        if (request.Ship is null)
            throw new InvalidRequestException("ship", "ship is required");

        var summary = instances.GetSummary(request.InstanceId, "instance_id");
        var now = clock.Now(summary.Settings);
        var basis = bases.For(summary, request.PlanId, now);
        var settings = basis.Instance.Settings;

        List<Violation> violations = [];
        var read = new FieldReader(violations, "");
        var ship = ReadShip(request.Ship, basis.Instance, now, violations);
        var latestStart = read.PlannableMoment("latest_start", request.LatestStart);
        if (latestStart < ship.Arrival)
            read.Refuse("latest_start", $"must not be before the arrival, {settings.Text(ship.Arrival)}");
        var freeze = read.Time("freeze", request.Freeze);
        if (ValueRules.Time(freeze) is { } badFreeze)
            read.Refuse("freeze", badFreeze);
        InvalidRequestException.ThrowIfAny(violations);

        // A line-up that is not published may be of any year, so now counts there only if the request counts from it.
        var nowCounts = summary.InForce is not null || request.Ship.Arrival is null || freeze > Duration.Zero;
        var search = new SlotSearch(basis.Instance, basis.Plan, ship)
        {
            FrozenUntil = nowCounts ? now + (freeze ?? settings.Freeze) : Instant.MinValue,
            Deadline = deadline.Token,
        };
        var slots = search.Find(latestStart);
        return new()
        {
            Slots = { slots.Select(slot => slot.ToMessage(basis.Plan)) },
            NoSlotReason = slots.Count > 0 ? "" : WhyNoSlot(search, ship, basis.Instance, latestStart),
            Ship = (ship with { Id = "" }).ToMessage(),
            Instance = summary,
            Plan = basis.Source,
            Draft = basis.Draft,
            Attention = { basis.Faults.Select(OperationsMapping.ToMessage) },
        };
    }

    private static Ship ReadShip(V1.Ship asked, Instance instance, Instant now, List<Violation> violations)
    {
        var read = new FieldReader(violations, "ship.");
        var own = new V1.Ship(asked)
        {
            Id = new Numbering(instance.Ships.Select(other => other.Id)).Nth(0),
            Name = string.IsNullOrWhiteSpace(asked.Name) ? DefaultName : asked.Name,
            Arrival = asked.Arrival ?? now.ToMessage(),
        }.ToDomain(read);
        if (own.HasBerthed)
            read.Refuse("actual_start", "must be absent, since the ship has yet to berth");
        if (own.PinnedStart is not null)
            read.Refuse("pinned_start", "must be absent, since the start is what is asked for");
        if (own.Status != ShipStatus.Expected)
            read.Refuse("status", "must be expected");
        InvalidRequestException.ThrowIfAny(violations);

        var services = new ServiceValues(instance.Services, instance.Settings.Zone, keepsSailed: false);
        var ship = services.Apply(own);
        if (ship is { Service: { } service, UsualHandling: null, BerthHandlings.Count: 0 })
        {
            var fault = services.Knows(service) ? "gives no workload" : "is no service of this instance";
            throw new InvalidRequestException("ship.service", $"\"{service}\" {fault}; give a handling or moves");
        }

        // With the others, since it is their costs together that may be too large to count.
        var faults = Replanning.Faults(instance with { Ships = [ship, .. instance.Ships] });
        foreach (var fault in faults.Where(fault => fault.Index == 0))
            read.Refuse(fault.Field, fault.Message);
        if (violations.Count == 0 && Pins.Check(instance with { Ships = [ship] }) is [var pin, ..])
            violations.Add(new("ship.pinned_berth_id", pin.Description));
        return ship;
    }

    private static string WhyNoSlot(SlotSearch search, Ship ship, Instance instance, Instant? latestStart)
    {
        if (BerthFit.WhyUnserved(ship, instance) is { } reason)
            return $"No berth can serve it: {reason}.";
        if (latestStart is not { } latest || search.FirstFreeStart() is not { } first)
            return "No berth is ever free for it.";

        var settings = instance.Settings;
        return $"No slot was found by {settings.Text(latest)}. The first that moves nobody is {settings.Text(first)}.";
    }
}
