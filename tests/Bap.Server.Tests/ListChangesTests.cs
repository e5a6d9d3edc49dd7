namespace Bap.Server.Tests;

public sealed class ListChangesTests : TerminalTest
{
    [Fact]
    public async Task A_draft_stands_beside_the_plan_in_force_and_a_version_beside_the_one_before()
    {
        await StartTerminalAsync();
        var first = await ListAsync("port");
        Assert.Null(first.Since);
        Assert.Equal([ChangeKind.New, ChangeKind.New, ChangeKind.New], first.Changes.Select(change => change.Kind));

        await RecordAsync("Alba", EventKind.Eta, At(1));
        await RecordAsync("Coral", EventKind.Omitted);
        var run = await ReplanAsync();
        var draft = await ListAsync(run.Id);
        Assert.Equal(
            [
                "Moved Alba: new ETA Mon 2 Mar 01:00",
                "Moved Brisa: waits for Alba",
                "Omitted Coral: the call is cancelled",
            ],
            Lines(draft));
        Assert.Equal((At(8), At(9)), (draft.Changes[1].Before.End, draft.Changes[1].After.End));
        Assert.Equal((1, Standing.Draft), (draft.Since.Version, draft.Plan.Standing));

        await PublishAsync(run.Id);
        Assert.Equal(draft.Changes, (await ListAsync("port")).Changes);
        Assert.Equal(draft.Changes, (await ListAsync(run.Id)).Changes);
        Assert.Empty((await ListAsync(new ListChangesRequest { PlanId = "port@2", SinceVersion = 2 })).Changes);
        await Refusal.Of(StatusCode.NotFound, ListAsync(new ListChangesRequest { PlanId = "port", SinceVersion = 0 }));
        await Refusal.Of(
            StatusCode.InvalidArgument, ListAsync(new ListChangesRequest { PlanId = "port@1", SinceVersion = 2 }));
    }

    [Fact]
    public async Task A_line_learns_nothing_of_other_ships_or_of_costs()
    {
        var instance = OneBerth();
        instance.Ships[0].Line = "Azul";
        instance.Ships[1].Line = "Verde";
        await StartTerminalAsync(instance);
        await RecordAsync("Alba", EventKind.Eta, At(1));
        var run = await ReplanAsync();
        await Operations.PublishPlanAsync(new() { PlanId = run.Id, Note = "Alba is late" }, Call);

        var answer = await ListAsync(new ListChangesRequest { PlanId = "port", Audience = new() { Line = "VERDE" } });
        var refusal = await Refusal.Of(
            StatusCode.InvalidArgument,
            ListAsync(new ListChangesRequest { PlanId = "port", Audience = new() { Line = "Rosa" } }));

        Assert.Equal(["Moved Brisa: waits for another ship"], Lines(answer));
        Assert.DoesNotContain("Alba", $"{answer}");
        Assert.DoesNotContain("cost", $"{answer}");
        Assert.Contains("Azul, Verde", refusal.Message);
    }

    [Fact]
    public async Task Calls_that_have_sailed_are_never_listed_also_once_they_are_history()
    {
        var instance = OneBerth();
        instance.Ships.Add(NewShip("Duna", 400));
        await StartTerminalAsync(instance);
        Now = At(300);
        await RecordAsync("Alba", EventKind.Berthed, At(1));
        await RecordAsync("Alba", EventKind.Sailed, At(3));
        await RecordAsync("Duna", EventKind.Eta, At(402));
        var run = await ReplanAsync();

        Assert.DoesNotContain(run.Plan.Visits, visit => visit.ShipId == "1");
        Assert.Equal(["Moved Duna: new ETA Wed 18 Mar 18:00"], Lines(await ListAsync(run.Id)));
        Assert.DoesNotContain((await ListAsync("port")).Changes, change => change.ShipName == "Alba");
    }

    private static IEnumerable<string> Lines(ListChangesResponse answer) =>
        answer.Changes.Select(change => $"{change.Kind} {change.ShipName}: {change.Reason}");

    private Task<ListChangesResponse> ListAsync(string planId) => ListAsync(new ListChangesRequest { PlanId = planId });

    private async Task<ListChangesResponse> ListAsync(ListChangesRequest request) =>
        await Operations.ListChangesAsync(request, Call);
}
