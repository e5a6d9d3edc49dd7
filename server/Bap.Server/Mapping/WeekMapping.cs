using Bap.Planning.Model;
using Bap.Planning.Services.Weeks;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>The standard week, and the windows that are offered in it.</summary>
internal static class WeekMapping
{
    /// <param name="revision">What the week was made from.</param>
    public static V1.StandardWeek ToMessage(this StandardWeek week, V1.Instance revision)
    {
        var windows = week.Windows.Select(ToMessage).Concat(week.Unplaced.Select(WindowOf));
        var message = new V1.StandardWeek
        {
            Instance = revision.Clone().WithHoursText(),
            Windows = { windows.OrderBy(window => (window.Period.Opens.Weekday, window.Period.Opens.Second)) },
            Problems = { WeekProblems.Of(week).Select(ToMessage) },
            Berths = { week.Berths.Select(ToMessage) },
            SoldShare = week.SoldShare,
        };
        message.Instance.Tides.Clear();
        return message;
    }

    /// <param name="from">Each slot gets its first opening from then on.</param>
    public static V1.FindWeeklySlotsResponse ToMessage(this WindowOffer offer, Instant from, DateTimeZone zone) => new()
    {
        Slots = { offer.Candidates.Select(candidate => ToMessage(candidate, from, zone)) },
        Reason = offer.Reason,
        NearMisses = { offer.NearMisses.Select(ToMessage) },
        Notes = { offer.Notes },
    };

    private static V1.WeeklyPeriod ToMessage(this WeekSpan time) =>
        new() { Opens = time.Opens.ToMessage(), Closes = time.Closes.ToMessage(), Length = time.Length.ToMessage() };

    private static V1.WeekWindow WindowOf(Service service) => new()
    {
        ServiceId = service.Id,
        Service = service.Name,
        Line = service.Values.Line ?? "",
        Period = WeekSpan.Of(service).ToMessage(),
    };

    private static V1.WeekWindow ToMessage(WeekWindow window) => new(WindowOf(window.Service))
    {
        BerthId = window.Place.Berth.Id,
        Stretch = window.Place.Metres is var (from, to)
            ? new() { FromMetre = (double)from, ToMetre = (double)to }
            : null,
        Place = window.Place.Label,
        Source = Enum.Parse<V1.PlaceSource>($"{window.Source}"),
        Cranes = window.Cranes,
    };

    private static V1.WeekProblem ToMessage(WeekProblem problem) => new()
    {
        Kind = Enum.Parse<V1.WeekProblemKind>($"{problem.Kind}"),
        ServiceIds = { problem.Services.Select(service => service.Id) },
        BerthId = problem.Berth?.Id ?? "",
        Period = problem.Time.ToMessage(),
        Description = problem.Description,
    };

    private static V1.BerthWeek ToMessage(BerthWeek week) => new()
    {
        BerthId = week.Berth.Id,
        Closed = { week.Closed.Select(time => time.ToMessage()) },
        SoldShare = week.SoldShare,
    };

    private static V1.WeeklySlot ToMessage(WindowCandidate candidate, Instant from, DateTimeZone zone)
    {
        var service = new Service { Id = "", Name = "", Opens = candidate.Time.Opens, Closes = candidate.Time.Closes };
        var next = service.WindowsFrom(from, zone).First(window => window.Start >= from);
        return new()
        {
            BerthId = candidate.Place.Berth.Id,
            Position = (double)(candidate.Place.Metres?.From ?? 0),
            Start = next.Start.ToMessage(),
            End = next.End.ToMessage(),
            Period = candidate.Time.ToMessage(),
            Place = candidate.Place.Label,
            Cranes = candidate.Cranes,
            Room = new() { Seconds = candidate.Room },
            RoomBefore = new() { Seconds = candidate.RoomBefore },
            RoomAfter = new() { Seconds = candidate.RoomAfter },
            PreviousService = candidate.Previous?.Name ?? "",
            NextService = candidate.Next?.Name ?? "",
        };
    }

    private static V1.WeeklyNearMiss ToMessage(NearMiss miss) => new()
    {
        BerthId = miss.Place.Berth.Id,
        Position = (double)(miss.Place.Metres?.From ?? 0),
        Period = miss.Time.ToMessage(),
        ServiceIds = { miss.InTheWay.Select(service => service.Id) },
        Description = miss.Description,
    };
}
