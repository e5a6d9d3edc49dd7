using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests;

public sealed class ServiceTests : TerminalTest
{
    [Theory]
    [InlineData(11, Punctuality.Early, 12, 36)]
    [InlineData(12, Punctuality.OnTime, 12, 36)]
    [InlineData(14, Punctuality.OnTime, 12, 36)]
    [InlineData(15, Punctuality.OutOfWindow, 12, null)]
    [InlineData(96, Punctuality.OutOfWindow, 12, null)]
    [InlineData(97, Punctuality.Early, 180, 204)]
    public async Task The_window_and_the_promise_follow_every_new_ETA(
        int eta, Punctuality punctuality, int opens, int? deadline)
    {
        await CreateAsync(Port());

        var ship = (await RecordAsync("Alba", EventKind.Eta, At(eta))).Ship;

        Assert.Equal((punctuality, At(opens)), (ship.Terms.Punctuality, ship.Terms.Window.Start));
        Assert.Equal(deadline is { } hour ? At(hour) : null, ship.Deadline);
        Assert.Equal(ship, (await GetAsync("port")).Ships[0]);
    }

    [Fact]
    public async Task A_name_a_service_and_an_ETA_are_enough_to_plan()
    {
        var ship = (await CreateAsync(Port())).Ships[0];

        var plan = (await SolveAsync()).Plan;

        Assert.Equal(("Azul", 300, 3), (ship.Line, ship.Length, ship.CostPerMinute));
        Assert.Equal(3 * 20 * 60, plan.Cost.Total);
    }

    [Fact]
    public async Task A_window_keeps_its_local_time_across_a_clock_change_and_may_run_over_the_weeks_end()
    {
        var port = Port();
        port.Settings = new() { TimeZone = "Europe/Lisbon" };
        port.Services[0].Opens = Weekly(6, 20);
        port.Services[0].Closes = Weekly(1, 8);
        port.Ships[0].Arrival = Utc(3, 28, 20);
        port.Ships.Add(new Ship(port.Ships[0]) { Arrival = Utc(4, 4, 19) });

        var ships = (await CreateAsync(port)).Ships;

        Assert.Equal([Utc(3, 28, 20), Utc(4, 4, 19)], ships.Select(ship => ship.Terms.Window.Start));
        Assert.Equal([Utc(3, 30, 7), Utc(4, 6, 7)], ships.Select(ship => ship.Deadline));

        static Timestamp Utc(int month, int day, int hour) =>
            new DateTime(2026, month, day, hour, 0, 0, DateTimeKind.Utc).ToTimestamp();
    }

    [Fact]
    public async Task An_edited_value_is_the_ships_own_and_the_others_follow_the_service()
    {
        var stored = await CreateAsync(Port());
        await ChangeAsync(new Change { PutShip = new(stored.Ships[0]) { Length = 280, CostPerMinute = 1 } });
        var service = stored.Services[0];
        service.Closes = Weekly(2, 18);
        service.Values.MergeFrom(new Ship { Length = 350, CostPerMinute = 5, Handling = Hours(22) });

        var ship = (await ChangeAsync(new Change { PutService = service })).Ships[0];

        Assert.Equal((280, 1, Hours(22), At(42)), (ship.Length, ship.CostPerMinute, ship.Handling, ship.Deadline));
        Assert.Equal(
            "changed service AZ1: closes Tue 18:00 (was Tue 12:00), handling 22:00 (was 20:00), length 350 (was 300), "
                + "cost per minute 5 (was 3)",
            (await LogAsync())[^1].Description);
        ship.ClearLength();
        ship.ClearCostPerMinute();
        var cleared = (await ChangeAsync(new Change { PutShip = ship })).Ships[0];
        Assert.Equal((350, 5), (cleared.Length, cleared.CostPerMinute));
    }

    [Fact]
    public async Task A_program_that_knows_no_services_moves_the_promise_with_the_arrival()
    {
        var seen = (await CreateAsync(Port())).Ships[0];
        var rebuilt = new Ship
        {
            Id = seen.Id,
            Name = seen.Name,
            Arrival = At(180),
            Handling = seen.Handling,
            Deadline = seen.Deadline,
        };

        var ship = (await ChangeAsync(new Change { PutShip = rebuilt })).Ships[0];

        Assert.Equal((At(204), 300, 3), (ship.Deadline, ship.Length, ship.CostPerMinute));
    }

    [Fact]
    public async Task A_ships_own_deadline_and_handling_count_and_an_unknown_service_gives_nothing()
    {
        var port = Port();
        port.Services[0].Values.Moves = 900;
        port.Ships[0].MergeFrom(new Ship { Deadline = At(30), Handling = Hours(5) });
        port.Ships.Add(new Ship(NewShip("Brisa", 12)) { Service = "Other" });

        var ships = (await CreateAsync(port)).Ships;

        Assert.Equal((At(30), Hours(5), false), (ships[0].Deadline, ships[0].Handling, ships[0].HasMoves));
        Assert.Equal((null, null, false), (ships[1].Terms, ships[1].Deadline, ships[1].HasLength));
    }

    [Fact]
    public async Task A_service_with_two_rows_gives_each_call_the_nearer_window()
    {
        var port = Port();
        port.Services.Add(new Service(port.Services[0]) { Opens = Weekly(5, 0), Closes = Weekly(6, 0) });
        port.Ships.Add(new Ship(port.Ships[0]) { Arrival = At(90) });

        Assert.Equal([At(36), At(120)], (await CreateAsync(port)).Ships.Select(ship => ship.Deadline));
    }

    [Fact]
    public async Task In_a_published_instance_a_sailed_call_keeps_the_contract_that_it_had()
    {
        await StartTerminalAsync(Port());
        Now = At(40);
        await RecordAsync("Alba", EventKind.Berthed, At(12));
        var sailed = (await RecordAsync("Alba", EventKind.Sailed, At(33))).Ship;

        var after = await ChangeAsync(new Change { DeleteServiceId = "1" });

        Assert.Equal(sailed, after.Ships[0]);
    }

    [Fact]
    public async Task A_what_ifs_services_are_adopted_and_its_ships_follow_them()
    {
        await StartTerminalAsync(Port());
        var copy = await WhatIfs.CreateWhatIfAsync(new() { InstanceId = "port" }, Call);
        var changed = new Service(copy.Services[0]) { Closes = Weekly(2, 18) };
        var added = new Service(changed) { Id = "", Name = "AZ2" };
        await EditAsync(copy, new() { PutService = changed }, new() { PutService = added });
        await RecordAsync("Alba", EventKind.Eta, At(180));

        var adopted = await WhatIfs.AdoptWhatIfAsync(new() { InstanceId = copy.Id }, Call);

        Assert.Equal(["service AZ1", "service AZ2"], adopted.Edits.Select(edit => edit.Subject));
        var port = await GetAsync("port");
        Assert.Equal((2, At(210)), (port.Services.Count, port.Ships[0].Deadline));
    }

    [Fact]
    public async Task A_service_that_cannot_be_is_refused_with_its_fields()
    {
        var port = Port();
        port.Services.Add(new Service(port.Services[0]) { Grace = Hours(24), Values = new() { Arrival = At(0) } });
        port.Services.Add(new Service { Opens = Weekly(8, 0), Closes = Weekly(2, 0), Values = new() { Length = -1 } });

        var refusal = await Refusal.Of(StatusCode.InvalidArgument, CreateAsync(port));

        Assert.Equal(
            [
                "services[1].grace", "services[1].opens", "services[1].values.arrival",
                "services[2].name", "services[2].opens", "services[2].values.length",
            ],
            refusal.Fields.Order());
    }

    [Fact]
    public async Task A_file_of_services_revises_an_instance_and_forms_edit_what_it_gave()
    {
        await CreateAsync(Port());
        var table = "service,opens,closes,handling,length\nAZ1,Mon 12:00,Tue 18:00,9h,250\nRO2,Sat 06:00,Sun 06:00,,";
        InputFile file = new() { Name = "services.csv", Content = ByteString.CopyFromUtf8(table) };

        var imported = await Instances.ImportInstanceAsync(new() { InstanceId = "port", Services = file }, Call);
        var service = await Instances.ReadServiceAsync(
            new() { InstanceId = "port", Id = "1", Cells = { ["grace"] = "1h" } }, Call);
        var ship = await Instances.ReadShipAsync(
            new() { InstanceId = "port", Id = "1", Cells = { ["length"] = "250" } }, Call);
        service.Values.Length = 350;
        var edited = (await ChangeAsync(new() { PutShip = ship }, new() { PutService = service })).Ships[0];
        var form = await Instances.DescribeRowAsync(new() { InstanceId = "port", Ship = edited }, Call);
        var listed = await Instances.GetServiceTableAsync(new() { InstanceId = "port" }, Call);

        Assert.Equal(
            [DifferenceKind.Changed, DifferenceKind.Added], imported.ServiceDifferences.Select(one => one.Kind));
        Assert.Equal((250, Hours(9), At(42)), (edited.Length, edited.Handling, edited.Deadline));
        Assert.Contains(form.Cells, cell => cell is { Column: "length", Text: "250", IfEmpty: "350, from AZ1" });
        Assert.Equal(["AZ1", "", "Mon 12:00", "Tue 18:00", "1:00", "9:00", "350"], listed.Table.Rows[0].Cells);
    }

    private static WeeklyTime Weekly(int weekday, int hour) => new() { Weekday = weekday, Second = 3_600 * hour };

    /// <summary>A window from Monday noon to Tuesday noon, with two hours of grace, and one ship on time.</summary>
    private static Instance Port() => new()
    {
        Name = "port",
        Berths = { new Berth { Name = "North" } },
        Ships = { new Ship { Name = "Alba", Service = "az1", Arrival = At(12) } },
        Services =
        {
            new Service
            {
                Name = "AZ1",
                Opens = Weekly(1, 12),
                Closes = Weekly(2, 12),
                Grace = Hours(2),
                Values = new() { Line = "Azul", Length = 300, Handling = Hours(20), CostPerMinute = 3 },
            },
        },
    };
}
