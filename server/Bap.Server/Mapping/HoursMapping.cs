using Bap.Formats;
using Bap.Planning.Timing;
using NodaTime;
using NodaTime.Text;

namespace Bap.Server.Mapping;

internal static class HoursMapping
{
    public static OpeningHours ToDomain(this IReadOnlyList<V1.HoursRule> rules, string field, FieldReader read) =>
        rules.Count == 0 ? OpeningHours.Always : new([.. rules.Select(rule => ReadRule(rule, field, read))]);

    public static V1.HoursRule ToMessage(HoursRule rule) => new()
    {
        FirstDate = rule.Dates?.Start.ToText() ?? "",
        LastDate = rule.Dates?.End.ToText() ?? "",
        Weekdays = { rule.Days == Weekdays.All ? [] : rule.Days.Members.Select(day => (int)day) },
        Spans = { rule.Spans.Select(span => new V1.OpenSpan { OpensSecond = span.Opens, ClosesSecond = span.Closes }) },
    };

    /// <summary>Fills in each berth's <c>hours_text</c>, on the way out.</summary>
    public static V1.Instance WithHoursText(this V1.Instance instance)
    {
        foreach (var berth in instance.Berths)
            berth.HoursText = HoursText.Format(berth.Hours.ToDomain("hours", new FieldReader([], "")));
        return instance;
    }

    private static HoursRule ReadRule(V1.HoursRule rule, string field, FieldReader read) => new(
        ReadDates(rule, field, read),
        ReadDays(rule, field, read),
        [.. rule.Spans.Select(span => new OpenSpan(span.OpensSecond, span.ClosesSecond))]);

    private static DateInterval? ReadDates(V1.HoursRule rule, string field, FieldReader read)
    {
        if (rule is { FirstDate: "", LastDate: "" })
            return null;

        var first = LocalDatePattern.Iso.Parse(rule.FirstDate);
        var last = LocalDatePattern.Iso.Parse(rule.LastDate);
        if (first.Success && last.Success && first.Value <= last.Value)
            return new DateInterval(first.Value, last.Value);

        read.Refuse(
            field, $"must give two dates in order, as YYYY-MM-DD, not \"{rule.FirstDate}\" and \"{rule.LastDate}\"");
        return null;
    }

    private static Weekdays ReadDays(V1.HoursRule rule, string field, FieldReader read)
    {
        if (rule.Weekdays.Any(day => day is < 1 or > 7))
            return read.Refuse(field, "must number the weekdays from 1 for Monday to 7 for Sunday", Weekdays.All);
        return rule.Weekdays.Count == 0 ? Weekdays.All : new Weekdays(rule.Weekdays.Select(day => (IsoDayOfWeek)day));
    }
}
