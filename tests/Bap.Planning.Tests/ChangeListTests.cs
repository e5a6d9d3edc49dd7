using Bap.Planning.Model;
using Bap.Planning.Operations.Changes;
using Bap.Planning.Timing;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class ChangeListTests
{
    private static readonly Instance TwoShips = new([Anna, Bela], [North, South], new());
    private static readonly Visit[] InTurn = [Visit(Anna, 0, 2), Visit(Bela, 2, 5)];

    private static readonly Berth CraneQuay = Quay with { Cranes = 4, CraneRate = 25 };
    private static readonly Ship CoraWorked = Cora with { Moves = 100 };
    private static readonly Ship DanaWorked = Dana with { Moves = 100 };
    private static readonly Visit[] SideBySide =
        [Along(CoraWorked, 0, 2, 0, cranes: 2, first: 1), Along(DanaWorked, 0, 2, 300, cranes: 2, first: 3)];

    [Fact]
    public void A_late_ship_gives_its_own_time_and_the_next_waits_for_it_or_goes_ahead()
    {
        var late = TwoShips with { Ships = [Anna with { Arrival = At(1.5) }, Bela] };

        Assert.Equal(
            ["Anna: new ETA Mon 2 Mar 01:30", "Bela: waits for Anna"],
            Reasons(late, Visit(Anna, 1.5, 3.5), Visit(Bela, 3.5, 6.5)));
        Assert.Equal(
            ["Anna: new ETA Mon 2 Mar 01:30", "Bela: makes way for Anna"],
            Reasons(late, Visit(Anna, 1.5, 3.5), Visit(Bela, 2, 5, South)));
        Assert.Equal(
            ["Bela: goes ahead of Anna", "Anna: new ETA Mon 2 Mar 01:30"],
            Reasons(late, Visit(Bela, 1, 4), Visit(Anna, 4, 6)));
    }

    [Fact]
    public void A_reason_names_no_ship_that_the_reader_may_not_know()
    {
        var longer = TwoShips with { Ships = [Anna with { Handling = Hours(3) }, Bela] };

        Assert.Equal(
            ["Anna: a longer stay", "Bela: waits for another ship"],
            Reasons(On(TwoShips, InTurn), On(longer, Visit(Anna, 0, 3), Visit(Bela, 3, 6)), ship => ship == Bela));
    }

    [Fact]
    public void A_closure_or_a_stop_is_named_and_so_is_its_end()
    {
        var closed = TwoShips with { Berths = [North with { Closures = [Between(4, 6)] }, South] };
        Visit[] afterClosure = [InTurn[0], Visit(Bela, 6, 9)];
        var fog = TwoShips with { Settings = new() { NoMovements = [Between(1, 3)] } };

        Assert.Equal(["Bela: berth North is closed until Mon 2 Mar 06:00"], Reasons(closed, afterClosure));
        Assert.Equal(
            ["Bela: a closure of berth North is lifted"], Reasons(On(closed, afterClosure), On(TwoShips, InTurn)));
        Assert.Equal(
            ["Anna: no movements until Mon 2 Mar 03:00", "Bela: no movements until Mon 2 Mar 03:00"],
            Reasons(fog, InTurn[0] with { Departure = At(3) }, Visit(Bela, 3, 6)));
    }

    [Fact]
    public void The_tide_is_named_for_a_ship_that_has_become_deeper()
    {
        var tidal = new Instance([Anna with { Draft = 9 }], [North], new() { ChannelDepth = 10 })
        {
            Tides = Tides((0, 0), (6, 2), (12, 0)),
        };
        var deeper = tidal with { Ships = [Anna with { Draft = 11 }] };

        Assert.Equal(
            ["Anna: needs the tide to berth"], Reasons(On(tidal, InTurn[0]), On(deeper, Visit(Anna, 4, 6))));
    }

    [Fact]
    public void New_and_omitted_calls_say_why_and_free_their_place()
    {
        var cancelled = TwoShips with { Ships = [Anna with { Status = ShipStatus.Cancelled }, Bela, Cora] };
        var tooLong = new Instance([Anna with { Length = 400 }], [North with { Length = 300 }], new());

        Assert.Equal(
            ["Anna: the call is cancelled", "Cora: new call, ETA Mon 2 Mar 00:00", "Bela: Anna is omitted"],
            Reasons(cancelled, Visit(Cora, 0.5, 2.5, South), Visit(Bela, 1, 4)));
        Assert.Equal(
            [
                "Anna: no berth can serve it: at 400 m it is too long for berth North (at most 300 m)",
                "Bela: not in the line-up",
            ],
            Reasons(tooLong));
    }

    [Fact]
    public void A_ship_alongside_is_listed_for_its_departure_and_one_that_has_sailed_never()
    {
        var berthed = Anna with { ActualBerthId = North.Id, ActualStart = At(0.5) };

        Assert.Equal(
            ["Anna: berthed later, Mon 2 Mar 00:30", "Bela: waits for Anna"],
            Reasons(With(berthed), Visit(Anna, 0.5, 2.5), Visit(Bela, 2.5, 5.5)));
        Assert.Equal(
            ["Anna: new ETD Mon 2 Mar 01:00", "Bela: Anna sails earlier"],
            Reasons(With(berthed with { ForecastEnd = At(1) }), Visit(Anna, 0.5, 1), Visit(Bela, 1, 4)));
        Assert.Empty(Reasons(With(berthed with { ForecastEnd = At(2) }), Visit(Anna, 0.5, 2), InTurn[1]));
        Assert.Empty(Reasons(With(berthed with { ActualEnd = At(1) }), Visit(Anna, 0.5, 1), InTurn[1]));

        static Instance With(Ship anna) => TwoShips with { Ships = [anna, Bela] };
    }

    [Fact]
    public void A_call_that_is_over_is_not_omitted_by_a_newer_line_up()
    {
        var newer = TwoShips with { Ships = [Bela] };

        Assert.Empty(ChangeList.Between(On(TwoShips, InTurn), new(newer, newer.Verify(InTurn[1]), now: At(2))));
    }

    [Fact]
    public void Cranes_move_a_ship_only_if_its_departure_changes()
    {
        var working = Of(CraneQuay, CoraWorked, DanaWorked);
        var broken = working with { Berths = [CraneQuay with { CraneOutages = [new(Between(0, 9), 4, 4)] }] };
        var wider = working with { Berths = [CraneQuay with { Cranes = 5 }] };
        var heavier = Of(CraneQuay, CoraWorked with { Moves = 150 }, DanaWorked);

        Assert.Empty(After(wider, SideBySide[0], Along(DanaWorked, 0, 2, 300, cranes: 2, first: 4)));
        Assert.Equal(["Dana: crane 4 is out"], After(broken, SideBySide[0], Along(DanaWorked, 0, 4, 300, 1, 3)));
        Assert.Equal(
            ["Cora: crane 4 is out"],
            After(broken, Along(CoraWorked, 0, 4, 0, 1, 1), Along(DanaWorked, 0, 2, 300, 2, 2)).Order());
        Assert.Equal(["Cora: more moves: 150"], After(heavier, Along(CoraWorked, 0, 3, 0, 2, 1), SideBySide[1]));

        string[] After(Instance instance, params Visit[] visits) =>
            Reasons(On(working, SideBySide), On(instance, visits));
    }

    [Fact]
    public void A_closed_stretch_is_named_and_a_move_without_a_cause_has_the_last_reason()
    {
        var open = Of(Quay, Cora);
        var closed = Of(Quay with { StretchClosures = [new(Between(1, 8), new(100, 250))] }, Cora);
        var earlier = On(open, Along(Cora, 0, 2, 0));

        Assert.Equal(
            ["Cora: Quay 100-250 m is closed until Mon 2 Mar 08:00"],
            Reasons(earlier, On(closed, Along(Cora, 0, 2, 300))));
        Assert.Equal(["Cora: otherwise"], Reasons(earlier, On(open, Along(Cora, 0, 2, 300))));
    }

    [Fact]
    public void The_changes_turn_the_earlier_plan_into_the_later_one()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var (instance, visits) = RandomQuay.Packed(random, count: 30, metres: 900, cranes: seed % 2 * 9);
            var earlier = new PlanOnRevision(instance, instance.Verify([.. visits.Where(_ => random.Next(8) > 0)]));
            var altered = visits.Where(_ => random.Next(8) > 0).Select(visit => Altered(visit, instance, random));
            var later = new PlanOnRevision(instance, instance.Verify([.. altered]));
            var reasons = new ChangeReasons(earlier, later, _ => false, "otherwise");

            var told = earlier.Plan.Visits.ToDictionary(visit => visit.Ship.Id, Told);
            foreach (var change in ChangeList.Between(earlier, later))
            {
                Assert.NotEqual(Told(change.Before), Told(change.After));
                Assert.Equal(told.GetValueOrDefault(change.Ship.Id), Told(change.Before));
                Assert.DoesNotContain(Anna.Name, reasons.Of(change));
                told[change.Ship.Id] = Told(change.After);
            }

            Assert.Equal(later.Plan.Visits.Select(Told).Order(), told.Values.OfType<string>().Order());
        }

        static string? Told(CostedVisit? visit) =>
            visit is null ? null : $"{visit.Ship.Id} {visit.Place()} {visit.Start} {visit.Departure}";
    }

    private static Visit Altered(Visit visit, Instance instance, Random random)
    {
        var old = visit.Placement;
        var placement = random.Next(6) switch
        {
            0 => old with { Start = old.Start + Hours(random.Next(-9, 9)) },
            1 => old with { Position = random.Next(500) },
            2 when old.Cranes > 1 => old with { Cranes = old.Cranes - 1 },
            3 when old.FirstCrane > 1 => old with { FirstCrane = old.FirstCrane - 1 },
            _ => old,
        };
        var ship = instance.Ships.Single(one => one.Id == visit.ShipId);
        return VisitTiming.VisitAt(ship, instance.Berths[0], placement, instance);
    }

    private static PlanOnRevision On(Instance instance, params Visit[] visits)
    {
        Assert.Empty(instance.Broken(visits));
        return new(instance, instance.Verify(visits));
    }

    private static string[] Reasons(Instance later, params Visit[] visits) =>
        Reasons(On(TwoShips, InTurn), On(later, visits));

    private static string[] Reasons(PlanOnRevision earlier, PlanOnRevision later, Func<Ship, bool>? mayName = null)
    {
        var reasons = new ChangeReasons(earlier, later, mayName ?? (_ => true), "otherwise");
        return [.. ChangeList.Between(earlier, later).Select(change => $"{change.Ship.Name}: {reasons.Of(change)}")];
    }
}
