using Bap.TypedTimes;
using NodaTime;

namespace Bap.Client.Tests;

public sealed class TypedTimeTests
{
    private static readonly DateTimeZone Lisbon = DateTimeZoneProviders.Tzdb["Europe/Lisbon"];

    [Theory]
    [InlineData("now", Tense.Future, "Tue 12 14:00")]
    [InlineData(" NOW ", Tense.Past, "Tue 12 14:00")]
    [InlineData("+2h", Tense.Past, "Tue 12 16:00")]
    [InlineData("-20m", Tense.Future, "Tue 12 13:40")]
    [InlineData("+1d2h30m", Tense.Future, "Wed 13 16:30")]
    [InlineData("06:30", Tense.Past, "Tue 12 06:30")]
    [InlineData("06:30", Tense.Future, "Wed 13 06:30")]
    [InlineData("12:30", Tense.Future, "Tue 12 12:30")]
    [InlineData("23:00", Tense.Past, "Tue 12 23:00")]
    [InlineData("tomorrow 6:30", Tense.Past, "Wed 13 06:30")]
    [InlineData("yesterday 23:59", Tense.Future, "Mon 11 23:59")]
    [InlineData("today 01:00", Tense.Future, "Tue 12 01:00")]
    [InlineData("Thu 06:30", Tense.Future, "Thu 14 06:30")]
    [InlineData("thursday 06:30", Tense.Past, "Thu 7 06:30")]
    [InlineData("Mon 06:30", Tense.Future, "Mon 18 06:30")]
    [InlineData("Wed 06:30", Tense.Past, "Wed 13 06:30")]
    [InlineData("Tue 06:30", Tense.Future, "Tue 12 06:30")]
    [InlineData("2026-05-20 08:00", Tense.Past, "Wed 20 08:00")]
    [InlineData("2026-05-20T08:00:00.250Z", Tense.Past, "Wed 20 09:00")]
    [InlineData("2026-05-20T08:00-03:00", Tense.Past, "Wed 20 12:00")]
    public void A_typed_time_counts_from_now_in_the_ports_zone(string text, Tense tense, string expected) =>
        Assert.Equal(expected, Read(text, tense, new(2026, 5, 12, 14, 0)));

    [Fact]
    public void Just_after_midnight_a_fact_of_the_evening_is_yesterdays() =>
        Assert.Equal("Mon 11 23:50", Read("23:50", Tense.Past, new(2026, 5, 12, 0, 10)));

    [Fact]
    public void Across_a_clock_change_a_time_of_day_is_local_and_a_length_is_elapsed()
    {
        var saturday = new LocalDateTime(2026, 3, 28, 12, 0);

        Assert.Equal("Sun 29 12:00", Read("tomorrow 12:00", Tense.Future, saturday));
        Assert.Equal("Sun 29 13:00", Read("+24h", Tense.Future, saturday));
    }

    [Theory]
    [InlineData("")]
    [InlineData("6")]
    [InlineData("24:30")]
    [InlineData("+2")]
    [InlineData("2h")]
    [InlineData("Thu")]
    [InlineData("someday 06:30")]
    [InlineData("non 06:30")]
    [InlineData("12/05/2026 06:30")]
    public void Anything_else_is_no_time(string text) =>
        Assert.Null(Read(text, Tense.Future, new(2026, 5, 12, 14, 0)));

    private static string? Read(string text, Tense tense, LocalDateTime now) =>
        new TypedTime(Lisbon, now.InZoneStrictly(Lisbon).ToInstant())
            .Parse(text, tense)?.InZone(Lisbon).ToString("ddd d HH:mm", null);
}
