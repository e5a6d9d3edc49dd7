using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Local;
using Bap.Testing;

namespace Bap.Tui.Tests;

public sealed class TerminalExampleTests() : ConsoleTest(now: "2026-03-31 10:00")
{
    [Fact]
    public void The_console_opens_it_published_just_after_a_clock_change_and_it_is_made_once()
    {
        Open().Sees("no instances yet").Press("X").Sees("running terminal").Press("4").Sees("This terminal is made up");

        var made = Stored;
        Assert.Equal("terminal", made.Name);
        Assert.Equal(made, Store(Colleague));
        AssertRunning(Colleague, made);
    }

    [Fact]
    public void It_leaves_a_users_own_terminal_alone()
    {
        Effort.SkipUnlessCi();
        using var server = new Connection(new BapHome(Folder), now: "2027-08-14 23:10");
        Import();
        SomeoneElseMakes(new Change { Name = "terminal" });
        var own = Stored;

        var made = Store(server);
        var again = Store(server);

        Assert.Equal(made, again);
        Assert.Equal(own, Get("terminal"));
        Assert.Equal("example-terminal", made.Name);
        AssertRunning(server, made);
    }

    private static Instance Store(Connection server) =>
        Task.Run(() => Example.Find("example-terminal")!.StoreAsync(server, _ => { })).GetAwaiter().GetResult();

    private static void AssertRunning(Connection server, Instance instance)
    {
        var plan = server.Operations.GetStatus(new() { InstanceId = instance.Id, IncludePlan = true }).Plan;
        var risk = server.Advice.AssessRisk(new() { PlanId = instance.Id, Delays = new() { Trials = 1 } });
        var published = server.Plans.GetPlan(new() { Id = $"{instance.Id}@1" });

        Assert.Equal((12, 96, 15), (instance.Services.Count, instance.ShipCount, instance.InForce.Version));
        Assert.Empty(plan.BrokenRules.Concat(plan.Clashes).Concat(published.Clashes));
        Assert.Contains(instance.Ships, ship => ship is { ActualStart: not null, ActualEnd: null });
        Assert.Equal("Samba", risk.Services.MaxBy(service => service.MeanHandlingDelay)!.Service);
    }
}
