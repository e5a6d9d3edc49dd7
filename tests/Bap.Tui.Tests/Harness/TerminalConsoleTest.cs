namespace Bap.Tui.Tests.Harness;

/// <summary>For tests of a terminal at 09:00 on a Monday, with one ship due at each stage of its call.</summary>
public abstract class TerminalConsoleTest() : ConsoleTest(now: "2026-03-02 09:00")
{
    /// <summary>On one berth each is planned at its arrival, so that ALFA is presumed to be alongside.</summary>
    protected const string LineUp = """
        name,line,arrival,handling
        ALFA,Red,2026-03-02 08:00,2h
        BETA,Blue,2026-03-02 11:00,4h
        GAMA,Red,2026-03-02 16:00,1h
        """;

    protected Publication InForce => Stored.InForce;

    /// <summary>A console on the first screen of an instance whose version 1 is in force.</summary>
    protected Screen OpenPublished(string ships = LineUp)
    {
        Publish(Import(ships));
        return Open().Sees("version 1 is in force");
    }

    protected void SomeoneElseRecords(string ship, EventKind kind, string time) => Colleague.Operations.RecordEvent(
        new() { InstanceId = Stored.Id, Ship = ship, Kind = kind, Time = Utc(time) });

    protected void SomeoneElseDeletes(Run run) => Colleague.Runs.DeleteRun(new() { Id = run.Id });

    protected Visit VisitInForce(string shipId) =>
        Colleague.Plans.GetPlan(new() { Id = Stored.Id }).Visits.Single(visit => visit.ShipId == shipId);
}
