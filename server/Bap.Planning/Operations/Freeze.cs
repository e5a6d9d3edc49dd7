using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Pins the ships that were planned to berth soon, as far as they can keep their place and time.</summary>
/// <remarks>
/// A ship that is held up by a few minutes keeps its turn, and may hold up the next as much. Otherwise the ships
/// behind it would stay put, and it would wait for all of them.
/// </remarks>
public sealed class Freeze
{
    private readonly Instance original;
    private readonly Dictionary<string, Ship> frozen = [];

    /// <param name="withPast">With its <c>Now</c>, and with complete facts.</param>
    /// <param name="length">With 0, no ship is frozen.</param>
    public Freeze(Instance withPast, IEnumerable<Visit> planned, Duration length)
    {
        original = withPast;
        if (length == Duration.Zero)
            return;

        List<Candidate> candidates =
        [
            .. from visit in planned
               where withPast.Now <= visit.Start + LongestSlip && visit.Start < withPast.Now + length
               join ship in withPast.CallingShips on visit.ShipId equals ship.Id
               join berth in withPast.Berths on visit.BerthId equals berth.Id
               where ship.FixedStart is null && MayLieAt(ship, berth, visit.Placement.Position)
               orderby visit.Start
               select new Candidate(ship, berth, visit.Placement),
        ];

        // A ship keeps its number of cranes if it can, since that keeps its departure too.
        KeepWhatFits([.. candidates.Where(HasUsableCranes).Select(WithItsCranes)]);
        KeepWhatFits([.. candidates.Where(candidate => !frozen.ContainsKey(candidate.Ship.Id)).Select(Pinned)]);
    }

    public static Duration LongestSlip => AttentionFinder.Tolerance;

    public Instance Instance => With([]);

    /// <summary>In the order of the instance.</summary>
    public IReadOnlyList<string> ShipIds => [.. original.Ships.Select(ship => ship.Id).Where(frozen.ContainsKey)];

    private static bool HasUsableCranes(Candidate candidate) =>
        !HandlingModes.DependsOnCranes(candidate.Ship, candidate.Berth)
        || HandlingModes.Of(candidate.Ship, candidate.Berth).Any(mode => mode.Cranes == candidate.Placement.Cranes);

    private static Ship WithItsCranes(Candidate candidate) =>
        HandlingModes.DependsOnCranes(candidate.Ship, candidate.Berth)
            ? Pinned(candidate) with { MinCranes = candidate.Placement.Cranes, MaxCranes = candidate.Placement.Cranes }
            : Pinned(candidate);

    private static Ship Pinned(Candidate candidate) => candidate.Ship with
    {
        PinnedBerthId = candidate.Berth.Id,
        PinnedStart = candidate.Placement.Start,
        PinnedPosition = candidate.Berth.IsContinuous ? candidate.Placement.Position : null,
    };

    /// <summary>The freeze's pins replace the ship's own, and so must satisfy them.</summary>
    private bool MayLieAt(Ship ship, Berth berth, decimal? position) =>
        original.CanServe(berth, ship)
        && (!berth.IsContinuous || (position is { } metre && Positions.WhyNot(ship, berth, metre) is null));

    /// <summary>Keeps each ship in turn if it fits with those before. Halving spares a check for each.</summary>
    private void KeepWhatFits(List<Ship> pinned)
    {
        if (pinned.Count == 0)
            return;

        if (Fit(pinned))
        {
            pinned.ForEach(ship => frozen.Add(ship.Id, ship));
        }
        else if (pinned.Count > 1)
        {
            KeepWhatFits(pinned[..(pinned.Count / 2)]);
            KeepWhatFits(pinned[(pinned.Count / 2)..]);
        }
        else if (Slipped(pinned[0]).FirstOrDefault(ship => Fit([ship])) is { } later)
        {
            frozen.Add(later.Id, later);
        }
    }

    /// <summary>The ship at each moment soon after its start at which something stops holding it up.</summary>
    private IEnumerable<Ship> Slipped(Ship ship)
    {
        var settings = original.Settings;
        var berth = original.Berths.First(one => one.Id == ship.PinnedBerthId);
        var others = Pins.Arrange(Instance).Where(visit => visit.BerthId == berth.Id).ToList();
        Instant[] moments =
        [
            original.Now!.Value,
            ship.EffectiveArrival(settings.Zone),
            .. others.Select(visit => visit.WorkEnd),
            .. others.Select(visit => visit.Departure + settings.Gap),
            .. settings.NoMovements.Concat(berth.Closures).Select(period => period.End),
            .. berth.StretchClosures.Select(closure => closure.Period.End),
            .. berth.CraneOutages.Select(outage => outage.Period.End),
        ];
        return moments.Where(moment => ship.PinnedStart < moment && moment <= ship.PinnedStart + LongestSlip)
            .Distinct()
            .Order()
            .Select(moment => ship with { PinnedStart = moment });
    }

    private bool Fit(List<Ship> pinned) => Pins.Check(With(pinned)).Count == 0;

    private Instance With(List<Ship> more)
    {
        var pinned = frozen.Values.Concat(more).ToDictionary(ship => ship.Id);
        return original with { Ships = [.. original.Ships.Select(ship => pinned.GetValueOrDefault(ship.Id, ship))] };
    }

    private sealed record Candidate(Ship Ship, Berth Berth, Placement Placement);
}
