using Bap.Planning.Model;

namespace Bap.Planning.Arranging;

/// <summary>Places a visit that cannot be kept clear of all others.</summary>
internal static class FewestConflicts
{
    // Two facts that clash are only a warning, while any other conflict breaks a rule.
    private const int WeightOfClash = 1;
    private const int WeightOfBrokenRule = 100;

    /// <param name="placed">Visits to the same berth at about that time.</param>
    public static Visit Place(OpenVisit visit, IReadOnlyList<(OpenVisit Open, Visit Visit)> placed, long gap)
    {
        var others = placed.Select(other => new Neighbour(
            other.Open,
            OpenVisit.Centimetres(other.Open.Berth.IsContinuous ? other.Visit.Placement.Position!.Value : 0),
            other.Visit.Placement,
            other.Visit.WorkEnd.ToUnixTimeSeconds(),
            other.Visit.Departure.ToUnixTimeSeconds() + gap,
            visit.Ship.HasBerthed && other.Open.Ship.HasBerthed ? WeightOfClash : WeightOfBrokenRule)).ToList();
        return visit.Options.Select(option => Place(visit, option, others)).MinBy(place => place.Conflicts).Visit;
    }

    private static (Visit Visit, int Conflicts) Place(OpenVisit visit, VisitOption option, List<Neighbour> others)
    {
        var alongside = others.FindAll(other => other.Open.Start < option.Release && visit.Start < other.Release);
        var domain = option.Positions;
        var position = alongside
            .SelectMany(other => (long?[])[domain.AtMost(other.Position - visit.Width), domain.AtLeast(other.End)])
            .Append(domain.Nearest(visit.Target, domain.Lowest, domain.Highest))
            .OfType<long>()
            .Distinct()
            .MinBy(place => (InSpace(place), Math.Abs(place - visit.Target)));

        var working = alongside.FindAll(other =>
            option.Cranes > 0
            && other.Placement.Cranes > 0
            && other.Open.Start < option.WorkEnd
            && visit.Start < other.WorkEnd
            && !Touches(other, position));
        var firstCrane = working
            .Where(other => other.Position < position)
            .Select(other => option.FirstCranes.AtLeast(other.Placement.LastCrane + 1L))
            .Prepend(option.FirstCranes.Lowest)
            .OfType<long>()
            .MinBy(AtCranes);
        return (visit.Completed(option, position, firstCrane), InSpace(position) + AtCranes(firstCrane));

        bool Touches(Neighbour other, long place) => other.Position < place + visit.Width && place < other.End;

        int InSpace(long place) => alongside.Sum(other => Touches(other, place) ? other.Weight : 0);

        bool Crosses(Neighbour other, long first) => other.Position < position
            ? other.Placement.LastCrane >= first
            : first + option.Cranes > other.Placement.FirstCrane;

        int AtCranes(long first) => working.Sum(other => Crosses(other, first) ? other.Weight : 0);
    }

    private sealed record Neighbour(
        OpenVisit Open, long Position, Placement Placement, long WorkEnd, long Release, int Weight)
    {
        public long End => Position + Open.Width;
    }
}
