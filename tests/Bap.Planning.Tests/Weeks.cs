using Bap.Planning.Model;
using Bap.Planning.Services.Weeks;

namespace Bap.Planning.Tests;

/// <summary>Builds standard weeks. Times are hours from Monday 00:00.</summary>
internal static class Weeks
{
    public const int Hour = 3600;

    public static WeekSpan Span(double opens, double closes) =>
        WeekSpan.Between((long)(opens * Hour), (long)(closes * Hour));

    public static Service Window(string name, double opens, double closes, Ship? values = null) => new()
    {
        Id = name,
        Name = name,
        Opens = Span(opens, closes).Opens,
        Closes = Span(opens, closes).Closes,
        Values = values ?? Ship.Blank,
    };

    public static Ship Lying(decimal length, decimal? position = null) =>
        Ship.Blank with { Length = length, PreferredPosition = position };

    public static StandardWeek WeekOf(Berth[] berths, params Service[] services) => WeekOf(berths, 0, services);

    public static StandardWeek WeekOf(Berth[] berths, double gap, params Service[] services) =>
        new(new Instance([], berths, new() { Gap = Port.Hours(gap) }) { Services = services });

    public static string[] Problems(this StandardWeek week) =>
        [.. WeekProblems.Of(week).Select(problem => problem.Description)];

    public static WindowOffer Offer(this StandardWeek week, Ship values) =>
        new WindowFinder(week, new(values)).Find();
}
