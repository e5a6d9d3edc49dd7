using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;
using static Bap.Formats.Tests.Files;
using static Bap.Formats.Tests.WeeklyPort;

namespace Bap.Formats.Tests;

public sealed class ServiceImportTests
{
    private const string Header = "service,opens,closes";

    [Fact]
    public void A_name_a_service_and_an_ETA_are_enough_in_a_new_instance_and_in_a_stored_one()
    {
        var port = Port();
        var later = port.Revise("name,service,ETA\nDUNA,RO2,2026-03-15 20:00").Clean().Ships[0];

        Assert.Equal([March(6, 12), March(9, 8), null], port.Ships.Select(ship => ship.Deadline));
        Assert.Equal(("Azul", 300, Hours(20), 3), Values(port.Ships[0]));
        Assert.Equal(Hours(22), port.Ships[0].BerthHandlings["2"]);
        Assert.Equal((("Rojo", 180, Hours(8), 1), March(16, 8)), (Values(later), later.Deadline));
    }

    [Theory]
    [InlineData("THURSDAY 12:00", "Thu 12:00")]
    [InlineData("Thurs. 1200", "Thu 12:00")]
    [InlineData("quinta-feira 12h", "Thu 12:00")]
    [InlineData("5ª feira às 12h30", "Thu 12:30")]
    [InlineData("Miércoles 8:00 pm", "Wed 20:00")]
    [InlineData("sáb 06:00", "Sat 06:00")]
    [InlineData("12:00 Thu", "Thu 12:00")]
    [InlineData("Thu 24:00", "Fri 00:00")]
    [InlineData("Sun 24:00", "Mon 00:00")]
    [InlineData("2026-03-05 12:00", "Thu 12:00")]
    [InlineData("Thu", null)]
    [InlineData("12:00", null)]
    [InlineData("Do 12:00", null)]
    [InlineData("Thu 25:00", null)]
    [InlineData("Thu 12:00 UTC", null)]
    [InlineData("", null)]
    public void A_window_is_read_in_the_usual_spellings(string text, string? meant)
    {
        var result = WithServices(NoShips, $"{Header}\nAZ1,{text},Mon 00:30").Run();

        if (meant is null)
            Assert.Equal(("services.csv", 2, "opens", text), result.OnlyFault().Where());
        else
            Assert.Equal(meant, $"{result.Clean().Services[0].Opens}");
    }

    [Fact]
    public void A_sheet_beside_the_ships_may_have_a_day_and_a_time_in_their_own_cells()
    {
        var book = Workbooks.Xlsx(
            ("Line-up", [["Vessel", "Service", "ETA"], ["ALBA", "AZ1", "2026-03-05 12:00"]]),
            ("Serviços", [
                ["Nome", "Opens day", "Opens time", "Closes", "Grace (h)", "Length", "Handling"],
                ["AZ1", "Thu", new Shown(0.5, "h:mm"), new Shown(46087.25, "ddd hh:mm"), new Shown(1.5), "300", "9h"],
            ]));

        var service = new ImportRequest { Ships = new("port.xlsx", book), BerthCount = 1 }.Run().Clean().Services[0];

        Assert.Equal(("Thu 12:00", "Fri 06:00", Hours(1.5)), ($"{service.Opens}", $"{service.Closes}", service.Grace));
    }

    [Fact]
    public void A_column_of_one_call_is_warned_of_and_a_bad_value_is_refused_once_in_its_own_row()
    {
        var warning = WithServices(NoShips, $"{Header},ETA\nAZ1,Thu 12:00,Fri 12:00,").Run().OnlyWarning();
        var bare = WithServices(LineUp, Services.Replace(",2h,", ",2,")).Run().OnlyFault();
        var negative = WithServices(LineUp, Services.Replace(",300,", ",-300,")).Run().OnlyFault();

        Assert.Equal(("ETA", true), (warning.Column, warning.Message.Contains("arrival belongs to one call")));
        Assert.Equal(("services.csv", 2, "grace", "2"), bare.Where());
        Assert.Equal(("services.csv", 2, "length", "-300"), negative.Where());
    }

    [Fact]
    public void An_unknown_service_has_one_warning_and_the_options_fill_only_what_no_service_gives()
    {
        var request = WithServices($"{LineUp}\nDUNA,AZ-11,2026-03-06 08:00\nEVA,az-11,2026-03-07 08:00");

        var result = (request with { Options = new() { Handling = Hours(5), Length = 100 } }).Run();

        Assert.EndsWith("the nearest is AZ1", result.OnlyWarning().Message);
        Assert.Equal(("Azul", 300, Hours(20), 3), Values(result.Instance!.Ships[0]));
        Assert.Equal((null, 100, Hours(5), 1), Values(result.Instance.Ships[3]));
        Assert.All(request.Run().Faults, fault => Assert.Contains("is not one of the services", fault.Message));
        Assert.Equal([5, 6], request.Run().Faults.Select(fault => fault.Line));
    }

    [Fact]
    public void A_newer_line_up_keeps_no_inherited_value_and_no_lost_promise()
    {
        var result = Port().Revise(
            """
            name,ETA,deadline,length
            ALBA,2026-03-06 13:00,2026-03-06 12:00,300
            CORAL,2026-03-12 12:00,,280
            """);
        var changed = WithServices(null, Services.Replace(",300,20h,3,", ",350,21h,4,"));
        var ships = (changed with { Existing = result.Clean() }).Run().Clean().Ships;

        Assert.All(result.Kept, kept => Assert.Equal(["service"], kept.Fields));
        Assert.Equal([null, March(13, 12)], ships.Select(ship => ship.Deadline));
        Assert.Equal([("Azul", 350, Hours(21), 4), ("Azul", 280, Hours(21), 4)], ships.Select(Values));
    }

    [Fact]
    public void A_cost_that_is_stated_at_its_default_is_the_ships_own_until_its_cell_is_emptied()
    {
        const string alba = "ALBA,AZ1,2026-03-05 13:00";
        var own = Port($"name,service,ETA,cost_per_minute,cost_elsewhere\n{alba},1,60");

        var kept = own.Revise($"name,service,ETA\n{alba}").Clean();
        var emptied = kept.Revise($"name,service,ETA,cost_per_minute\n{alba},").Clean();

        Assert.Equal(
            [(1, 60), (1, 60), (3, 60)],
            new[] { own, kept, emptied }.Select(one => (one.Ships[0].CostPerMinute, one.Ships[0].CostElsewhere)));
    }

    [Fact]
    public void Services_keep_their_ids_by_name_and_opening()
    {
        const string services = $"""
            {Header},handling
            AZ1,Mon 12:00,Tue 12:00,9h
            RO2,Sat 20:00,Mon 08:00,9h
            az1,Thu 12:00,Fri 12:00,9h
            """;

        var result = (WithServices(null, services) with { Existing = Port() }).Run();

        Assert.Equal(["3", "2", "1"], result.Clean().Services.Select(service => service.Id));
        Assert.Equal([null, "2", "1"], result.ServiceChanges.Select(change => change.Before?.Id));
    }

    [Fact]
    public void New_berths_are_followed_by_the_services_and_through_them_by_their_ships()
    {
        const string quay = "name,layout,length,marks\nMain,continuous,900,North @0-450; South @450-900";
        var pinned = WithServices(LineUp, Services.Replace("preferred_berth", "pinned_berth")).Run().Clean();

        var followed = pinned.Revise(null, quay);
        var gone = pinned.Revise(null, "name\nSouth").Faults;

        var ship = followed.Instance!.Ships[0];
        Assert.Equal(("3", "North", 0), (ship.PinnedBerthId, ship.PinnedMark, ship.BerthHandlings.Count));
        Assert.Null(ServiceValues.OwnValues(ship).PinnedBerthId);
        Assert.Equal(["pinned_berth of service AZ1", "handling@South"], followed.Warnings.Select(one => one.Column));
        Assert.Equal("pinned_berth of service AZ1", Assert.Single(gone).Column);
    }

    [Fact]
    public void Services_are_removed_only_if_their_ships_are_whole_without_them()
    {
        var removal = new ImportRequest { RemovesServices = true };
        var whole = Port("name,service,ETA,handling\nALBA,AZ1,2026-03-05 13:00,9h");

        var faults = (removal with { Existing = Port() }).Run().Faults;
        var ship = (removal with { Existing = whole }).Run().Clean().Ships[0];

        Assert.Equal(["az1", "RO2"], faults.Select(fault => fault.Column.Replace("handling of the ships of ", "")));
        Assert.Equal(((null, null, Hours(9), 1), null), (Values(ship), ship.Deadline));
    }

    [Fact]
    public void A_ship_that_leaves_its_service_keeps_what_its_row_states()
    {
        var ship = Port().Revise("name,service,ETA,handling\nALBA,,2026-03-05 13:00,20h").Clean().Ships[0];

        Assert.Equal(((null, null, Hours(20), 1), null), (Values(ship), ship.Terms));
    }

    private static Duration Hours(double count) => Duration.FromHours(count);

    private static (string?, decimal?, Duration?, decimal) Values(Ship ship) =>
        (ship.Line, ship.Length, ship.Handling, ship.CostPerMinute);
}
