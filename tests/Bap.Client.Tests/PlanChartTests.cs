using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.V1;

namespace Bap.Client.Tests;

public sealed class PlanChartTests
{
    private const int QuayLength = 1000;

    [Theory]
    [InlineData(67, 1800, 125)]
    [InlineData(67, 7200, 300)]
    [InlineData(147, 900, 40)]
    [InlineData(147, 3600, 75)]
    [InlineData(20, 43_200, 1000)]
    [InlineData(147, 300, 15)]
    public void No_ship_of_a_valid_plan_is_drawn_over_another(int columns, long secondsPerColumn, int metresPerRow)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            var time = new ColumnScale(random.Next(20_000), secondsPerColumn, columns);
            var chart = ChartOf(ValidStays(random), time, metresPerRow);
            var berth = chart.Timeline.Berths[0];
            var scale = BerthScale.Of(berth, time, metresPerRow);
            var ships = new ShipCells(berth, scale);
            var rows = chart.RowsOf(0);

            foreach (var (row, column) in scale.CellsOf(new CellBox(new(0, scale.Rows), new(0, columns))))
            {
                var bottom = row + 1 < scale.Rows ? (row + 1) * metresPerRow : QuayLength;
                var metres = new MetreRange(row * metresPerRow, bottom);
                var atThatTime = ships.Visits.Where(one => one.Alongside.Time.Overlaps(time.TimeIn(column)));
                var there = atThatTime.Where(one => one.Metres!.Value.Overlaps(metres)).ToList();
                var owner = ships.OwnerOf(row, column);
                var symbol = rows[row].Cells[column].Symbol;
                Assert.NotEqual(ChartSymbols.Clash, symbol);
                Assert.Equal(owner == ShipCells.Shared, symbol == ChartSymbols.SeveralShips);
                if (owner == ShipCells.Shared)
                    Assert.True(there.Count > 1 && there.Exists(one => scale.Round(one.Alongside).Area == 0));
                else if (owner != ShipCells.Free)
                    Assert.Contains(there, one => one.Index == owner);
            }

            Assert.All(ships.Visits, visit => AssertIsShown(visit, ships, scale));
            Assert.All(rows.Index(), row => AssertLabelsAreOnTheirShips(row.Item, row.Index, ships, chart.Plan));
        }
    }

    [Fact]
    public void A_short_ship_takes_a_row_from_a_long_neighbour()
    {
        var chart = ChartOf([new(0, 260, 0, 8), new(260, 30, 0, 8), new(290, 110, 0, 8)], Hours(8), metresPerRow: 100);

        int[] owners = [.. Enumerable.Range(0, 5).Select(row => CellsOf(chart).OwnerOf(row, column: 4))];

        Assert.Equal([0, 0, 1, 2, ShipCells.Free], owners);
    }

    [Fact]
    public void A_clash_shows_where_two_ships_meet_however_briefly()
    {
        Stay[] stays = [new(0, 200, 0, 6), new(100, 200, 4, 8), new(500, 210, 0, 4.1), new(700, 200, 4, 8)];

        var rows = ChartOf(stays, Hours(8), metresPerRow: 100).RowsOf(0);

        var clashes =
            from row in rows.Index()
            from cell in row.Item.Cells.Index()
            where cell.Item.Symbol == ChartSymbols.Clash
            select (row.Index, cell.Index);
        Assert.Equal([(1, 4), (1, 5), (7, 4)], clashes);
    }

    [Fact]
    public void The_places_where_a_ship_may_go_are_shaded_around_the_ships()
    {
        var chart = ChartOf([new(0, 100, 0, 4)], Hours(8), metresPerRow: 100) with
        {
            AllowedPlaces = [new(0, new TimeRange(2 * 3600, 6 * 3600), new MetreRange(0, 200))],
        };

        var rows = chart.RowsOf(0).Take(3).Select(row => string.Concat(row.Cells.Select(cell => cell.Symbol)));

        Assert.Equal(["▐██▌++  ", "  ++++  ", "        "], rows);
    }

    private static void AssertIsShown(VisitRectangles visit, ShipCells ships, BerthScale scale)
    {
        var box = ships.BoxOf(visit);
        Assert.True(box.Area > 0 && box.Rows.From >= 0 && box.Rows.To <= scale.Rows);
        Assert.All(
            scale.CellsOf(box),
            cell => Assert.Contains(ships.OwnerOf(cell.Row, cell.Column), new[] { visit.Index, ShipCells.Shared }));
    }

    private static void AssertLabelsAreOnTheirShips(ChartRow row, int rowIndex, ShipCells ships, JoinedPlan plan)
    {
        foreach (var label in row.Labels)
        {
            var columns = Enumerable.Range(label.Room.From, label.Room.Count);
            var owner = Assert.Single(columns.Select(column => ships.OwnerOf(rowIndex, column)).Distinct());
            Assert.Equal(plan.Visits[owner].Ship.Name, label.Text);
        }
    }

    /// <summary>Long and tiny ships and stays, each put as early as it can go, so that many touch.</summary>
    private static List<Stay> ValidStays(Random random)
    {
        List<Stay> stays = [];
        for (var count = 0; count < 40; count++)
        {
            var length = random.Next(4) == 0 ? random.Next(5, 60) : random.Next(100, 400);
            var hours = random.Next(4) == 0 ? random.Next(1, 8) / 16.0 : random.Next(32, 320) / 16.0;
            var againstOther = count > 0 && random.Next(2) == 0 ? stays[random.Next(count)] : null;
            var wanted = againstOther is null ? random.Next(QuayLength) : againstOther.Position + againstOther.Length;
            var position = Math.Min(wanted, QuayLength - length);
            var inTheWay = stays.Where(one => one.Position < position + length && position < one.Position + one.Length);
            var start = inTheWay.Select(one => one.EndHour).DefaultIfEmpty().Max();
            stays.Add(new Stay(position, length, start, start + hours));
        }

        return stays;
    }

    private static ColumnScale Hours(int count) => new(Left: 0, SecondsPerColumn: 3600, count);

    private static ShipCells CellsOf(PlanChart chart) =>
        new(chart.Timeline.Berths[0], BerthScale.Of(chart.Timeline.Berths[0], chart.Time, chart.MetresPerRow));

    private static PlanChart ChartOf(IEnumerable<Stay> stays, ColumnScale time, int metresPerRow)
    {
        var quay = new Berth { Id = "q", Layout = Layout.Continuous, Length = QuayLength };
        var instance = new Instance { Settings = new() { TimeZone = "UTC" }, Berths = { quay } };
        var plan = new Plan();
        foreach (var (index, stay) in stays.OrderBy(stay => stay.StartHour).Index())
        {
            instance.Ships.Add(new Ship { Id = $"{index}", Name = $"SHIP{index}", Length = stay.Length });
            plan.Visits.Add(new Visit
            {
                ShipId = $"{index}",
                BerthId = quay.Id,
                Position = stay.Position,
                Start = new() { Seconds = (long)(3600 * stay.StartHour) },
                End = new() { Seconds = (long)(3600 * stay.EndHour) },
                Wait = new(),
                Late = new(),
            });
        }

        var joined = new JoinedPlan(plan, instance);
        var timeline = MessageTimeline.Of(joined, BerthClosedHours.None);
        return new PlanChart(joined, timeline, time, metresPerRow, WidthOf: text => text.Length);
    }

    private sealed record Stay(int Position, int Length, double StartHour, double EndHour);
}
