using System.Text;
using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Services;
using static Bap.Formats.Tests.Files;
using static Bap.Formats.Tests.WeeklyPort;

namespace Bap.Formats.Tests;

public sealed class ServiceExportTests
{
    private const string Mixed = """
        name,service,ETA,length,cost_per_minute,cost_elsewhere,berth,ATB,ATD
        ALBA,AZ1,2026-03-05 13:00,,,,North,2026-03-05 13:00,2026-03-06 09:00
        BRISA,RO2,2026-03-08 19:00,180,,,,,
        CORAL,AZ1,2026-03-12 12:00,,1,60,,,
        DUNA,AZ1,2026-03-19 12:00,,,,,,
        """;

    [Fact]
    public async Task A_workbook_imports_to_the_same_services_and_the_same_own_values()
    {
        var port = Port(Mixed);

        var book = new InputFile("port.xlsx", (await Exporter.WorkbookAsync("port", port)).Content);

        var again = new ImportRequest { Ships = book }.Run().Clean();
        var revised = new ImportRequest { Ships = book, Existing = port }.Run();
        Assert.Equal(Cells(Exporter.ServiceCells(port)), Cells(Exporter.ServiceCells(again)));
        AssertSameShips(port, again);
        AssertSameShips(port, revised.Clean());
        Assert.Equal((0, 0, 0), (revised.Changes.Count, revised.ServiceChanges.Count, revised.Kept.Count));
    }

    [Fact]
    public void The_ships_CSV_has_the_values_that_count_and_changes_nothing_as_a_revision()
    {
        var port = Port(Mixed);

        var csv = Exporter.Csv(port);

        Assert.Equal("2026-03-20 12:00:00|300|3", PublishedPort.Cells(csv, "deadline", "length", "cost_per_minute")[3]);
        AssertSameShips(port, port.Revise(Encoding.UTF8.GetString(csv.Content)).Clean());
    }

    [Fact]
    public async Task A_call_that_sailed_under_an_older_contract_keeps_its_values_in_a_workbook()
    {
        var newer = Services.Replace("Fri 12:00,2h,300", "Fri 18:00,2h,350");
        var port = WithServices(null, newer).Published(Port(Mixed)).Clean();

        var export = await Exporter.WorkbookAsync("port", port);

        var request = new ImportRequest { Ships = new("port.xlsx", export.Content) };
        var ships = request.Run().Clean().Ships;
        Assert.Equal((300, March(6, 12), 350), (ships[0].Length, ships[0].Deadline, ships[3].Length));
        Assert.Empty(export.Warnings);
        AssertSameShips(port, request.Published(port).Clean());
    }

    [Fact]
    public void A_ships_form_shows_inherited_cells_empty_and_a_typed_value_is_its_own()
    {
        var port = Port();
        var form = RowForms.DescribeShip(port.Ships[0], port).ToDictionary(cell => cell.Column);
        var cells = form.ToDictionary(cell => cell.Key, cell => cell.Value.Text);

        var typed = Read(new(cells) { ["length"] = "300", ["cost_per_minute"] = "1" }, port.Ships[0]);
        var emptied = Read(new() { ["length"] = "", ["cost_per_minute"] = "" }, typed);
        var added = Read(new() { ["name"] = "EVA", ["service"] = "RO2", ["arrival"] = "2026-03-15 20:00" }, null);

        Assert.Equal(("", "300, from AZ1"), (form["length"].Text, form["length"].IfEmpty));
        Assert.Equal(("", "2026-03-06 12:00, from AZ1"), (form["deadline"].Text, form["deadline"].IfEmpty));
        Assert.Equal(["AZ1", "RO2"], form["service"].Suggestions);
        Assert.Equal((300, 1), (ServiceValues.OwnValues(typed).Length, typed.CostPerMinute));
        Assert.Equal((null, 300, 3), (ServiceValues.OwnValues(emptied).Length, emptied.Length, emptied.CostPerMinute));
        Assert.Equal((180, March(16, 8)), (added.Length, added.Deadline));

        Ship Read(Dictionary<string, string> text, Ship? stored)
        {
            var (ship, faults) = RowForms.ReadShip(text, port, stored);
            Assert.Empty(faults);
            return ship;
        }
    }

    [Fact]
    public void A_form_that_has_no_cell_for_the_service_turns_no_promise_into_the_ships_own()
    {
        var port = Port();
        Dictionary<string, string> cells =
            new() { ["name"] = "ALBA", ["arrival"] = "2026-03-05 20:00", ["deadline"] = "2026-03-06 12:00" };

        Assert.Null(RowForms.ReadShip(cells, port, port.Ships[0]).Ship.Deadline);
    }

    [Fact]
    public void A_services_form_keeps_the_values_that_have_no_cell_and_refuses_a_taken_window()
    {
        var port = Port();
        Dictionary<string, string> cells = new() { ["service"] = "az1", ["opens"] = "thursday 12:00", ["length"] = "" };

        var (service, faults) = RowForms.ReadService(cells, port, "1");

        Assert.Empty(faults);
        Assert.Equal((null, 3), (service.Values.Length, service.Values.CostPerMinute));
        Assert.Equal("Fri 12:00", $"{service.Closes}");
        Assert.Equal("opens", Assert.Single(RowForms.ReadService(cells, port, "2").Faults).Column);
    }

    [Fact]
    public void A_lines_schedule_has_each_calls_window_and_tells_no_ship_to_slow_down_out_of_it()
    {
        Visit[] visits = [new("1", "1", March(5, 18), March(6, 14)), new("3", "1", March(12, 18), March(13, 14))];

        var csv = ScheduleExporter.Csv(
            PublishedPort.DocumentFor(new(PartyKind.Line, "Azul"), March(5, 0), Port(), visits));

        Assert.Equal(
            [
                "2026-03-05 12:00:00|on time|2026-03-05 14:00:00",
                "2026-03-12 12:00:00|out of window|2026-03-12 18:00:00",
            ],
            PublishedPort.Cells(csv, "window_opens", "punctuality", "need_arrive_by"));
    }

    private static List<string> Cells(CellTable table) => [.. table.Rows.Select(row => string.Join('|', row))];

    private static void AssertSameShips(Instance expected, Instance actual)
    {
        Assert.Equal(Cells(Exporter.ShipCells(expected)), Cells(Exporter.ShipCells(actual)));
        Assert.Equal(OwnCells(expected), OwnCells(actual));

        static List<string> OwnCells(Instance instance) =>
            Cells(Exporter.ShipCells(instance with { Ships = [.. instance.Ships.Select(ServiceValues.OwnValues)] }));
    }
}
