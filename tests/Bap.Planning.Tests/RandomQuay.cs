using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

/// <summary>Makes seeded instances with one quay, and valid plans for them.</summary>
internal static class RandomQuay
{
    /// <summary>A quay of a few metres on which every choice can be tried, with each ship pinned to a start.</summary>
    public static Instance Tiny(Random random)
    {
        var berth = Quay with
        {
            Length = random.Next(6, 10),
            Clearance = random.Next(2),
            BollardSpacing = random.Next(4) == 0 ? 2 : 1,
            Cranes = random.Next(2) * random.Next(3, 6),
            DepthStretches = random.Next(3) == 0 ? [new(10, SomeStretch())] : [],
            StretchClosures = random.Next(3) == 0 ? [new(SomePeriod(), SomeStretch())] : [],
        };
        if (berth.Cranes > 0 && random.Next(3) == 0)
            berth = berth with { CraneOutages = [new(SomePeriod(), FirstCrane: 2, LastCrane: 2)] };

        var ships = Enumerable.Range(1, random.Next(3, 5)).Select(number => Anna with
        {
            Id = $"{number}",
            Length = random.Next(2, 5),
            Draft = random.Next(9, 12),
            Handling = Hours(random.Next(2, 6)),
            CraneTimes = CraneHours((1, random.Next(4, 7)), (2, random.Next(2, 5))),
            PreferredPosition = random.Next(6),
            PinnedBerthId = berth.Id,
            PinnedStart = At(random.Next(8)),
        });
        return new([.. ships], [berth], new() { Gap = Hours(random.Next(2)) });

        Stretch SomeStretch()
        {
            var from = random.Next(5);
            return new(from, from + 1);
        }

        Interval SomePeriod()
        {
            var from = random.Next(10);
            return Between(from, from + 2);
        }
    }

    /// <summary>
    /// A plan that leaves little room: whenever a place is free, a ship is made that nearly fills it.
    /// </summary>
    public static (Instance Instance, List<Visit> Plan) Packed(Random random, int count, int metres, int cranes)
    {
        var berth = Quay with { Length = metres, Clearance = 15, Cranes = cranes };
        var empty = Of(berth);
        List<Ship> ships = [];
        List<Visit> plan = [];
        List<(Ship Ship, Visit Visit)> alongside = [];
        for (var now = At(0); ships.Count < count; now = alongside.Min(stay => stay.Visit.Departure))
        {
            alongside.RemoveAll(stay => stay.Visit.Departure <= now);
            for (var slot = 0; slot <= alongside.Count && ships.Count < count; slot++)
                TryFill(slot, now);
        }

        return (empty with { Ships = ships }, plan);

        void TryFill(int slot, Instant now)
        {
            var below = slot > 0 ? alongside[slot - 1].Visit.Placement : null;
            var above = slot < alongside.Count ? alongside[slot].Visit.Placement : null;
            var from = below is null ? 0 : below.Position!.Value + alongside[slot - 1].Ship.Length!.Value + 15;
            var room = (int)((above?.Position - 15 ?? metres) - from);
            var firstCrane = (below?.LastCrane ?? 0) + 1;
            var freeCranes = (above?.FirstCrane ?? cranes + 1) - firstCrane;
            var length = room > 370 ? random.Next(130, 370) : room - random.Next(40);
            if (length < 100 || (cranes > 0 && freeCranes < 1))
                return;

            var ship = Anna with
            {
                Id = $"{ships.Count + 1}",
                Length = length,
                Handling = Hours(random.Next(8, 30)),
                Moves = random.Next(3 * length, 7 * length),
                PreferredPosition = random.Next(metres - length),
            };
            var share = Math.Min(length / 60, 1 + (freeCranes * length / room));
            var placement = new Placement(berth.Id, now)
            {
                Position = from,
                Cranes = Math.Min(share, freeCranes),
                FirstCrane = cranes > 0 ? firstCrane : 0,
            };
            ships.Add(ship);
            plan.Add(VisitTiming.VisitAt(ship, berth, cranes > 0 ? placement : placement with { Cranes = 0 }, empty));
            alongside.Insert(slot, (ship, plan[^1]));
        }
    }

    /// <summary>Whether any positions and cranes keep all pinned starts, by trying them all.</summary>
    public static bool PinsFit(Instance instance)
    {
        var berth = instance.Berths[0];
        var choices = instance.Ships.Select(ship => ValidAlone(ship).ToList()).ToList();
        return Extends(choices);

        IEnumerable<Visit> ValidAlone(Ship ship) =>
            from position in Enumerable.Range(0, (int)(berth.Length - ship.Length)!.Value + 1)
            from mode in HandlingModes.Of(ship, berth)
            from first in mode.Cranes == 0 ? [0] : Enumerable.Range(1, berth.Cranes - mode.Cranes + 1)
            let placement = ship.FixedPlacement! with { Position = position, Cranes = mode.Cranes, FirstCrane = first }
            let visit = VisitTiming.VisitAt(ship, berth, placement, instance)
            where (instance with { Ships = [ship] }).Verify(visit).BrokenRules.Count == 0
            select visit;

        bool Extends(List<List<Visit>> open) => open.Count == 0 || (open.TrueForAll(left => left.Count > 0)
            && open[0].Exists(visit => Extends(open[1..].ConvertAll(left => ClearOf(visit, left)))));

        List<Visit> ClearOf(Visit visit, List<Visit> others) =>
            others.FindAll(other => !Conflict(instance, visit, other));
    }

    /// <summary>The rules for two visits to the quay, stated for a pair.</summary>
    public static bool Conflict(Instance instance, Visit one, Visit other)
    {
        var gap = instance.Settings.Gap;
        if (one.Start >= other.Departure + gap || other.Start >= one.Departure + gap)
            return false;

        var (lower, upper) = one.Placement.Position < other.Placement.Position ? (one, other) : (other, one);
        var length = instance.Ships.First(ship => ship.Id == lower.ShipId).Length;
        if (lower.Placement.Position + length + instance.Berths[0].Clearance > upper.Placement.Position)
            return true;
        return one.Start < other.WorkEnd
            && other.Start < one.WorkEnd
            && one.Placement.Cranes * other.Placement.Cranes > 0
            && lower.Placement.LastCrane >= upper.Placement.FirstCrane;
    }
}
