using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Services.Weeks;

/// <summary>Where a weekly window lies.</summary>
/// <param name="Metres">Those that its ship covers. Null at a discrete berth.</param>
public sealed record WeekPlace(Berth Berth, Stretch? Metres)
{
    /// <summary><c>Cais 300-566 m (B2)</c>, or the name alone of a discrete berth.</summary>
    public string Label => Berth.PlaceOf(Ship.Blank with { Length = Metres?.To - Metres?.From }, Metres?.From);

    /// <summary>
    /// The places at a berth that are worth trying, from metre 0 upward: the ends of what the ship may use, and those
    /// right beside the others. Any other place shares space with all that one of these does.
    /// </summary>
    internal static IEnumerable<WeekPlace> Beside(IEnumerable<WeekPlace> others, Ship ship, Berth berth)
    {
        if (!berth.IsContinuous)
            return [new(berth, null)];

        var ranges = Positions.Of(ship, berth);
        var spacing = berth.BollardSpacing;
        var wanted = ranges.SelectMany(range => new[] { range.First, range.Last }).ToHashSet();
        foreach (var metres in others.Select(other => other.Metres!.Value))
        {
            wanted.Add(Math.Ceiling((metres.To + berth.Clearance) / spacing) * spacing);
            wanted.Add(Math.Floor((metres.From - berth.Clearance - ship.Length!.Value) / spacing) * spacing);
        }

        if (Preferred(ship, berth)?.Metres is { } preferred)
            wanted.Add(preferred.From);
        return
            from position in wanted.Order()
            where ranges.Exists(range => range.First <= position && position <= range.Last)
            select new WeekPlace(berth, ship.StretchAt(position));
    }

    /// <summary>As near to its preferred position as the ship may lie. Null if it has none there.</summary>
    internal static WeekPlace? Preferred(Ship ship, Berth berth)
    {
        if (ship.PreferredPositionAt(berth) is not { } wish)
            return null;

        var bollard = Math.Round(wish / berth.BollardSpacing) * berth.BollardSpacing;
        var nearest = Positions.Of(ship, berth)
            .Select(range => Math.Clamp(bollard, range.First, range.Last))
            .MinBy(position => Math.Abs(position - wish));
        return new(berth, ship.StretchAt(nearest));
    }

    /// <summary>Whether two ships cannot lie in both at once. The clearance counts.</summary>
    public bool SharesSpace(WeekPlace other)
    {
        if (Berth.Id != other.Berth.Id)
            return false;
        if (Metres is not { } own || other.Metres is not { } theirs)
            return true;
        return own.From < theirs.To + Berth.Clearance && theirs.From < own.To + Berth.Clearance;
    }
}
