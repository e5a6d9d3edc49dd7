namespace Bap.Server.Tests;

/// <summary>Moves by hand. At the quay each ship is 200 m long, and takes 4 hours with two cranes of four.</summary>
public sealed class DraftEditTests : HostedTest
{
    protected override bool UsesSolver => true;

    [Fact]
    public async Task A_ship_that_passes_another_on_the_quay_gives_that_one_other_cranes()
    {
        var edited = await EditAsync(await QuayDraftAsync(), Move(new() { ShipId = "3", Start = At(30) }));
        var apart = await EditAsync(Next(edited), Move(new() { ShipId = "2", Start = At(9), FirstCrane = 1 }));

        var beside = await EditAsync(Next(apart), Move(new() { ShipId = "3", Start = At(9), Position = 0 }));

        var other = beside.Renumbered.Single();
        Assert.Empty(beside.Plan.BrokenRules);
        Assert.Equal(("2", 1, 3), (other.ShipId, other.Before.FirstCrane, other.After.FirstCrane));
        Assert.Equal("3", beside.Changes.Single().ShipId);
    }

    [Fact]
    public async Task The_places_of_a_ship_end_at_the_second_and_the_metre()
    {
        var request = await QuayDraftAsync();

        var answer = await Plans.FindPlacesAsync(
            new() { InstanceId = request.InstanceId, Draft = request.Draft, ShipId = "3", Cranes = 2 },
            cancellationToken: Cancel);

        Assert.Equal(
            [(At(4).Seconds, At(5).Seconds - 1, 0.0, 100.0), (At(5).Seconds, At(170).Seconds, 0, 300)],
            answer.Areas.Select(area =>
                (area.EarliestStart.Seconds, area.LatestStart.Seconds, area.LowestPosition, area.HighestPosition)));
    }

    [Fact]
    public async Task Steps_go_from_one_opening_to_the_next_and_say_when_there_is_none()
    {
        var request = await QuayDraftAsync();
        var earlier = Move(new() { ShipId = "3", Step = MoveStep.Earlier });

        var edited = await EditAsync(request, earlier, earlier, Move(new() { ShipId = "3", Step = MoveStep.Left }));
        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, EditAsync(Next(edited), earlier));

        Assert.Equal((At(4), 0), (edited.Plan.Visits[2].Start, edited.Plan.Visits[2].Position));
        Assert.Equal("no earlier place opens for Coral (ship 3) at berth Main", refusal.Message);
    }

    [Theory]
    [InlineData(2, 6)]
    [InlineData(6, 2)]
    public async Task Swapped_ships_of_one_queue_still_follow_each_other(int firstHours, int secondHours)
    {
        var harbour = Harbour();
        harbour.Ships[0].Handling = Hours(firstHours);
        harbour.Ships[1].Handling = Hours(secondHours);
        var request = await DraftAsync(harbour, Lying("1", 1), Lying("2", 1 + firstHours), Lying("3", 9));

        var edited = await EditAsync(request, new DraftEdit { Swap = new() { ShipId = "1", OtherShipId = "2" } });

        Assert.Equal(
            [("2", At(1)), ("1", At(1 + secondHours)), ("3", At(9))],
            edited.Plan.Visits.Select(visit => (visit.ShipId, visit.Start)));
    }

    [Fact]
    public async Task Making_room_moves_only_the_ships_in_the_way_and_stores_nothing()
    {
        var harbour = Harbour();
        harbour.Ships.Add(NewShip("Delta", 20));
        var request = await DraftAsync(harbour, Lying("1", 0), Lying("2", 4), Lying("3", 8), Lying("4", 90));

        var edited = await EditAsync(request, Move(new() { ShipId = "3", Start = At(4), MakeRoom = true }));

        Assert.Empty(edited.Plan.BrokenRules);
        Assert.Equal(["2", "3"], edited.Changes.Select(change => change.ShipId).Order());
        Assert.Equal(1, (await GetAsync(request.InstanceId)).Revision);
        Assert.Equal(0L, Sqlite("SELECT (SELECT count(*) FROM plans) + (SELECT count(*) FROM runs)"));
    }

    [Fact]
    public async Task Making_room_in_a_long_queue_passes_the_delay_on_and_sends_no_ship_to_the_end()
    {
        // Each ship leaves two minutes before the next comes, so a delay of three hours takes 90 ships to die out.
        var harbour = Harbour();
        harbour.Berths.RemoveAt(1);
        harbour.Ships.Clear();
        var numbers = Enumerable.Range(1, 200).ToList();
        var handling = Hours(5);
        handling.Seconds -= 120;
        harbour.Ships.AddRange(numbers.Select(id => new Ship(NewShip($"Ship {id}", 5 * id)) { Handling = handling }));
        var request = await DraftAsync(harbour, [.. numbers.Select(number => Lying($"{number}", 5 * number))]);

        var edited = await EditAsync(request, Move(new() { ShipId = "20", Start = At(103), MakeRoom = true }));

        Assert.Empty(edited.Plan.BrokenRules);
        Assert.Equal(Enumerable.Range(20, 90).Select(id => $"{id}"), edited.Changes.Select(change => change.ShipId));
    }

    [Fact]
    public async Task Making_room_keeps_the_past_of_a_replan()
    {
        var instance = await CreateAsync(Quay());
        var first = await RunAsync(new() { InstanceId = instance.Id });
        var replan = await RunAsync(
            new() { InstanceId = instance.Id, Replan = new() { PlanId = first.Id, Now = At(2) } });
        var request = new EditDraftRequest { InstanceId = instance.Id, Draft = new() { PlanId = replan.Id } };

        var edited = await EditAsync(request, Move(new() { ShipId = "3", Start = At(9), MakeRoom = true }));
        var overFact = EditAsync(Next(edited), Move(new() { ShipId = "3", Start = At(3), MakeRoom = true }));
        var ofFact = EditAsync(Next(edited), Move(new() { ShipId = "1", Start = At(30) }));

        Assert.Equal((At(2), "3"), (edited.Plan.Now, edited.Plan.Changes.Single().ShipId));
        Assert.StartsWith("no room can be", (await Refusal.Of(StatusCode.FailedPrecondition, overFact)).Message);
        Assert.Contains("has berthed", (await Refusal.Of(StatusCode.FailedPrecondition, ofFact)).Message);
    }

    [Fact]
    public async Task No_room_is_made_where_the_ship_itself_may_not_be()
    {
        var editing = EditAsync(await QuayDraftAsync(), Move(new() { ShipId = "3", Start = At(0), MakeRoom = true }));

        Assert.EndsWith("berths before it arrives", (await Refusal.Of(StatusCode.FailedPrecondition, editing)).Message);
    }

    [Fact]
    public async Task The_draft_that_comes_back_is_stored_as_the_same_plan_with_its_name()
    {
        var edited = await EditAsync(await QuayDraftAsync(), Move(new() { ShipId = "2", Step = MoveStep.FewerCranes }));

        var stored = await Plans.CreatePlanAsync(
            new() { InstanceId = edited.Plan.InstanceId, Draft = edited.Draft, Name = " Slow Brisa " },
            cancellationToken: Cancel);

        Assert.Equal((1, At(9)), (stored.Visits[1].Cranes, stored.Visits[1].End));
        Assert.Equal(edited.Plan.Visits, stored.Visits);
        Assert.Equal("Slow Brisa", (await Plans.ListPlansAsync(new(), cancellationToken: Cancel)).Plans.Single().Name);
    }

    [Fact]
    public async Task Every_fault_of_the_edits_is_named()
    {
        var bad = new MoveShip { ShipId = "9", BerthId = "9", Position = -1, Cranes = -1, Step = (MoveStep)99 };
        var withItself = new DraftEdit { Swap = new() { ShipId = "1", OtherShipId = "1" } };

        var refusal = await Refusal.Of(
            StatusCode.InvalidArgument, EditAsync(await QuayDraftAsync(), Move(bad), withItself, new()));

        Assert.Equal(
            ["ship_id", "berth_id", "position", "cranes", "step", "other_ship_id", "edits[2]"],
            refusal.Fields.Select(field => field.Split('.')[^1]));
    }

    private static DraftEdit Move(MoveShip move) => new() { Move = move };

    private static Assignment Lying(string shipId, int hour) =>
        new() { ShipId = shipId, BerthId = "1", Start = At(hour) };

    private static EditDraftRequest Next(EditDraftResponse edited) =>
        new() { InstanceId = edited.Plan.InstanceId, Draft = edited.Draft };

    private Task<EditDraftRequest> QuayDraftAsync() => DraftAsync(
        Quay(),
        new(Lying("1", 0)) { Position = 0 },
        new(Lying("2", 1)) { Position = 300 },
        new(Lying("3", 9)) { Position = 130 });

    private async Task<EditDraftRequest> DraftAsync(Instance instance, params Assignment[] assignments) =>
        new() { InstanceId = (await CreateAsync(instance)).Id, Draft = new() { Assignments = { assignments } } };

    private async Task<EditDraftResponse> EditAsync(EditDraftRequest request, params DraftEdit[] edits) =>
        await Plans.EditDraftAsync(new(request) { Edits = { edits } }, cancellationToken: Cancel);

    private async Task<Run> RunAsync(CreateRunRequest request)
    {
        request.Options = new() { Method = Method.Fcfs };
        return await ResultAsync(await Runs.CreateRunAsync(request, cancellationToken: Cancel));
    }
}
