using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

/// <summary>
/// The optimum of a tiny instance, from every order of the starts, berth, position, block of cranes, and start worth
/// trying. It shares no code with the solver. No ship waits for an opening more than a few days after it could start.
/// </summary>
internal sealed class QuayBruteForce
{
    private static readonly Duration LongestWaitForOpening = Duration.FromDays(3);
    private static readonly Duration Minute = Duration.FromMinutes(1);

    private readonly Instance instance;
    private readonly Dictionary<string, Placement> earlier;
    private readonly Int128 changeCost;
    private readonly long overtimeRate;
    private readonly Dictionary<(string Ship, string Berth, Instant Ready), List<Candidate>> candidates = [];
    private readonly Dictionary<(string Ship, string Berth, Instant Start), List<Candidate>> candidatesAt = [];
    private readonly List<Candidate> placed = [];
    private Int128 best;
    private List<Visit>? bestVisits;

    private QuayBruteForce(Instance instance, IEnumerable<Visit> earlier, Money changeCost)
    {
        this.instance = instance;
        this.earlier = earlier.ToDictionary(visit => visit.ShipId, visit => visit.Placement);
        this.changeCost = changeCost.Ticks;
        overtimeRate = new CostRates(instance.Settings.Weights).OvertimeRate;
    }

    /// <summary>The least cost of a plan and its changes. Null if every plan costs more than a limit.</summary>
    /// <param name="instance">Its facts must be complete.</param>
    /// <param name="earlier">A plan whose ships cost <paramref name="changeCost"/> each to move.</param>
    public static Money? Optimum(Instance instance, Money limit, IEnumerable<Visit> earlier, Money changeCost)
    {
        var search = new QuayBruteForce(instance, earlier, changeCost) { best = limit.Ticks + 1 };
        var berthed = instance with
        {
            Ships = [.. instance.CallingShips.Where(ship => ship.HasBerthed)],
            Berths = [.. instance.Berths.Select(WithoutUntil)],
        };
        var facts = Verifier.Verify(berthed, Pins.Arrange(berthed));
        search.placed.AddRange(
            from fact in facts.Visits
            join berth in instance.Berths on fact.Berth.Id equals berth.Id
            select new Candidate(fact.Ship, berth, fact.Visit, Cost: 0));

        var toPlace = instance.CallingShips
            .Where(ship => !ship.HasBerthed && BerthFit.WhyUnserved(ship, instance) is null);
        search.Extend([.. toPlace], Instant.MinValue, facts.Cost.Total.Ticks);
        if (search.bestVisits is null)
            return null;

        var plan = Verifier.Verify(instance, search.bestVisits);
        Assert.Empty(plan.BrokenRules);
        var changes = plan.Visits.Count(visit => !visit.Ship.HasBerthed && search.IsChanged(visit.Visit));
        Assert.Equal(search.best, plan.Cost.Total.Ticks + (changes * changeCost.Ticks));
        return new Money(search.best);
    }

    private static Berth WithoutUntil(Berth berth) => berth with { Until = null };

    private void Extend(List<Ship> waiting, Instant lastStart, Int128 cost)
    {
        var options = waiting.ConvertAll(ship => Fitting(ship, lastStart));
        if (options.Exists(ofShip => ofShip.Count == 0))
            return;

        var least = options.Aggregate(cost + Overruns(), (sum, ofShip) => sum + ofShip[0].Cost);
        if (waiting.Count == 0 && least < best)
        {
            best = least;
            bestVisits = placed.ConvertAll(candidate => candidate.Visit);
        }

        foreach (var ofShip in options)
        {
            foreach (var candidate in ofShip.TakeWhile(candidate => least - ofShip[0].Cost + candidate.Cost < best))
            {
                var others = waiting.FindAll(ship => ship.Id != candidate.Ship.Id);
                placed.Add(candidate);
                Extend(others, candidate.Visit.Start, cost + candidate.Cost);
                placed.RemoveAt(placed.Count - 1);
            }
        }
    }

    private Int128 Overruns() => placed.Where(one => one.Visit.Departure > one.Berth.Until)
        .GroupBy(one => one.Berth.Id, one => one.Visit.Departure - one.Berth.Until!.Value)
        .Aggregate(Int128.Zero, (sum, overruns) => sum + CostRates.Charge(overtimeRate, overruns.Max()).Ticks);

    /// <summary>The visits from a moment on that fit beside those placed, cheapest first.</summary>
    private List<Candidate> Fitting(Ship ship, Instant from)
    {
        var gap = instance.Settings.Gap;
        var fitting =
            from berth in instance.Berths
            let others = placed.FindAll(other => other.Berth.Id == berth.Id)
            let ends = others.SelectMany(other => new[] { other.Visit.WorkEnd, other.Visit.Departure + gap })
            from ready in ends.Where(end => end > @from).Append(@from).Distinct()
            from candidate in CandidatesFrom(ship, berth, ready)
            where others.TrueForAll(other => AreApart(candidate, other))
            select candidate;

        // Of the visits to one place, one that starts later must cost less or leave sooner to be of use.
        List<Candidate> useful = [];
        foreach (var alike in fitting.GroupBy(one => one.Place with { Start = default }))
        {
            List<Candidate> kept = [];
            foreach (var one in alike.OrderBy(one => one.Visit.Start))
            {
                if (!kept.Exists(other => other.Cost <= one.Cost && other.Visit.Departure <= one.Visit.Departure))
                    kept.Add(one);
            }

            useful.AddRange(kept);
        }

        return [.. useful.OrderBy(one => one.Cost)];
    }

    private bool AreApart(Candidate one, Candidate other)
    {
        var gap = instance.Settings.Gap;
        if (one.Visit.Departure + gap <= other.Visit.Start || other.Visit.Departure + gap <= one.Visit.Start)
            return true;
        if (!one.Berth.IsContinuous)
            return false;

        var (left, right) = one.Place.Position < other.Place.Position ? (one, other) : (other, one);
        var areWorkedAtOnce = one.Visit.Start < other.Visit.WorkEnd && other.Visit.Start < one.Visit.WorkEnd;
        var sharesRail = areWorkedAtOnce && one.Place.Cranes > 0 && other.Place.Cranes > 0;
        return left.Place.Position + left.Ship.Length + one.Berth.Clearance <= right.Place.Position
            && (!sharesRail || left.Place.LastCrane < right.Place.FirstCrane);
    }

    private List<Candidate> CandidatesFrom(Ship ship, Berth berth, Instant from)
    {
        Instant?[] limits = [from, ship.EffectiveArrival(instance.Settings.Zone), instance.Now, berth.From];
        var key = (ship.Id, berth.Id, Ready: limits.Max()!.Value);
        if (candidates.TryGetValue(key, out var known))
            return known;

        var starts = instance.CanServe(berth, ship) ? StartsFrom(ship, berth, key.Ready) : [];
        candidates[key] = [.. starts.Distinct().SelectMany(start => CandidatesAt(ship, berth, start))];
        return candidates[key];
    }

    /// <summary>The first allowed start from each moment at which something that a ship may wait for happens.</summary>
    private IEnumerable<Instant> StartsFrom(Ship ship, Berth berth, Instant ready)
    {
        if (ship.PinnedStart is { } pinned)
            return pinned >= ready ? [pinned] : [];

        var zone = instance.Settings.Zone;
        List<Instant> moments =
        [
            ready,
            earlier.GetValueOrDefault(ship.Id)?.Start ?? ready,
            .. berth.Closures.Select(closure => closure.End),
            .. berth.StretchClosures.Select(closure => closure.Period.End),
            .. berth.CraneOutages.Select(outage => outage.Period.End),
        ];
        var period = new Interval(ready, moments.Max() + LongestWaitForOpening);
        moments.AddRange(berth.Hours.OpenSpans(period, zone).Select(span => span.Start));

        // Work that ends just as a stop does within a minute need not wait for the next whole minute.
        moments.AddRange(
            from stop in instance.Settings.NoMovements
            where stop.End > ready && stop.End != TideTable.WholeMinute(stop.End)
            from mode in HandlingModes.Of(ship, berth)
            select StartToEndAt(berth, mode.Handling, ready, stop.End));
        return moments.Where(moment => moment >= ready).Distinct().Select(moment => FirstAllowed(ship, berth, moment));
    }

    private Instant StartToEndAt(Berth berth, Duration handling, Instant from, Instant workEnd)
    {
        var start = workEnd;
        for (var step = 1L << 20; step > 0; step /= 2)
        {
            var sooner = start - Duration.FromSeconds(step);
            if (sooner >= from && VisitTiming.WorkEnd(berth, sooner, handling, instance.Settings.Zone) >= workEnd)
                start = sooner;
        }

        return start;
    }

    private Instant FirstAllowed(Ship ship, Berth berth, Instant moment)
    {
        var zone = instance.Settings.Zone;
        while (true)
        {
            moment = berth.Hours.NextOpening(moment, zone);
            while (Movements.BarTo(ship, Movement.Berthing, moment, instance) is { } bar)
            {
                moment = bar switch
                {
                    MovementBar.NoMovements => instance.Settings.NoMovements.First(stop => stop.Contains(moment)).End,
                    MovementBar.ManoeuvreHours => ship.ManoeuvreHours.NextOpening(moment, zone),
                    _ => TideTable.WholeMinute(moment) + Minute,
                };
            }

            if (berth.Hours.IsOpenAt(moment, zone))
                return moment;
        }
    }

    /// <summary>Every position and block of cranes at which the ship could start then, if it were alone.</summary>
    private List<Candidate> CandidatesAt(Ship ship, Berth berth, Instant start)
    {
        var key = (ship.Id, berth.Id, start);
        if (candidatesAt.TryGetValue(key, out var known))
            return known;

        var alone = instance with { Ships = [ship], Berths = [WithoutUntil(berth)] };
        var bollards = berth.IsContinuous ? 1 + (int)((berth.Length - ship.Length) / berth.BollardSpacing)! : 1;
        candidatesAt[key] =
        [
            .. from mode in HandlingModes.Of(ship, berth)
               let timed = VisitTiming.VisitAt(ship, berth, new(berth.Id, start) { Cranes = mode.Cranes }, instance)
               from bollard in Enumerable.Range(0, bollards)
               from crane in mode.Cranes == 0 ? [0] : Enumerable.Range(1, berth.Cranes - mode.Cranes + 1)
               let position = berth.IsContinuous ? bollard * berth.BollardSpacing : (decimal?)null
               let visit = timed with { Placement = timed.Placement with { Position = position, FirstCrane = crane } }
               let plan = Verifier.Verify(alone, [visit])
               where plan.BrokenRules.Count == 0
               select new Candidate(ship, berth, visit, plan.Cost.Total.Ticks + (IsChanged(visit) ? changeCost : 0)),
        ];
        return candidatesAt[key];
    }

    private bool IsChanged(Visit visit) =>
        earlier.TryGetValue(visit.ShipId, out var was)
        && was with { FirstCrane = 0 } != visit.Placement with { FirstCrane = 0 };

    /// <param name="Cost">In ticks, without time past "until".</param>
    private sealed record Candidate(Ship Ship, Berth Berth, Visit Visit, Int128 Cost)
    {
        public Placement Place => Visit.Placement;
    }
}
