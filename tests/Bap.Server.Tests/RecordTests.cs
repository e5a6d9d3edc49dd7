namespace Bap.Server.Tests;

public sealed class RecordTests : TerminalTest
{
    [Fact]
    public async Task A_berthing_takes_now_and_the_planned_place_and_a_correction_keeps_both_in_the_log()
    {
        var planned = VisitOf(await StartTerminalAsync(Quay()), "1");
        Now = At(1);

        var first = await RecordAsync("alba", EventKind.Berthed);
        var second = await RecordAsync("1", EventKind.Berthed, At(0));

        Assert.Equal((At(1), "1"), (first.Ship.ActualStart, first.Ship.ActualBerthId));
        Assert.Equal(planned.Position, first.Ship.ActualPosition);
        Assert.Equal(first.Ship, second.Before);
        Assert.Equal(second.Ship, (await GetAsync("port")).Ships[0]);
        var place = $"Main {planned.Position}-{planned.Position + 200} m";
        Assert.Equal(
            [
                $"Alba (ship 1) berthed on Mon 2 Mar 01:00 at {place}",
                $"Alba (ship 1) berthed on Mon 2 Mar 00:00 at {place} (was Mon 2 Mar 01:00 at {place})",
            ],
            (await LogAsync()).Where(entry => entry.Kind == LogKind.Recorded).Select(entry => entry.Description));
    }

    [Theory]
    [InlineData("Brisa", EventKind.Berthed, 170, "on Mon 9 Mar 02:00, as it is only Mon 2 Mar 03:00")]
    [InlineData("Brisa", EventKind.Arrived, 4, "cannot have arrived on Mon 2 Mar 04:00")]
    [InlineData("Alba", EventKind.Sailed, 0, "cannot have sailed on Mon 2 Mar 00:00 and berthed only on")]
    [InlineData("Alba", EventKind.Arrived, 2, "cannot have berthed on Mon 2 Mar 01:00 and arrived only on")]
    [InlineData("Brisa", EventKind.Sailed, 2, "no berthing is recorded")]
    [InlineData("Brisa", EventKind.Etd, 9, "is not alongside")]
    [InlineData("Alba", EventKind.Etd, 1, "berthed only on")]
    [InlineData("Alba", EventKind.Eta, 9, "so it has no ETA")]
    [InlineData("Alba", EventKind.Omitted, 3, "so it is not omitted")]
    [InlineData("Nobody", EventKind.Eta, 9, "has no ship \"Nobody\"")]
    [InlineData("r", EventKind.Eta, 9, "fits 2 ships")]
    [InlineData("Alba", EventKind.Unspecified, 3, "kind must be")]
    public async Task What_cannot_be_is_refused_with_the_reason(string ship, EventKind kind, int hour, string reason)
    {
        await CreateAsync(OneBerth());
        Now = At(3);
        await RecordAsync("Alba", EventKind.Berthed, At(1));

        var refusal = await Refusal.Of(StatusCode.InvalidArgument, RecordAsync(ship, kind, At(hour)));

        Assert.Contains(reason, refusal.Message);
        Assert.Equal(2, (await GetAsync("port")).Revision);
    }

    [Fact]
    public async Task An_edit_of_a_published_instance_cannot_bring_a_fact_from_the_future()
    {
        await StartTerminalAsync();
        var ship = new Ship(NewShip("Alba")) { Id = "1", ActualBerthId = "1", ActualStart = At(0) };

        var refusal = await Refusal.Of(StatusCode.InvalidArgument, ChangeAsync(new Change { PutShip = ship }));

        Assert.Equal(["ships[0].actual_start"], refusal.Fields);
    }

    [Fact]
    public async Task A_fact_that_clashes_with_the_plan_is_kept_and_raises_attention()
    {
        await StartTerminalAsync();
        Now = At(2);

        var response = await RecordAsync("Alba", EventKind.Berthed);

        Assert.Equal(At(2), response.Ship.ActualStart);
        Assert.Equal([AttentionKind.BrokenRule, AttentionKind.OffPlan], response.Attention.Select(one => one.Kind));
        Assert.Equal(response.Attention, (await StatusAsync()).Attention);
    }

    [Theory]
    [InlineData(EventKind.Arrived)]
    [InlineData(EventKind.Berthed)]
    [InlineData(EventKind.Etd)]
    [InlineData(EventKind.Omitted)]
    public async Task Withdrawing_a_record_gives_back_the_ship_as_it_was(EventKind kind)
    {
        await StartTerminalAsync();
        Now = At(1);
        var recorded = await RecordAsync("Alba", kind);

        var withdrawn = await RecordAsync(new() { Ship = "Alba", Kind = kind, Withdraw = true });

        Assert.NotEqual(recorded.Before, recorded.Ship);
        Assert.Equal(recorded.Before, withdrawn.Ship);
        Assert.StartsWith("withdrew that Alba (ship 1) ", withdrawn.Entry.Description);
    }

    [Fact]
    public async Task An_arrival_counts_in_place_of_the_estimate_which_is_kept()
    {
        await CreateAsync(OneBerth());
        Now = At(6);
        await RecordAsync("Brisa", EventKind.Arrived);

        var ship = (await RecordAsync("Brisa", EventKind.Arrived, At(5))).Ship;

        Assert.Equal((At(5), true, At(4)), (ship.Arrival, ship.HasArrived, ship.EstimatedArrival));
    }

    [Fact]
    public async Task Of_two_calls_of_one_ship_a_fact_goes_to_the_nearer_and_an_old_call_can_be_corrected()
    {
        var instance = OneBerth();
        instance.Ships.Add(NewShip("Alba", 336));
        await StartTerminalAsync(instance);
        Now = At(337);

        Assert.Equal("4", (await RecordAsync("Alba", EventKind.Berthed)).Ship.Id);
        Assert.Equal("1", (await RecordAsync("Alba", EventKind.Berthed, At(0))).Ship.Id);
        await RecordAsync("Alba", EventKind.Sailed, At(4));
        var corrected = await RecordAsync("Alba", EventKind.Sailed, At(5));

        Assert.Equal(("1", At(5)), (corrected.Ship.Id, corrected.Ship.ActualEnd));
        Assert.Equal(4, corrected.Instance.ShipCount);
    }

    [Fact]
    public async Task A_retry_counts_once_even_after_a_later_record_and_the_same_fact_makes_no_revision()
    {
        await CreateAsync(OneBerth());
        var request = new RecordEventRequest { Ship = "Coral", Kind = EventKind.Eta, Time = At(9), RequestId = "a" };
        var first = await RecordAsync(request);
        await RecordAsync("Coral", EventKind.Eta, At(10));

        Assert.Equal(first, await RecordAsync(request));
        Assert.Null((await RecordAsync("Coral", EventKind.Eta, At(10))).Entry);
        var stored = await GetAsync("port");
        Assert.Equal((3, At(10)), (stored.Revision, stored.Ships[2].Arrival));
    }

    [Fact]
    public async Task An_edit_that_has_not_seen_a_record_of_its_ship_is_a_conflict()
    {
        var seen = await CreateAsync(OneBerth());
        await RecordAsync("Coral", EventKind.Eta, At(9));

        await Refusal.Of(StatusCode.Aborted, EditAsync(seen, Rename(seen.Ships[2], "Other")));
    }

    [Fact]
    public async Task A_mark_gives_the_position_of_a_ship_that_no_plan_has()
    {
        var quay = new Instance(Quay()) { Name = "port" };
        quay.Berths[0].Marks.Add(new Mark { Name = "B2", Stretch = Metres(250, 500) });
        await CreateAsync(quay);
        Now = At(1);

        var refusal = await Refusal.Of(StatusCode.InvalidArgument, RecordAsync("Alba", EventKind.Berthed));
        var response = await RecordAsync(new() { Ship = "Alba", Kind = EventKind.Berthed, Berth = "b2" });

        Assert.Contains("give its position", refusal.Message);
        Assert.Equal(275, response.Ship.ActualPosition);
    }

    [Fact]
    public async Task Each_kind_of_closure_is_stored_and_reopening_takes_away_only_its_part()
    {
        await CreateAsync(new(Quay()) { Name = "port" });

        await CloseAsync(new() { Period = Between(0, 6), Movements = true });
        await CloseAsync(new() { Period = Between(4, 9), Movements = true, Reopen = true });
        await CloseAsync(new() { Period = Between(10, 12), Berth = "main" });
        await CloseAsync(new() { Period = Between(0, 6), Stretch = Metres(100, 300) });
        await CloseAsync(new() { Period = Between(2, 6), Stretch = Metres(200, 400), Reopen = true });
        await CloseAsync(new() { Period = Between(0, 6), Crane = 3 });
        var last = await CloseAsync(new() { Period = Between(2, 3), Crane = 3, Reopen = true });

        var stored = await GetAsync("port");
        var berth = stored.Berths[0];
        Assert.Equal([Between(0, 4)], stored.Settings.NoMovements.Periods_);
        Assert.Equal([Between(10, 12)], berth.Closures);
        Assert.Equal(
            [(Between(0, 6), Metres(100, 200)), (Between(0, 2), Metres(200, 300))],
            berth.StretchClosures.Select(closure => (closure.Period, closure.Stretch)));
        Assert.Equal([Between(0, 2), Between(3, 6)], berth.CraneOutages.Select(outage => outage.Period));
        Assert.Equal("reopened crane 3 of berth Main from Mon 2 Mar 02:00 to Mon 2 Mar 03:00", last.Entry.Description);
    }

    [Fact]
    public async Task A_closure_of_nothing_or_of_two_things_is_refused()
    {
        await CreateAsync(new(Quay()) { Name = "port" });
        (RecordClosureRequest Request, string Reason)[] cases =
        [
            (new() { Period = Between(0, 1) }, "close one thing"),
            (new() { Period = Between(0, 1), Movements = true, Crane = 1 }, "close one thing"),
            (new() { Period = Between(1, 1), Movements = true }, "an end after it"),
            (new() { Period = Between(0, 1), Crane = 5 }, "has no crane 5"),
            (new() { Period = Between(0, 1), Stretch = Metres(400, 600) }, "no part of berth Main"),
            (new() { Period = Between(0, 1), Berth = "West" }, "there are Main"),
            (new() { Period = Between(0, 1), Crane = 1, Reopen = true }, "not closed"),
        ];

        foreach (var (request, reason) in cases)
            Assert.Contains(reason, (await Refusal.Of(StatusCode.InvalidArgument, CloseAsync(request))).Message);
    }
}
