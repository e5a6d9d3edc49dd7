using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Timeline;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Tests;

public sealed class TimelineTests
{
    private static readonly Settings Utc = new() { TimeZone = "UTC" };

    [Fact]
    public void It_draws_neighbours_apart_with_names_lateness_and_closures()
    {
        var instance = new Instance
        {
            Settings = Utc,
            Ships = { Ship("1", "ALFA"), Ship("2", "BETA"), Ship("3", "GAMA") },
            Berths =
            {
                new Berth { Id = "1", Name = "North" },
                new Berth { Id = "2", Name = "South", Closures = { new Period { Start = Hour(2), End = Hour(5) } } },
            },
        };
        var plan = new Plan
        {
            Visits = { Visit("1", "1", 0, 8), Visit("2", "1", 8, 12), Visit("3", "2", 21, 24, late: 60) },
            Figures = new() { Occupancy = { ["1"] = 12 / 24.0, ["2"] = 3 / 24.0 } },
        };
        using var text = new StringWriter { NewLine = "\n" };
        var page = new Page(text, new Display(35, Clips: false, Colour: false, Unicode: false));

        TimelineChart.Write(page, new JoinedPlan(plan, instance));

        Assert.StartsWith(
            """
                  1 Jan       12:00
            North #ALFA###====............  50%
            South ..xxx................!!!  13%
            """,
            text.ToString());
    }

    [Fact]
    public void Windows_lie_behind_ships_and_closures_and_calls_that_miss_them_are_marked()
    {
        var closure = new Period { Start = Hour(14), End = Hour(15) };
        var instance = new Instance
        {
            Settings = Utc,
            Ships = { Call("1", 2, 9, Punctuality.Early), Call("2", 13, 22, Punctuality.OutOfWindow) },
            Berths = { new Berth { Id = "1", Name = "North", Closures = { closure } } },
        };
        var plan = new Plan { Visits = { Visit("1", "1", 0, 6), Visit("2", "1", 18, 24) } };
        using var text = new StringWriter { NewLine = "\n" };
        var page = new Page(text, new Display(35, Clips: false, Colour: false, Unicode: false));

        TimelineChart.Write(page, new JoinedPlan(plan, instance));

        Assert.Contains("North <ALFA#___)..(_x___$ALFA=", text.ToString());
        Assert.All(["$ out of window", "< early", "_ window"], entry => Assert.Contains(entry, text.ToString()));

        static Ship Call(string id, int opens, int closes, Punctuality punctuality) => new(Ship(id, "ALFA"))
        {
            Terms = new() { Window = new() { Start = Hour(opens), End = Hour(closes) }, Punctuality = punctuality },
        };
    }

    [Theory]
    [InlineData(Layout.Discrete)]
    [InlineData(Layout.Continuous)]
    public void Now_is_a_line_behind_the_ships_if_the_plan_spans_it(Layout layout)
    {
        var instance = new Instance
        {
            Settings = Utc,
            Ships = { Ship("1", "ALFA"), Ship("2", "BETA") },
            Berths = { new Berth { Id = "1", Name = "North", Layout = layout, Length = 200 } },
        };
        var plan = new Plan { Visits = { Visit("1", "1", 0, 12), Visit("2", "1", 15, 27) } };

        var lines = ChartAt(Hour(13)).Split('\n');

        var column = lines[1].IndexOf("v now", StringComparison.Ordinal);
        Assert.Equal('|', lines[2][column]);
        Assert.Contains("ALFA", lines[2][..column]);
        Assert.Contains("BETA", lines[2][column..]);
        Assert.DoesNotContain("now", ChartAt(Hour(40)));

        string ChartAt(Timestamp now)
        {
            using var text = new StringWriter { NewLine = "\n" };
            var page = new Page(text, new Display(60, Clips: false, Colour: false, Unicode: false));
            TimelineChart.Write(page, new JoinedPlan(plan, instance), now);
            return text.ToString();
        }
    }

    [Fact]
    public void A_quay_is_drawn_to_scale_with_its_marks_and_cranes_in_a_band_for_each_few_days()
    {
        var mark = new Mark { Name = "B2", Stretch = new() { FromMetre = 200, ToMetre = 400 } };
        var instance = new Instance
        {
            Settings = Utc,
            Ships = { Ship("1", "ALFA"), Ship("2", "BETA"), Ship("3", "GAMA") },
            Berths = { new Berth { Id = "1", Name = "Main", Layout = Layout.Continuous, Length = 400, Cranes = 4 } },
        };
        instance.Berths[0].Marks.Add(mark);
        var plan = new Plan { Visits = { Visit("1", "1", 0, 12), Visit("2", "1", 6, 18), Visit("3", "1", 36, 48) } };
        foreach (var (index, visit) in plan.Visits.Index())
        {
            instance.Ships[index].Length = 200;
            visit.Position = 200 * (index % 2);
            visit.Cranes = 2;
        }

        plan.Visits[1].WorkEnd = Hour(15);
        using var text = new StringWriter { NewLine = "\n" };
        var page = new Page(text, new Display(33, Clips: false, Colour: false, Unicode: false));

        TimelineChart.Write(page, new JoinedPlan(plan, instance));

        Assert.StartsWith(
            """
            Main     1 Jan       12:00
                   0+[ALFA 2c===]
                    |[==========]
                    |[----------]
            B2   200+      [BETA 2c=www
                    |      [========www
            Cranes   2/4---4/4###---

            Main     2 Jan       12:00
                   0+            [GAMA 2c===]
            """,
            text.ToString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(24 * 31)]
    [InlineData(24 * 365 * 30)]
    public void Any_horizon_gets_labels_that_fit(int hours)
    {
        var axis = new ChartAxis(new TimeRange(0, hours * 3600L), Columns: 60);

        Assert.InRange(axis.Labels(new PortClock(Utc)).Length, 5, 60);
    }

    private static Timestamp Hour(int hour) => new() { Seconds = hour * 3600 };

    private static Ship Ship(string id, string name) => new() { Id = id, Name = name };

    private static Visit Visit(string ship, string berth, int start, int end, int late = 0) =>
        new()
        {
            ShipId = ship,
            BerthId = berth,
            Start = Hour(start),
            End = Hour(end),
            Wait = new(),
            Late = new() { Seconds = late },
        };
}
