using Bap.Server.Instances;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Server.WhatIfs;

namespace Bap.Server.Tests;

public sealed class InstanceMergeTests
{
    private readonly Instance whatIf = Edits.Create(Harbour());
    private Instance original = Edits.Create(Harbour());
    private MergeBase basis = MergeBase.Of(Edits.Create(Harbour()));

    [Fact]
    public void Edits_of_different_fields_and_items_are_all_kept()
    {
        whatIf.Ships[0].Handling = Hours(6);
        whatIf.Berths[0].Closures.Add(Between(10, 12));
        whatIf.Settings.NoMovements = new() { Periods_ = { Between(30, 31) } };
        whatIf.Settings.Weights.Lateness = 0;
        original.Ships[0].Arrival = At(1);
        original.Berths[0].Closures.Add(Between(20, 22));
        original.Settings.NoMovements = new() { Periods_ = { Between(40, 41) } };
        original.Settings.Weights.Overtime = 3;

        Assert.Equal(
            [
                "Applied settings: lateness weight: 0, was 10",
                "Applied settings: no movements: adds Tue 3 Mar 06:00 to Tue 3 Mar 07:00",
                "Applied berth North: closures: adds Mon 2 Mar 10:00 to Mon 2 Mar 12:00",
                "Applied Alba: handling: 6:00, was 4:00",
            ],
            Adopt());
        Assert.Equal((At(1), Hours(6)), (original.Ships[0].Arrival, original.Ships[0].Handling));
        Assert.Equal([Between(20, 22), Between(10, 12)], original.Berths[0].Closures);
        Assert.Equal([Between(40, 41), Between(30, 31)], original.Settings.NoMovements.Periods_);
        Assert.Equal(new Weights { Service = 1, Overtime = 3 }, original.Settings.Weights);
    }

    [Fact]
    public void Clashes_are_named_and_taken_only_by_force()
    {
        whatIf.Ships[0].Arrival = At(5);
        whatIf.Ships[1].Remarks = "reefers first";
        whatIf.Ships.RemoveAt(2);
        original.Ships[0].Arrival = At(7);
        original.Ships[2].Line = "Azul";
        original.Ships.RemoveAt(1);
        var before = original.Normalize();
        string[] clashes =
        [
            "Alba: arrival: Mon 2 Mar 05:00 in the what-if, Mon 2 Mar 07:00 in the original",
            "Brisa: changed in the what-if, deleted in the original",
            "Coral: deleted in the what-if, changed in the original",
        ];

        Assert.Equal(clashes.Select(clash => $"Clash {clash}"), Adopt());
        Assert.Equal(before, original);
        Assert.Equal(clashes.Select(clash => $"Forced {clash}"), Adopt(force: true));
        Assert.Equal(whatIf.Normalize(), original);
    }

    [Fact]
    public void Added_rows_get_fresh_ids_and_are_added_once()
    {
        whatIf.Berths.Add(new Berth { Id = "3", Name = "East" });
        whatIf.Ships.Add(new Ship(NewShip("Duna")) { Id = "4", PinnedBerthId = "3" });
        whatIf.Ships[0].BerthHandlings.Add(new BerthHandling { BerthId = "3", Handling = Hours(2) });
        original.Berths.Add(new Berth { Id = "3", Name = "West" });
        original.Ships.Add(new Ship(NewShip("Estrela")) { Id = "4" });

        Assert.Equal(3, Adopt().Length);
        Assert.Equal(("4", "East"), (original.Berths[^1].Id, original.Berths[^1].Name));
        Assert.Equal(("5", "4"), (original.Ships[^1].Id, original.Ships[^1].PinnedBerthId));
        Assert.Equal("4", Assert.Single(original.Ships[0].BerthHandlings).BerthId);

        original.Ships.RemoveAt(4);
        original.Ships[0].BerthHandlings.Clear();
        Assert.Empty(Adopt(force: true));
        Assert.Equal(["Alba", "Brisa", "Coral", "Estrela"], original.Names());
    }

    [Fact]
    public void A_call_that_both_have_added_is_one_call()
    {
        whatIf.Ships.Add(new Ship(NewShip("Duna", 9)) { Id = "4", Agent = "Sul" });
        whatIf.Ships.Add(new Ship(NewShip("Duna", 200)) { Id = "5" });
        original.Ships.Add(new Ship(NewShip("Duna", 9)) { Id = "7" });

        Assert.Equal(["Applied Duna: agent: \"Sul\", was none", "Applied Duna: added, ETA Tue 10 Mar 08:00"], Adopt());
        Assert.Equal(["1", "2", "3", "7", "8"], original.Ships.Select(ship => ship.Id));
    }

    [Fact]
    public void Made_up_facts_stay_behind_but_the_estimate_comes_over()
    {
        whatIf.Ships[0].MergeFrom(new Ship { HasArrived = true, EstimatedArrival = At(2), ActualBerthId = "1" });
        whatIf.Ships[0].Arrival = At(3);
        whatIf.Ships[0].ActualStart = At(4);

        Assert.Equal(
            [
                "Fact Alba: arrived Mon 2 Mar 03:00 only in the what-if",
                "Fact Alba: berthed Mon 2 Mar 04:00 at North only in the what-if",
                "Applied Alba: arrival: Mon 2 Mar 02:00, was Mon 2 Mar 00:00",
            ],
            Adopt(force: true));
        Assert.Equal(new Ship(Edits.Create(Harbour()).Ships[0]) { Arrival = At(2) }, original.Ships[0]);
    }

    [Fact]
    public void Recorded_facts_stay_even_with_force()
    {
        whatIf.Ships[0].Arrival = At(9);
        whatIf.Ships[1].Status = ShipStatus.Cancelled;
        whatIf.Ships.RemoveAt(2);
        whatIf.Berths.RemoveAt(1);
        original.Ships[0].HasArrived = true;
        original.Ships[1].MergeFrom(new Ship { ActualBerthId = "1", ActualStart = At(1) });
        original.Ships[2].MergeFrom(new Ship { ActualBerthId = "2", ActualStart = At(2), ActualEnd = At(5) });
        var before = original.Normalize();

        Assert.Equal(
            [
                "Fact Alba: ETA Mon 2 Mar 09:00, but it arrived Mon 2 Mar 00:00 in the original",
                "Fact Brisa: cancelled, but it berthed Mon 2 Mar 01:00 at North in the original",
                "Fact Coral: deleted, but it sailed Mon 2 Mar 05:00 in the original",
                "Fact berth South: deleted, but Coral berthed there in the original",
            ],
            Adopt(force: true));
        Assert.Equal(before, original);
    }

    [Fact]
    public void No_ship_is_left_naming_a_berth_that_either_side_has_deleted()
    {
        whatIf.Ships[0].PinnedBerthId = "2";
        whatIf.Ships[0].PinnedStart = At(3);
        whatIf.Berths.RemoveAt(0);
        original.Ships[1].PreferredBerthId = "1";
        original.Berths.RemoveAt(1);
        var before = original.Normalize();

        Assert.Equal(
            [
                "Clash berth South: used by Alba in the what-if, deleted in the original",
                "Clash berth North: deleted in the what-if, used by Brisa in the original",
            ],
            Adopt());
        Assert.Equal(before, original);

        Adopt(force: true);
        Assert.Equal(whatIf.Normalize(), original);
    }

    private string[] Adopt(bool force = false)
    {
        var used = new UsedIds(
            [.. original.Ships.Select(ship => ship.Id)], [.. original.Berths.Select(berth => berth.Id)], [], new());
        NewRowIds.Assign(basis, whatIf, original, used);
        var (merged, newBase, edits) = InstanceMerge.Of(
            new(basis.Content, basis.WithOriginalIds(whatIf.Normalize()), original.Normalize()), force);
        original = merged.Normalize();
        basis = basis with { Content = newBase };
        return [.. edits.Select(edit => $"{edit.Outcome} {edit.Subject}: {edit.Description}")];
    }
}
