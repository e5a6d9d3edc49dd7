using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests;

/// <summary>
/// The week from Monday 23 to Sunday 29 March 2026 in Lisbon, worked out by hand. Times are hours from its start. The
/// clocks go forward at hour 145, so it ends at hour 167.
/// </summary>
public sealed class ReportTests : TerminalTest
{
    private const string North = "1";
    private const string South = "2";

    // Ship       Line  Window   Arrived    Berthed  Sailed  Berth  Wait  In window  Alongside  Counts as
    // First      -     -        -8         -6       0       South  2                6          no window
    // Before     Azul  -        -10        -10      -0.25   North                              last week's
    // Early      Azul  12-36    9          13       36      North  4     1          23         kept, just
    // Slow       Azul  56-72    56 (ETA)   59       73      North  3     3          14         not kept
    // Late       Red   84-108   91         96       116     South  5                20         came late
    // Summer     Red   140-155  140        141      155.5   South  1     1          14.5       not kept
    // Last       Red   -        160        160      167     North                              next week's
    // Silent     Azul  -        120 (ETA)                                                      no record
    // Forgotten  Red   -        40         40               South                              no record
    // Gone       Red   -        100 (ETA)                                                      omitted
    //
    // Summer's window is Saturday 20:00 to Sunday 12:00, which has 15 hours in this week.
    private static Ship[] Calls =>
    [
        Happened(Ship("First", -8, 6), South, -6, 0),
        Happened(Ship("Before", -10, 4, line: "Azul"), North, -10, -0.25),
        new(Happened(Ship("Early", 9, 22, service: "AZ1"), North, 13, 36)) { Moves = 1000 },
        new(Happened(Ship("Slow", 56, 14, service: "az2"), North, 59, 73)) { Moves = 480, HasArrived = false },
        Happened(Ship("Late", 91, 20, service: "RD1"), South, 96, 116),
        Happened(Ship("Summer", 140, 14, service: "RD2"), South, 141, 155.5),
        Happened(Ship("Last", 160, 7, line: "RED"), North, 160, 167),
        Ship("Silent", 120, 4, line: "Azul"),
        Happened(Ship("Forgotten", 40, 4, line: "Red"), South, 40, sailed: null),
        new(Ship("Gone", 100, 4, line: "Red")) { Status = ShipStatus.Cancelled },
    ];

    [Fact]
    public async Task A_week_of_facts_gives_the_figures_that_were_worked_out_by_hand()
    {
        await CreateAsync(Port(Calls));
        Now = Hour(176);

        var report = await ReportAsync(new());

        Assert.Equal(("2026-03-23", "2026-03-29", Hour(167)), (report.From, report.Until, report.Period.End));
        var expected = new ReportRow
        {
            Name = "Total",
            Calls = 5,
            InWindow = 3,
            WindowsKept = 1,
            OutOfWindow = 1,
            WithoutWindow = 1,
            EstimatedArrivals = 1,
            Unrecorded = 2,
            Omitted = 1,
            MeanWait = Time(3), // (2 + 4 + 3 + 5 + 1) / 5
            LongestWait = Time(5),
            MeanWaitInWindow = Time(1, 40), // (1 + 3 + 1) / 3
            TotalAlongside = Time(77, 30), // 6 + 23 + 14 + 20 + 14.5
            MeanAlongside = Time(15, 30),
            Moves = 1480,
            MovesPerHour = 40, // 1,480 / (23 + 14)
            Occupancy = report.Total.Occupancy,
            Berthing = new() { Unplanned = 5 },
            Sailing = new() { Unplanned = 5 },
        };
        Assert.Equal(expected, report.Total);

        // North has 23 + 14, and 7 of Last. South has 20 + 14.5, and none of First.
        Assert.Equal((44 + 34.5) / (2 * 167), report.Total.Occupancy, precision: 9);
        Assert.Equal(
            [("Azul", 2, 2, 1, Time(3, 30)), ("Red", 2, 1, 0, Time(3)), ("(no line)", 1, 0, 0, Time(2))],
            report.Rows.Select(row => (row.Name, row.Calls, row.InWindow, row.WindowsKept, row.MeanWait)));
        Assert.Equal(
            "First NoWindow, Early WindowKept, Forgotten Unrecorded, Slow WindowMissed, Gone Omitted, "
                + "Late OutOfWindow, Silent Unrecorded, Summer WindowMissed, Last StayedOn",
            string.Join(", ", report.Calls.Select(call => $"{call.ShipName} {call.Outcome}")));
        Assert.True(report.Rows[2] is { MeanWaitInWindow: null, HasMoves: false, HasMovesPerHour: false });

        var berths = (await ReportAsync(new() { By = ReportGrouping.Berth })).Rows;
        Assert.Equal([("North", 44.0), ("South", 34.5)], berths.Select(row => (row.Name, Share(row, 167))));
        var services = (await ReportAsync(new() { By = ReportGrouping.Service })).Rows;
        Assert.Equal(["AZ1", "AZ2", "RD1", "RD2", "(no service)"], services.Select(row => row.Name));
        var weeks = (await ReportAsync(new() { From = "2026-03-16", Until = "today" })).Weeks;
        Assert.Equal(
            [("2026-03-16", 1), ("2026-03-23", 5), ("2026-03-30", 1)], weeks.Select(row => (row.Name, row.Calls)));
    }

    // Version  Published  Early  Slow       Late    Silent
    // 1        -20        14-36  56-70
    // 2        35                58.5-72.5  91-111
    // 3        80                           95-115  130-134
    //
    // Early berths at 13 and sails at 36, both by version 1: -1 and 0. Version 2 comes exactly 24 hours before Slow
    // berths at 59: +0.5, and +0.5 for its sailing. Late berths at 96 by version 2, +5, and sails at 116 by version 3,
    // +1. First is before all versions, and Summer is in none.
    [Fact]
    public async Task Each_movement_is_set_beside_the_version_that_was_in_force_a_day_before_it()
    {
        var expectedShips = Calls.Select(ship => new Ship(ship)
        {
            HasArrived = false,
            ActualBerthId = "",
            ActualStart = null,
            ActualEnd = null,
        });
        await CreateAsync(Port(expectedShips));
        await PublishAtAsync(-20, ("Early", 14), ("Slow", 56));
        await PublishAtAsync(35, ("Slow", 58.5), ("Late", 91));
        await PublishAtAsync(80, ("Late", 95), ("Silent", 130));
        Now = Hour(176);
        await ChangeAsync([.. Calls.Select(ship => new Change { PutShip = ship })]);

        var report = await ReportAsync(new());

        var berthing = new PlanDeviation
        {
            Planned = 3,
            Unplanned = 2,
            MeanAbsolute = Time(2, 10), // (1 + 0.5 + 5) / 3
            MeanSigned = Time(1, 30), // (-1 + 0.5 + 5) / 3
            OnPlan = 1,
            OnPlanShare = 1 / 3.0,
        };
        var sailing = new PlanDeviation(berthing)
        {
            MeanAbsolute = Time(0, 30), // (0 + 0.5 + 1) / 3
            MeanSigned = Time(0, 30),
            OnPlan = 2,
            OnPlanShare = 2 / 3.0,
        };
        Assert.Equal((berthing, sailing), (report.Total.Berthing, report.Total.Sailing));
        var late = report.Calls.Single(call => call.ShipName == "Late");
        Assert.Equal((2, 3), (late.PlannedBerthing.Version, late.PlannedSailing.Version));
        var silent = report.Calls.Single(call => call.ShipName == "Silent");
        Assert.Equal((CallOutcome.Unrecorded, Hour(134)), (silent.Outcome, silent.Time));

        // Weeks later, the calls are history, which the status does not read.
        Now = Hour(2000);
        Assert.Equal(report.Total, (await ReportAsync(new() { From = "2026-3-23", Until = "2026-03-29" })).Total);
    }

    [Fact]
    public async Task A_quay_is_occupied_by_metres_over_the_part_of_the_period_that_has_passed()
    {
        var port = Port(
        [
            new(Happened(Ship("Long", 0, 10), North, 0, 10)) { Length = 300, ActualPosition = 0 },
            new(Happened(Ship("Short", 5, 30), North, 5, sailed: null)) { Length = 100, ActualPosition = 400 },
        ]);
        port.Berths[0].MergeFrom(new Berth { Layout = Layout.Continuous, Length = 600 });
        port.Berths[0].Marks.Add(new Mark { Name = "B1", Stretch = Metres(0, 300) });
        port.Berths[1].Length = 200;
        await CreateAsync(port);
        Now = Hour(20);

        var report = await ReportAsync(new() { From = "today", By = ReportGrouping.Berth });

        // 300 m for 10 hours and 100 m for 15, of 20 hours of the quay's 600 m, and of the terminal's 800 m.
        var quay = Assert.Single(report.Rows);
        Assert.Equal((4500.0, 4500.0), (Share(quay, 600 * 20), Share(report.Total, 800 * 20)));
        Assert.Equal([("B1", 1)], quay.Marks.Select(mark => (mark.Name, mark.Calls)));
        Assert.Equal((1, 0), (quay.Calls, quay.Unrecorded));
    }

    [Fact]
    public async Task A_party_gets_nobody_elses_names_and_a_bad_request_names_its_field()
    {
        await CreateAsync(Port(Calls));
        Now = Hour(176);

        var report = await ReportAsync(new() { By = ReportGrouping.Service, Audience = new() { Line = "azul" } });

        Assert.Equal(("Azul", 2, 1), (report.Audience.Line, report.Total.Calls, report.Total.Unrecorded));
        Assert.DoesNotMatch("Red|RD1|Late|First|Last", $"{report}");
        (GetReportRequest Request, string Field)[] refused =
        [
            (new() { From = "2026-02-30" }, "from"),
            (new() { From = "2026-03-02", Until = "2026-03-01" }, "until"),
            (new() { Until = "9999-12-31" }, "until"),
            (new() { By = (ReportGrouping)9 }, "by"),
            (new() { Audience = new() { Pilots = true } }, "audience"),
            (new() { Audience = new() { Line = "Nobody" } }, "audience"),
        ];
        foreach (var (request, field) in refused)
            Assert.Equal([field], (await Refusal.Of(StatusCode.InvalidArgument, ReportAsync(request))).Fields);
    }

    [Fact]
    public async Task Plain_units_take_numbers_and_both_ends_are_included()
    {
        var port = Port(Calls);
        port.Settings = new() { PlainUnits = true };
        await CreateAsync(port);
        var from = $"{Hour(36).Seconds / 60}";
        var until = $"{Hour(73).Seconds / 60}";

        var report = await ReportAsync(new() { From = from, Until = until });

        Assert.Equal((from, until, 2), (report.From, report.Until, report.Total.Calls));
    }

    private static Timestamp Hour(double hour) =>
        new DateTime(2026, 3, 23, 0, 0, 0, DateTimeKind.Utc).AddHours(hour).ToTimestamp();

    private static Duration Time(int hours, int minutes = 0) => new TimeSpan(hours, minutes, 0).ToDuration();

    private static double Share(ReportRow row, double whole) => Math.Round(row.Occupancy * whole, 6);

    private static Ship Ship(string name, double arrival, int handling, string line = "", string service = "") => new()
    {
        Id = name,
        Name = name,
        Arrival = Hour(arrival),
        Handling = Hours(handling),
        Line = line,
        Service = service,
    };

    private static Ship Happened(Ship ship, string berthId, double berthed, double? sailed) => new(ship)
    {
        HasArrived = true,
        ActualBerthId = berthId,
        ActualStart = Hour(berthed),
        ActualEnd = sailed is { } hour ? Hour(hour) : null,
    };

    private static Service Service(string name, string line, int day, int hour, int hours) => new()
    {
        Name = name,
        Opens = new() { Weekday = day, Second = 3_600 * hour },
        Closes = new() { Weekday = day + ((hour + hours) / 24), Second = 3_600 * ((hour + hours) % 24) },
        Grace = Hours(2),
        Values = new() { Line = line },
    };

    private static Instance Port(IEnumerable<Ship> ships) => new()
    {
        Name = "port",
        Settings = new() { TimeZone = "Europe/Lisbon" },
        Ships = { ships },
        Berths = { new Berth { Id = North, Name = "North" }, new Berth { Id = South, Name = "South" } },
        Services =
        {
            Service("AZ1", "Azul", day: 1, hour: 12, hours: 24),
            Service("AZ2", "Azul", day: 3, hour: 8, hours: 16),
            Service("RD1", "Red", day: 4, hour: 12, hours: 24),
            Service("RD2", "Red", day: 6, hour: 20, hours: 16),
        },
    };

    private async Task PublishAtAsync(double hour, params (string Ship, double Start)[] visits)
    {
        Now = Hour(hour);
        var assignments = visits.Select(visit =>
            new Assignment { ShipId = visit.Ship, BerthId = North, Start = Hour(visit.Start) });
        var plan = await Plans.CreatePlanAsync(
            new() { InstanceId = "port", Draft = new() { Assignments = { assignments } } }, Call);
        await PublishAsync(plan.Id, force: true);
    }

    private async Task<Report> ReportAsync(GetReportRequest request) =>
        await Reports.GetReportAsync(new(request) { InstanceId = "port" }, Call);
}
