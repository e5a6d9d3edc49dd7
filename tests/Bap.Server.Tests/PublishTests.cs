namespace Bap.Server.Tests;

public sealed class PublishTests : TerminalTest
{
    [Fact]
    public async Task Only_publishing_changes_what_is_in_force_and_every_other_plan_is_a_draft()
    {
        await CreateAsync(OneBerth());
        var first = await SolveAsync();
        Assert.Equal(Standing.Unspecified, first.Plan.Standing);
        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, GetPlanAsync("port"));
        Assert.Contains("has no plan in force", refusal.Message);

        var version = await Operations.PublishPlanAsync(new() { PlanId = first.Id, Note = " Monday " }, Call);
        var second = await SolveAsync();

        Assert.Equal((1, first.Plan.Id, "Monday"), (version.Version, version.PlanId, version.Note));
        Assert.Equal((Environment.UserName, Now), (version.Author, version.PublishTime));
        Assert.Equal((Standing.Draft, 1), (second.Plan.Standing, second.Plan.BaseVersion));
        var inForce = await GetPlanAsync("port");
        Assert.Equal((first.Plan.Id, Standing.InForce, version), (inForce.Id, inForce.Standing, inForce.Publication));
        Assert.Equal(version, (await GetAsync("port")).InForce);
        var listed = await Runs.ListRunsAsync(new(), Call);
        Assert.Equal([Standing.Draft, Standing.InForce], listed.Runs.Select(run => run.Plan.Standing));
    }

    [Fact]
    public async Task An_older_version_is_published_again_to_go_back_and_each_version_keeps_its_name()
    {
        var first = await StartTerminalAsync();
        await PublishAsync((await SolveAsync()).Id);

        var third = await PublishAsync("port@1");

        Assert.Equal((3, first.Id), (third.Version, third.PlanId));
        Assert.Equal(Standing.Superseded, (await GetPlanAsync("port@1")).Standing);
        Assert.Equal(Standing.InForce, (await GetPlanAsync("port@3")).Standing);
        Assert.Equal("published version 3, the plan of version 1 again", (await LogAsync())[^1].Description);
        var refusal = await Refusal.Of(StatusCode.NotFound, GetPlanAsync("port@4"));
        Assert.Contains("versions are 1 to 3", refusal.Message);
    }

    [Fact]
    public async Task A_plan_that_the_newest_revision_breaks_or_that_lacks_a_ship_needs_force_and_the_log_says_so()
    {
        await CreateAsync(OneBerth());
        var run = await SolveAsync();
        await RecordAsync("Brisa", EventKind.Eta, At(6));
        await ChangeAsync(new Change { PutShip = NewShip("Duna", 20) });

        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, PublishAsync(run.Id));
        var forced = await PublishAsync(run.Id, force: true);

        string[] reasons =
        [
            "Brisa (ship 2) is to berth Mon 2 Mar 04:00, but arrives Mon 2 Mar 06:00",
            "Duna (ship 4) arrives Mon 2 Mar 20:00, and is not in the plan",
        ];
        Assert.Equal(reasons, refusal.Violations.Select(violation => violation.Description));
        Assert.Equal(reasons, forced.Overridden);
        Assert.Contains("with force although Brisa", (await LogAsync())[^1].Description);
    }

    [Fact]
    public async Task A_broken_plan_is_refused_even_when_all_of_its_times_have_passed()
    {
        await CreateAsync(OneBerth());
        var draft = new Draft { PlanId = (await SolveAsync()).Id };
        draft.Assignments.Add(new Assignment { ShipId = "1", BerthId = "1", Start = At(5) });
        var plan = await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = draft }, Call);
        Now = At(100);

        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, PublishAsync(plan.Id));

        Assert.Equal(
            "Alba (ship 1) is to berth Mon 2 Mar 05:00, but Brisa (ship 2) holds its place until Mon 2 Mar 08:00",
            refusal.Violations[0].Description);
    }

    [Theory]
    [InlineData(-10, true)]
    [InlineData(-50, false)]
    public async Task A_berthing_recorded_since_the_draft_refuses_it_only_if_it_is_off_plan(int minutes, bool accepted)
    {
        await StartTerminalAsync();
        var draft = await SolveAsync();
        Now = At(0);
        await RecordAsync("Alba", EventKind.Berthed, new() { Seconds = At(0).Seconds + (60 * minutes) });

        var error = await Record.ExceptionAsync(() => PublishAsync(draft.Id));

        Assert.Equal(accepted, error is null);
    }

    [Fact]
    public async Task Of_planners_who_publish_at_once_exactly_one_succeeds_and_the_others_are_told_who()
    {
        await StartTerminalAsync();
        List<Run> drafts = [await SolveAsync(), await SolveAsync(), await SolveAsync()];

        var attempts = drafts.Append(drafts[0]).Select(draft => Task.Run(() => PublishAsync(draft.Id))).ToList();
        await Record.ExceptionAsync(() => Task.WhenAll(attempts));

        Assert.Equal(2, (await Assert.Single(attempts, attempt => attempt.IsCompletedSuccessfully)).Version);
        foreach (var failed in attempts.Where(attempt => attempt.IsFaulted))
        {
            var refusal = await Refusal.Of(StatusCode.Aborted, failed);
            Assert.Contains($"{Environment.UserName} published version 2", refusal.Message);
        }
    }

    [Fact]
    public async Task Publishing_and_starting_runs_at_once_do_not_wait_for_each_other_for_ever()
    {
        const int Rounds = 20;
        var plan = await StartTerminalAsync();
        var request = new CreateRunRequest { InstanceId = "port", Options = new() { Method = Method.Fcfs } };

        for (var round = 0; round < Rounds; round++)
            await Task.WhenAll(Runs.CreateRunAsync(request, Call).ResponseAsync, PublishAsync(plan.Id, force: true));

        Assert.Equal(1 + Rounds, (await GetAsync("port")).InForce.Version);
    }

    [Fact]
    public async Task A_draft_by_hand_remembers_the_version_that_it_began_from()
    {
        await StartTerminalAsync();
        var request = new EditDraftRequest { InstanceId = "port", Draft = new() { PlanId = "port" } };
        request.Edits.Add(new DraftEdit { Move = new() { ShipId = "3", Start = At(9) } });
        var edited = await Plans.EditDraftAsync(request, Call);
        await PublishAsync((await ReplanAsync()).Id);

        var saved = await Plans.CreatePlanAsync(new() { InstanceId = "port", Draft = edited.Draft }, Call);

        var refusal = await Refusal.Of(StatusCode.Aborted, PublishAsync(saved.Id));
        Assert.Contains("version 2 on Sun 1 Mar 23:00, after this draft was begun", refusal.Message);
    }

    [Fact]
    public async Task A_version_is_compared_under_the_name_that_its_instance_has_today()
    {
        await StartTerminalAsync();
        await ChangeAsync(new Change { Name = "harbour" });

        var compared = await Advice.ComparePlansAsync(new() { PlanIds = { "harbour@1" } }, Call);

        Assert.All(compared.Plans, one => Assert.Equal("harbour", one.InstanceName));
    }

    [Fact]
    public async Task A_plan_by_hand_is_published_by_its_name()
    {
        await CreateAsync(OneBerth());
        var draft = new Draft { PlanId = (await SolveAsync()).Id };
        var request = new CreatePlanRequest { InstanceId = "port", Draft = draft, Name = "Coral later" };
        await Plans.CreatePlanAsync(request, Call);
        draft.Assignments.Add(new Assignment { ShipId = "3", BerthId = "1", Start = At(9) });
        var newer = await Plans.CreatePlanAsync(request, Call);

        await Refusal.Of(StatusCode.NotFound, PublishAsync("Coral"));

        Assert.Equal(newer.Id, (await PublishAsync("Coral later")).PlanId);
    }

    [Fact]
    public async Task Going_back_is_refused_if_the_caller_has_not_seen_the_version_in_force()
    {
        await StartTerminalAsync();
        await PublishAsync((await SolveAsync()).Id);

        await Refusal.Of(
            StatusCode.Aborted, Operations.PublishPlanAsync(new() { PlanId = "port@1", SeenVersion = 1 }, Call));
    }

    [Fact]
    public async Task A_retry_counts_once_also_after_a_restart_and_its_key_serves_no_other_request()
    {
        await CreateAsync(OneBerth());
        var request = new PublishPlanRequest { PlanId = (await SolveAsync()).Id, RequestId = "once" };
        var first = await Operations.PublishPlanAsync(request, Call);
        await RestartAsync();

        Assert.Equal(first, await Operations.PublishPlanAsync(request, Call));
        Assert.Equal(1, (await GetAsync("port")).InForce.Version);
        var other = new PublishPlanRequest(request) { Note = "another" };
        await Refusal.Of(StatusCode.InvalidArgument, Operations.PublishPlanAsync(other, Call));
    }

    [Fact]
    public async Task A_version_outlives_its_run_and_goes_only_with_its_instance_by_force()
    {
        var plan = await StartTerminalAsync();

        await Runs.DeleteRunAsync(new() { Id = plan.RunId }, Call);

        Assert.Equal(plan.Visits, (await GetPlanAsync("port@1")).Visits);
        Assert.Equal(3, (await ReplanAsync()).Plan.Visits.Count);
        var refusal = await Refusal.Of(
            StatusCode.FailedPrecondition, Instances.DeleteInstanceAsync(new() { Id = "port" }, Call));
        Assert.Contains("has a plan in force", refusal.Message);
        await Instances.DeleteInstanceAsync(new() { Id = "port", Force = true }, Call);
        Assert.Equal(0L, Sqlite("SELECT count(*) FROM publications"));
    }

    [Fact]
    public async Task An_import_that_moves_a_visit_does_not_change_the_version_that_was_made_of_it()
    {
        var request = new ImportInstanceRequest { Name = "port", Ships = LineUp("10:00"), BerthCount = 1 };
        await PublishAsync((await Instances.ImportInstanceAsync(request, Call)).TerminalPlan.Id);

        var again = await Instances.ImportInstanceAsync(new() { InstanceId = "port", Ships = LineUp("11:00") }, Call);

        Assert.Equal(At(11), again.TerminalPlan.Visits[0].Start);
        Assert.Equal(At(10), (await GetPlanAsync("port@1")).Visits[0].Start);

        static InputFile LineUp(string berthing) => TextFile(
            "ships.csv", $"name,arrival,handling,berth,berthing\nAlba,2026-03-02 08:00,4:00,1,2026-03-02 {berthing}");
    }

    [Fact]
    public async Task A_run_that_goes_on_cannot_be_published_since_its_plan_may_change()
    {
        await CreateAsync(OneBerth());
        var options = new RunOptions { Method = Method.Classic, Classic = new() { MovesPerStep = int.MaxValue } };
        var run = await CreateRunAsync(options, await GetAsync("port"));
        await UntilAsync(run, started => started.Plan is not null);

        var refusal = await Refusal.Of(StatusCode.FailedPrecondition, PublishAsync(run.Id));
        await StopAsync(run);

        Assert.Contains("has not ended", refusal.Message);
        Assert.Equal(1, (await PublishAsync(run.Id)).Version);
    }
}
