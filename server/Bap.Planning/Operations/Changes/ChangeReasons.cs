using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Operations.Changes;

/// <summary>Says in a few words why a call has changed: the most specific cause that holds.</summary>
/// <param name="earlier">Null if there is none.</param>
/// <param name="mayName">Whether the reader may be told another ship's name.</param>
/// <param name="otherwise">The reason for a move that nothing forced or freed.</param>
public sealed class ChangeReasons(
    PlanOnRevision? earlier, PlanOnRevision later, Func<Ship, bool> mayName, string otherwise)
{
    private Settings Settings => later.Instance.Settings;

    public string Of(VisitChange change) => change switch
    {
        ({ } before, { } after) => new MoveReason(earlier!, later, before, after, NameOf).Find() ?? otherwise,
        (null, _) => OfNew(change.Ship),
        _ => OfOmitted(change.Ship),
    };

    private string NameOf(Ship ship) => mayName(later.ShipWith(ship.Id) ?? ship) ? ship.Name : "another ship";

    private string OfNew(Ship ship)
    {
        var recorded = later.ShipWith(ship.Id)!;
        var news = recorded switch
        {
            { ActualStart: { } start } => $"berthed {Settings.Text(start)}",
            { HasArrived: true } => $"arrived {Settings.Text(ship.Arrival)}",
            _ => $"ETA {Settings.Text(ship.Arrival)}",
        };
        return earlier?.ShipWith(ship.Id) switch
        {
            null => $"new call, {news}",
            { Status: ShipStatus.Cancelled } => $"calls after all, {news}",
            var old when BerthFit.WhyUnserved(old, earlier.Instance) is not null => $"can now be served, {news}",
            _ => $"not planned before, {news}",
        };
    }

    private string OfOmitted(Ship ship) => later.ShipWith(ship.Id) switch
    {
        null => "not in the line-up",
        { Status: ShipStatus.Cancelled } => "the call is cancelled",
        var current when BerthFit.WhyUnserved(current, later.Instance) is { } why => $"no berth can serve it: {why}",
        _ => "left out of the plan",
    };
}
