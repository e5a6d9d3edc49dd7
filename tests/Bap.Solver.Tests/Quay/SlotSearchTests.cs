using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Advice;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using NodaTime;
using static Bap.Solver.Tests.TestInstances;

namespace Bap.Solver.Tests.Quay;

/// <summary>Slots for one more ship. On random instances the verifier alone judges them.</summary>
public sealed class SlotSearchTests
{
    private static readonly Duration Second = Duration.FromSeconds(1);

    [Fact]
    public void The_first_slot_is_the_earliest_that_brute_force_finds() => Seeds.ForEach(15, 120, seed =>
    {
        if (Case.Of(seed, mostShips: 5) is not { } given)
            return;

        var slot = given.Search().Find(latestStart: null).FirstOrDefault();
        if (slot is null)
        {
            Assert.Contains(Verifier.Verify(given.With, given.Plan.Proposed).Unserved, one => one.Ship == given.Ship);
            return;
        }

        var first = StartsUpTo(slot.Visit.Start, given).Select(start => Fitting(start, given).ToList())
            .First(visits => visits.Count > 0);
        Assert.Empty(slot.Moved);
        Assert.Equal((first[0].Start, first.Min(visit => visit.Departure)), (slot.Visit.Start, slot.Visit.Departure));
    });

    [Fact]
    public void Each_slot_is_a_valid_plan_that_moves_only_whom_it_lists_and_may() => Seeds.ForEach(40, 600, seed =>
    {
        if (Case.Of(seed, mostShips: 9) is not { } given)
            return;

        var frozenUntil = given.Ship.Arrival + Duration.FromHours(seed % 3 * 2);
        var latest = seed % 4 == 0 ? given.Ship.Arrival + Duration.FromHours(6) : (Instant?)null;

        var slots = given.Search(frozenUntil).Find(latest);

        var free = slots.TakeWhile(slot => slot.Moved.Count == 0).ToList();
        var moving = slots.Skip(free.Count).ToList();
        Assert.Equal(free.OrderBy(slot => slot.Visit.Start), free);
        Assert.Equal(moving.OrderBy(slot => slot.ExtraCost.Ticks), moving);
        Assert.All(moving, slot => Assert.True(free.Count == 0 || slot.Visit.Start < free[0].Visit.Start));
        Assert.All(slots, slot =>
        {
            var plan = Verifier.Verify(given.With, slot.Plan.Proposed);
            var after = plan.Proposed.Select(Unnumbered).ToHashSet();
            var moved = given.Plan.Visits.Where(visit => !after.Contains(Unnumbered(visit.Visit))).ToList();

            Assert.Empty(plan.BrokenRules);
            Assert.False(slot.Visit.Start > latest);
            Assert.Equal(plan.Cost.Total - given.Plan.Cost.Total, slot.ExtraCost);
            Assert.Equal(moved.Select(one => one.Ship.Id).Order(), slot.Moved.Select(one => one.Ship.Id).Order());
            Assert.All(moved, visit => Assert.True(visit.Ship.FixedStart is null && visit.Start >= frozenUntil));
        });
    });

    [Fact]
    public void In_a_plan_that_breaks_rules_no_slot_has_a_part_in_one() => Seeds.ForEach(20, 400, seed =>
    {
        if (Case.Of(seed, mostShips: 8) is not { } sound)
            return;

        var random = new Random(seed);
        var visits = sound.Plan.Visits.Where(visit => visit.Ship.HasBerthed || random.Next(6) > 0).Select(Shifted);
        var given = sound with { Plan = Verifier.Verify(sound.Without, [.. visits]) };

        Assert.All(given.Search().Find(latestStart: null), slot => Assert.Empty(
            from own in slot.Moved.Select(change => change.After!).Append(slot.Visit)
            from other in slot.Plan.Proposed
            from rule in Verifier.Verify(given.With, ((Visit[])[own.Visit, other]).Distinct()).BrokenRules
            where rule.ShipIds.Contains(own.Ship.Id)
            select rule));

        Visit Shifted(CostedVisit visit)
        {
            var start = visit.Start + Duration.FromMinutes(random.Next(-300, 300));
            var placement = visit.Visit.Placement with { Start = start };
            return visit.Ship.HasBerthed || random.Next(3) > 0
                ? visit.Visit
                : VisitTiming.VisitAt(visit.Ship, visit.Berth, placement, sound.With);
        }
    });

    [Fact]
    public void Later_slots_are_other_gaps_and_a_sooner_one_pushes_the_next_ship()
    {
        var given = Case.OfLast(With(berths: 1, (0, 100), (130, 100), (400, 100), (20, 60)));

        var slots = given.Search(frozenUntil: Minute(10)).Find(latestStart: null);

        Assert.Equal([Minute(230), Minute(500), Minute(100)], slots.Select(slot => slot.Visit.Start));
        Assert.Equal([270, 540, 140 + 30], slots.Select(slot => slot.ExtraCost.ToDouble()));
        Assert.Equal(("2", Minute(160)), slots[2].Moved.Select(one => (one.Ship.Id, one.After!.Start)).Single());
    }

    [Fact]
    public void A_ship_gives_way_to_another_berth_that_the_new_one_cannot_use()
    {
        var instance = With(berths: 2, (0, 100), (0, 60))
            .WithShips(ship => ship with { Length = ship.Id == "2" ? 300 : 100 })
            .WithBerths(berth => berth with { Length = berth.Id == "1" ? 300 : 100 });

        var slot = Assert.Single(Case.OfLast(instance).Search().Find(latestStart: Minute(30)));

        Assert.Equal((Minute(0), 60), (slot.Visit.Start, slot.ExtraCost.ToDouble()));
        Assert.Equal(new Placement("2", Minute(0)), Assert.Single(slot.Moved).After!.Visit.Placement);
    }

    private static Visit Unnumbered(Visit visit) => CraneRail.WithFirstCrane(visit, 0);

    /// <summary>
    /// Every quarter of an hour, each moment at which something ends, and the last two seconds. Very long waits get
    /// longer steps.
    /// </summary>
    private static IEnumerable<Instant> StartsUpTo(Instant last, Case given)
    {
        const int MostSteps = 100;
        var arrival = given.Ship.Arrival;
        var step = Duration.Max(Duration.FromMinutes(15), Second * (long)((last - arrival).TotalSeconds / MostSteps));
        var berths = given.With.Berths;
        Instant[] starts =
        [
            .. Enumerable.Range(0, MostSteps).Select(count => arrival + (step * count)),
            .. given.Plan.Proposed.Select(visit => visit.WorkEnd),
            .. given.Plan.Proposed.Select(visit => visit.Departure + given.With.Settings.Gap),
            .. given.With.Settings.NoMovements.Concat(berths.SelectMany(one => one.Closures)).Select(one => one.End),
            .. berths.SelectMany(berth => berth.StretchClosures).Select(closure => closure.Period.End),
            .. berths.SelectMany(berth => berth.CraneOutages).Select(outage => outage.Period.End),
            .. berths.Select(berth => berth.From).Append(given.With.Now).OfType<Instant>(),
            last - Second,
            last,
        ];
        return starts.Where(start => start <= last).Distinct().Order();
    }

    /// <summary>Of all berths, bollards and numbers of cranes, those that some crane numbers allow.</summary>
    private static IEnumerable<Visit> Fitting(Instant start, Case given) =>
        from berth in given.With.Berths
        from mode in HandlingModes.Of(given.Ship, berth)
        from bollard in Enumerable.Range(0, berth.IsContinuous ? (int)(berth.Length! / berth.BollardSpacing) : 1)
        let placement = new Placement(berth.Id, start)
        {
            Position = berth.IsContinuous ? bollard * berth.BollardSpacing : null,
            Cranes = mode.Cranes,
        }
        where HandMoveTests.SomeNumbersFit(given.With, given.Plan, given.Ship, placement)
        select VisitTiming.VisitAt(given.Ship, berth, placement, given.With);

    /// <summary>A plan, and a ship that it lacks.</summary>
    private sealed record Case(Instance Without, Plan Plan, Ship Ship)
    {
        public Instance With { get; } = Without with { Ships = [.. Without.Ships, Ship] };

        /// <summary>Every third has only discrete berths. Null if all its ships have a fixed start.</summary>
        public static Case? Of(int seed, int mostShips)
        {
            var instance = seed % 3 == 0 ? RandomInstances.Make(seed, mostShips) : RandomQuays.Make(seed, mostShips);
            var ship = instance.Ships.LastOrDefault(one => one is { FixedStart: null, Status: ShipStatus.Expected });
            return ship is null ? null : Of(instance, ship);
        }

        public static Case OfLast(Instance instance) => Of(instance, instance.Ships[^1]);

        public SlotSearch Search(Instant? frozenUntil = null) =>
            new(Without, Plan, Ship) { FrozenUntil = frozenUntil ?? Instant.MinValue };

        private static Case Of(Instance instance, Ship ship)
        {
            var compiler = new QuayCompiler(instance with { Ships = [.. instance.Ships.Where(one => one != ship)] });
            var plan = Verifier.Verify(compiler.Instance, compiler.ToVisits(FirstSolution.From(compiler, [])));
            return new(compiler.Instance, plan, ship);
        }
    }
}
