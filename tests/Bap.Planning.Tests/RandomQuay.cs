using Bap.Planning.Model;
using Bap.Planning.Rules;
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

        var ships = Enumerable.Range(1, random.Next(3, 6)).Select(number => Anna with
        {
            Id = $"{number}",
            Length = random.Next(2, 5),
            Draft = random.Next(9, 12),
            Handling = Hours(random.Next(2, 6)),
            CraneTimes = new Dictionary<int, Duration> { [1] = Hours(random.Next(4, 7)), [2] = Hours(random.Next(2, 5)) },
            PreferredPosition = random.Next(6),
            PinnedBerthId = berth.Id,
            PinnedStart = At(random.Next(10)),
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

    /// <summary>A queue of ships, each of which berths as soon as some place and cranes are free.</summary>
    public static (Instance Instance, List<Visit> Plan) Packed(Random random, int ships, int metres, int cranes)
    {
        var berth = Quay with { Length = metres, Clearance = 15, BollardSpacing = 5, Cranes = cranes };
        var calls = Enumerable.Range(1, ships).Select(number => Anna with
        {
            Id = $"{number}",
            Length = random.Next(120, 370),
            Handling = Hours(random.Next(8, 30)),
            Moves = random.Next(500, 2500),
            PreferredPosition = random.Next(metres - 300),
        });
        var instance = new Instance([.. calls], [berth], new() { Gap = Hours(0.5) });
        var space = new Space(instance);
        List<Visit> plan = [];
        List<Visit> alongside = [];
        var now = At(0);
        foreach (var ship in instance.Ships)
        {
            alongside.RemoveAll(other => other.Departure + instance.Settings.Gap <= now);
            var starts = alongside.SelectMany(other => (Instant[])[other.WorkEnd, other.Departure + instance.Settings.Gap]);
            var visit = starts.Where(start => start > now).Append(now).Order().SelectMany(start => FreeAt(ship, start)).First();
            now = visit.Start;
            plan.Add(visit);
            alongside.Add(visit);
        }

        return (instance, plan);

        IEnumerable<Visit> FreeAt(Ship ship, Instant start)
        {
            var others = alongside.FindAll(other => other.Departure + instance.Settings.Gap > start);
            var highest = metres - ship.Length!.Value;
            var flush = others.SelectMany(other => (decimal[])
            [
                other.Placement.Position!.Value + instance.Ships[int.Parse(other.ShipId) - 1].Length!.Value + 19,
                other.Placement.Position!.Value - ship.Length.Value - 15,
            ]);
            return
                from edge in flush.Append(0).Append(highest).OrderBy(_ => random.Next())
                let position = Math.Floor(edge / 5) * 5
                where position >= 0 && position <= highest
                let open = new Visit(ship.Id, new Placement(berth.Id, start) { Position = position }, start, start)
                where !others.Exists(other => space.IsShared(other, open))
                let working = others.Where(other => other.WorkEnd > start).Select(other => other.Placement)
                let lowest = working.Where(other => other.Position < position).Max(other => (int?)other.LastCrane) + 1 ?? 1
                let last = working.Where(other => other.Position > position).Min(other => (int?)other.FirstCrane) - 1 ?? cranes
                from mode in HandlingModes.Of(ship, berth).OrderByDescending(mode => mode.Cranes + random.Next(3))
                where mode.Cranes == 0 || lowest + mode.Cranes - 1 <= last
                let first = random.Next(2) == 0 ? lowest : last - mode.Cranes + 1
                let placement = open.Placement with { Cranes = mode.Cranes, FirstCrane = cranes == 0 ? 0 : first }
                select VisitTiming.VisitAt(ship, berth, placement, instance);
        }
    }

    /// <summary>Whether any positions and cranes keep all pinned starts, by trying them all.</summary>
    public static bool PinsFit(Instance instance)
    {
        var berth = instance.Berths[0];
        var choices = instance.Ships.Select(ship => ValidAlone(ship).ToList()).ToList();
        return Extends([]);

        IEnumerable<Visit> ValidAlone(Ship ship) =>
            from position in Enumerable.Range(0, (int)berth.Length!.Value)
            from mode in HandlingModes.Of(ship, berth)
            from first in mode.Cranes == 0 ? [0] : Enumerable.Range(1, berth.Cranes - mode.Cranes + 1)
            let placement = ship.FixedPlacement! with { Position = position, Cranes = mode.Cranes, FirstCrane = first }
            let visit = VisitTiming.VisitAt(ship, berth, placement, instance)
            where (instance with { Ships = [ship] }).Verify(visit).BrokenRules.Count == 0
            select visit;

        bool Extends(List<Visit> chosen) => chosen.Count == choices.Count || choices[chosen.Count].Exists(
            visit => chosen.TrueForAll(other => !Conflict(instance, other, visit)) && Extends([.. chosen, visit]));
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
