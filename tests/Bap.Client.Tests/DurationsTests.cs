using Bap.Client.Text;
using Bap.TypedTimes;

namespace Bap.Client.Tests;

public sealed class DurationsTests
{
    [Theory]
    [InlineData("250ms", 0.25)]
    [InlineData("1.5s", 1.5)]
    [InlineData("45m", 2700)]
    [InlineData("1h30m", 5400)]
    [InlineData("2d", 172_800)]
    [InlineData("08:15", 29_700)]
    [InlineData("68:30:05", 246_605)]
    public void A_duration_is_read_with_its_unit(string text, double seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), TypedDuration.Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("10")]
    [InlineData("1h30")]
    [InlineData("-5m")]
    [InlineData("1,5h")]
    [InlineData("08:75")]
    [InlineData("999999999d")]
    public void Anything_else_is_no_duration(string text) => Assert.Null(TypedDuration.Parse(text));

    [Theory]
    [InlineData(0.042, "42ms")]
    [InlineData(0.9999, "1.0s")]
    [InlineData(125, "2m05s")]
    [InlineData(90_000, "25h00m")]
    public void A_search_time_is_brief(double seconds, string text) =>
        Assert.Equal(text, Durations.Brief(TimeSpan.FromSeconds(seconds)));
}
