namespace Bap.Server.Tests;

public sealed class WhatIfTests : TerminalTest
{
    [Fact]
    public async Task A_copy_shows_what_the_original_does_without_its_history()
    {
        var instance = OneBerth();
        instance.Ships.Add(NewShip("Duna", 400));
        await StartTerminalAsync(instance);
        Now = At(300);
        await RecordAsync("Alba", EventKind.Berthed, At(0));
        await RecordAsync("Alba", EventKind.Sailed, At(4));
        await RecordAsync("Duna", EventKind.Eta, At(402));

        var copy = await CopyAsync(requestId: "once");
        var status = await Operations.GetStatusAsync(new() { InstanceId = copy.Name }, Call);

        Assert.Equal(["2", "3", "4"], copy.Ships.Select(ship => ship.Id));
        Assert.Equal(("port-what-if", "port", 1), (copy.Name, copy.WhatIf.InstanceName, copy.WhatIf.Version));
        Assert.Equal((await StatusAsync()).Attention, status.Attention);
        Assert.Equal(copy, await CopyAsync(requestId: "once"));
        Assert.Equal("port-what-if-2", (await CopyAsync()).Name);
        await Refusal.Of(StatusCode.AlreadyExists, CopyAsync(name: "port"));

        var replanned = await ReplanInAsync(copy);
        var changes = await Operations.ListChangesAsync(new() { PlanId = replanned.Id }, Call);
        Assert.Equal("new ETA Wed 18 Mar 18:00", Assert.Single(changes.Changes).Reason);

        var adopted = await AdoptAsync(new() { InstanceId = copy.Id });
        Assert.Equal((0, null, ""), (adopted.Edits.Count, adopted.Entry, adopted.PlanNote));
        Assert.Equal(2, (await PublishAsync(adopted.Plan.Id)).Version);
        Assert.Equal(4, (await GetAsync("port")).Ships.Count);
    }

    [Fact]
    public async Task No_plan_of_a_copy_is_said_to_be_in_force()
    {
        await StartTerminalAsync();
        var copy = await CopyAsync();

        var status = await Operations.GetStatusAsync(new() { InstanceId = copy.Id, IncludePlan = true }, Call);
        var risk = await Advice.AssessRiskAsync(new() { PlanId = copy.Name }, Call);
        var compared = await Advice.ComparePlansAsync(new() { PlanIds = { copy.Name, "port" } }, Call);

        Assert.Equal((Standing.WhatIf, Standing.WhatIf), (status.Plan.Standing, risk.Plan.Standing));
        Assert.Equal(
            [Standing.WhatIf, Standing.InForce, Standing.Unspecified],
            compared.Plans.Select(one => one.Plan.Standing));
    }

    [Fact]
    public async Task Adopting_makes_one_revision_and_a_draft_that_is_ready_to_publish()
    {
        await StartTerminalAsync();
        Now = At(1);
        var copy = await CopyAsync();
        await EditAsync(copy, new Change { PutShip = NewShip("Duna", 20) });
        await ReplanInAsync(copy);
        var cancelled = new Ship(NewShip("Estrela", 30)) { Status = ShipStatus.Cancelled };
        var original = await ChangeAsync(new Change { PutShip = cancelled });

        var preview = await AdoptAsync(new() { InstanceId = copy.Name, ValidateOnly = true });
        Assert.Equal(original, await GetAsync("port"));

        var request = new AdoptWhatIfRequest { InstanceId = copy.Name, RequestId = "once" };
        var adopted = await AdoptAsync(request);
        Assert.Equal(preview.Edits, adopted.Edits);
        Assert.Equal(preview.Plan.Visits, adopted.Plan.Visits);
        Assert.Equal((LogKind.Adopted, original.Revision + 1), (adopted.Entry.Kind, adopted.Instance.Revision));
        Assert.Equal((Standing.Draft, 1, At(1)), (adopted.Plan.Standing, adopted.Plan.BaseVersion, adopted.Plan.Now));
        Assert.True(VisitOf(adopted.Plan, "1").HasBerthed);
        Assert.Equal(At(20), VisitOf(adopted.Plan, "5").Start);
        Assert.Equal(adopted, await AdoptAsync(request));

        await RestartAsync();
        var again = await AdoptAsync(new() { InstanceId = copy.Name });
        Assert.Equal((0, null, adopted.Plan.Id), (again.Edits.Count, again.Entry, again.Plan.Id));
        Assert.Equal(["Alba", "Brisa", "Coral", "Estrela", "Duna"], (await GetAsync("port")).Names());
        Assert.Equal(2, (await PublishAsync(adopted.Plan.Id)).Version);
    }

    [Fact]
    public async Task A_draft_has_the_facts_of_the_original_and_says_when_a_newer_version_is_in_its_way()
    {
        await StartTerminalAsync();
        Now = At(2);
        await RecordAsync("Alba", EventKind.Berthed, At(0));
        var copy = await CopyAsync();
        await Operations.RecordEventAsync(new() { InstanceId = copy.Id, Ship = "Alba", Kind = EventKind.Sailed }, Call);
        await ReplanInAsync(copy);

        var adopted = await AdoptAsync(new() { InstanceId = copy.Id });
        Assert.Equal(EditOutcome.Fact, Assert.Single(adopted.Edits).Outcome);
        Assert.Equal((At(4), ""), (VisitOf(adopted.Plan, "1").End, adopted.PlanNote));

        await PublishAsync((await ReplanAsync()).Id);
        Assert.StartsWith("Publishing it needs force", (await AdoptAsync(new() { InstanceId = copy.Id })).PlanNote);
        await Refusal.Of(StatusCode.Aborted, PublishAsync(adopted.Plan.Id));
    }

    [Fact]
    public async Task An_unpublished_instance_gives_its_newest_plan_and_a_draft_says_what_it_lacks()
    {
        await CreateAsync(OneBerth());
        var run = await SolveAsync();
        var copy = await CopyAsync(name: "trial");
        var copied = await Plans.ListPlansAsync(new() { InstanceId = copy.Id }, Call);
        Assert.Null(copy.InForce);
        Assert.Equal(run.Plan.Visits, (await GetPlanAsync(Assert.Single(copied.Plans).Id)).Visits);
        Assert.Null((await AdoptAsync(new() { InstanceId = "trial" })).Plan);

        await SolveAsync("trial");
        await ChangeAsync(new Change { PutShip = NewShip("Duna", 20) });
        Assert.Equal(
            "It cannot be published as it is: Duna (ship 4) arrives Mon 2 Mar 20:00, and is not in the plan.",
            (await AdoptAsync(new() { InstanceId = "trial" })).PlanNote);
    }

    [Fact]
    public async Task What_cannot_be_adopted_is_refused_with_its_cause()
    {
        var original = await CreateAsync(OneBerth());
        var copy = await CopyAsync();
        await EditAsync(copy, new Change { PutShip = new(copy.Ships[0]) { MinCranes = 3 } });
        await ChangeAsync(new Change { PutShip = new(original.Ships[0]) { MaxCranes = 2 } });

        Assert.Contains("min_cranes must be at most", await RefusalAsync(copy));
        Assert.Contains("is no what-if", await RefusalAsync(original));
        await Instances.DeleteInstanceAsync(new() { Id = original.Id }, Call);
        Assert.Contains("has been deleted", await RefusalAsync(copy));
        await Instances.DeleteInstanceAsync(new() { Id = copy.Id }, Call);
        Assert.Equal(0L, Sqlite("SELECT count(*) FROM merge_bases"));

        async Task<string> RefusalAsync(Instance instance) =>
            (await Refusal.Of(StatusCode.FailedPrecondition, AdoptAsync(new() { InstanceId = instance.Id }))).Message;
    }

    private async Task<Instance> CopyAsync(string name = "", string requestId = "") =>
        await WhatIfs.CreateWhatIfAsync(new() { InstanceId = "port", Name = name, RequestId = requestId }, Call);

    private async Task<AdoptWhatIfResponse> AdoptAsync(AdoptWhatIfRequest request) =>
        await WhatIfs.AdoptWhatIfAsync(request, Call);

    private async Task<Run> ReplanInAsync(Instance whatIf) => await ResultAsync(await Runs.CreateRunAsync(
        new() { InstanceId = whatIf.Id, Options = new() { MoveLimit = 20_000 }, Replan = new() }, Call));
}
