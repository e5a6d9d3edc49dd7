using Bap.V1;

namespace Bap.Client.Examples;

/// <summary>
/// Berths the example terminal's calls in order of arrival. With their real times that gives what happened, and with
/// the expected ones a plan. The server checks both.
/// </summary>
/// <param name="tideWindows">When the ships of each service may move.</param>
internal sealed class MadeUpQuay(Berth quay, TimeSpan gap, IReadOnlyDictionary<string, MovementTimes> tideWindows)
{
    // A ship goes to another mark than its own only to berth this much sooner.
    private static readonly TimeSpan LeastGainElsewhere = TimeSpan.FromHours(4);

    public List<MadeUpStay> Facts(IEnumerable<MadeUpCall> calls)
    {
        List<MadeUpStay> stays = [];
        foreach (var call in calls.Where(call => !call.IsOmitted).OrderBy(call => call.Arrival))
            stays.Add(BestStay(call, call.Arrival, call.WorkFactor, stays));
        return stays;
    }

    public List<MadeUpStay> PlanAt(DateTime now, IEnumerable<MadeUpCall> calls, List<MadeUpStay> facts)
    {
        var stays = facts.FindAll(stay => stay.Start <= now);
        var coming = calls.Except(stays.ConvertAll(stay => stay.Call)).Where(call => !call.IsOmittedAt(now));
        foreach (var call in coming.OrderBy(call => call.ArrivalKnownAt(now)))
            stays.Add(BestStay(call, Later(call.ArrivalKnownAt(now), now), workFactor: 1, stays));
        return stays;
    }

    private static DateTime Later(DateTime one, DateTime other) => one > other ? one : other;

    private MadeUpStay BestStay(MadeUpCall call, DateTime earliest, double workFactor, List<MadeUpStay> others)
    {
        var ship = call.Service.Values;
        var movesPerHour = quay.CraneRate * Math.Pow(ship.MaxCranes, quay.CraneExponent);
        var handling = quay.Setup.ToTimeSpan() + TimeSpan.FromHours(ship.Moves / movesPerHour);
        var work = TimeSpan.FromMinutes(Math.Ceiling(handling.TotalMinutes * workFactor));
        var stays =
            from position in quay.Marks.Select(mark => mark.Stretch.FromMetre)
            where position + ship.Length <= quay.Length
            let inTheWay = others.Where(other => other.IsInTheWayOf(position, ship.Length))
            let start = NextTide(call, inTheWay.Select(other => other.End + gap).Append(earliest).Max())
            orderby position == ship.PreferredPosition ? start : start + LeastGainElsewhere
            select new MadeUpStay(call, quay, position, start, start + work, NextTide(call, start + work));
        return stays.First();
    }

    private DateTime NextTide(MadeUpCall call, DateTime from)
    {
        var window = tideWindows[call.Service.Name].Allowed.First(period => period.End.ToDateTime() > from);
        return Later(window.Start.ToDateTime(), from);
    }
}
