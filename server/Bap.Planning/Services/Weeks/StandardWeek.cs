using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Services.Weeks;

public enum PlaceSource
{
    Pinned,
    Preferred,

    /// <summary>The service leaves its berth or its position open, and one was chosen.</summary>
    Assumed,
}

/// <summary>A service's window, at its place.</summary>
/// <param name="Cranes">The fewest that do its work within it, or else those that are quickest.</param>
public sealed record WeekWindow(Service Service, WeekPlace Place, PlaceSource Source, int Cranes)
{
    public WeekSpan Time { get; } = WeekSpan.Of(Service);
}

/// <summary>One berth in the standard week.</summary>
/// <param name="SoldShare">Of its time, or on a quay of its metres times its time. An overlap counts once.</param>
public sealed record BerthWeek(Berth Berth, IReadOnlyList<WeekSpan> Closed, double SoldShare);

/// <summary>
/// The services' windows on the quay, in a week that repeats. What has a date does not count in it: closures, outages,
/// tides and hours for dates.
/// </summary>
public sealed class StandardWeek
{
    public StandardWeek(Instance instance)
    {
        Instance = instance;
        Windows = new WindowPlacer(instance).Place();
        var placed = Windows.Select(window => window.Service.Id).ToHashSet();
        Unplaced = [.. instance.Services.Where(service => !placed.Contains(service.Id))];
        Berths = [.. instance.Berths.Select(berth => new BerthWeek(berth, ClosedAt(berth), SoldShareOf(berth)))];
    }

    public Instance Instance { get; }

    /// <summary>By opening, from Monday on.</summary>
    public IReadOnlyList<WeekWindow> Windows { get; }

    /// <summary>Those that no berth can serve.</summary>
    public IReadOnlyList<Service> Unplaced { get; }

    public IReadOnlyList<BerthWeek> Berths { get; }

    /// <summary>Berths count by their lengths, or all alike if one has none.</summary>
    public double SoldShare
    {
        get
        {
            var haveLengths = Berths.All(week => week.Berth.Length is not null);
            return Berths.Count == 0 ? 0 : Berths.Sum(week => week.SoldShare * WeightOf(week)) / Berths.Sum(WeightOf);

            double WeightOf(BerthWeek week) => haveLengths ? (double)week.Berth.Length!.Value : 1;
        }
    }

    internal long Gap => WeekSpan.SecondsOf(Instance.Settings.Gap);

    public List<WeekWindow> At(Berth berth) => [.. Windows.Where(window => window.Place.Berth.Id == berth.Id)];

    /// <summary>Why no berth can serve one of <see cref="Unplaced"/>.</summary>
    public string WhyUnplaced(Service service) => BerthFit.WhyUnserved(Workload.ShipOf(service.Values), Instance)!;

    private static List<WeekSpan> ClosedAt(Berth berth) => new WeekHours(berth.Hours).Closed;

    private static double CoveredShare(Berth berth, List<WeekWindow> present)
    {
        if (!berth.IsContinuous)
            return Math.Min(1, present.Count);

        var covered = 0m;
        var reached = 0m;
        foreach (var metres in present.Select(window => window.Place.Metres!.Value).OrderBy(metres => metres.From))
        {
            covered += Math.Max(0, metres.To - Math.Max(metres.From, reached));
            reached = Math.Max(reached, metres.To);
        }

        return (double)(covered / berth.Length!.Value);
    }

    private double SoldShareOf(Berth berth)
    {
        var windows = At(berth);
        var soldSeconds = WeekSpan.Cut(windows.Select(window => window.Time))
            .Sum(part => part.Seconds * CoveredShare(berth, windows.FindAll(one => one.Time.Contains(part.Start))));
        return soldSeconds / WeekSpan.Week;
    }
}
