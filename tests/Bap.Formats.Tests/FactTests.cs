using NodaTime;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class FactTests
{
    private const string TwoBerths = "name\nNorth\nSouth";

    [Theory]
    [InlineData("ATA", "actual_arrival")]
    [InlineData("Actual time of arrival", "actual_arrival")]
    [InlineData("Arrival (actual)", "actual_arrival")]
    [InlineData("Chegada (ATA)", "actual_arrival")]
    [InlineData("Data de chegada efetiva", "actual_arrival")]
    [InlineData("Llegada real (UTC)", "actual_arrival")]
    [InlineData("ETA/ATA", "arrival")]
    [InlineData("ETA actual", "arrival")]
    [InlineData("Estimated arrival", "arrival")]
    [InlineData("ATB", "actual_berthing")]
    [InlineData("Atracação real", "actual_berthing")]
    [InlineData("Atraque efectivo", "actual_berthing")]
    [InlineData("ETB / ATB", "berthing")]
    [InlineData("ATD", "actual_departure")]
    [InlineData("Actual sailing", "actual_departure")]
    [InlineData("Desatracação realizada", "actual_departure")]
    [InlineData("Zarpe real", "actual_departure")]
    [InlineData("Calado real", "")]
    public void A_header_says_whether_a_time_is_a_fact(string header, string field) =>
        Assert.Equal(field, Import($"name,handling,{header}").Readings[0].Columns[^1].Field);

    [Fact]
    public void An_actual_arrival_counts_instead_of_the_estimate()
    {
        var ships = Import(Table("ETA,ATA,ETD", "8,10,20", "9,,20")).Clean().Ships;

        Assert.Equal(
            [(At(10), true, At(8), Hours(10)), (At(9), false, null, Hours(11))],
            ships.Select(ship => (ship.Arrival, ship.HasArrived, ship.EstimatedArrival, ship.Handling)));
    }

    [Theory]
    [InlineData("arrival", "ETA", 8, false)]
    [InlineData("arrival", "ATA", 10, false)]
    [InlineData("actual_arrival", "", 8, false)]
    [InlineData("actual_arrival", "ETA", 8, true)]
    public void The_user_may_choose_between_them(string field, string header, int hour, bool hasArrived)
    {
        var options = new ImportOptions { Columns = new Dictionary<string, string> { [field] = header } };

        var ship = (Request(Table("ETA,ATA,ETD", "8,10,20")) with { Options = options }).Run().Clean().Ships[0];

        Assert.Equal((At(hour), hasArrived), (ship.Arrival, ship.HasArrived));
    }

    [Fact]
    public void Berthings_and_sailings_are_facts_and_the_terminals_plan_agrees_with_them()
    {
        var result = Import(Table("Berth,ETB,ATB,ETD,ATD", "North,1,2,6,7", "South,8,9,15,", "North,16,,20,"));

        Assert.Equal(
            [
                ("1", At(2), At(7), null, Hours(5)),
                ("2", At(9), null, At(15), Hours(6)),
                (null, null, null, null, Hours(4)),
            ],
            result.Clean().Ships.Select(
                ship => (ship.ActualBerthId, ship.ActualStart, ship.ActualEnd, ship.ForecastEnd, ship.Handling)));
        Assert.Equal(
            [(At(2), At(7)), (At(9), At(15)), (At(16), At(20))],
            result.TerminalPlan.Select(visit => (visit.Start, visit.Departure)).Order());
    }

    [Fact]
    public void Facts_alone_make_no_plan_of_the_terminal_while_ships_are_to_come()
    {
        const string Header = "Berth,ETA,ATB,ETD,ATD";

        Assert.Empty(Import(Table(Header, "North,1,2,6,7", ",8,,15,")).TerminalPlan);
        Assert.Single(Import(Table(Header, "North,1,2,6,7")).TerminalPlan);
    }

    [Theory]
    [InlineData("ETA,ETB,ATD", "1,3,9", 6)]
    [InlineData("ATA,ETB,ATD", "5,3,9", 4)]
    [InlineData("ETA,ETB,ATD", "1,12,9", 8)]
    [InlineData("ETA,ATA,ETD", "1,12,9", 8)]
    [InlineData("ETB,ATB,ETD", "3,12,9", 6)]
    public void A_handling_passes_over_times_that_are_out_of_date(string headers, string cells, int hours) =>
        Assert.Equal(Hours(hours), Import(Table(headers, cells), "name\nNorth").Instance!.Ships[0].Handling);

    [Theory]
    [InlineData("Berth,ATB,ATD", "B2,2,7", 350)]
    [InlineData("Berth,Position,ATB,ATD", "B2,40m,2,7", 40)]
    [InlineData("Berth,Position,ATB,ATD", "Main,40m,2,7", 40)]
    public void On_a_quay_a_mark_or_a_position_gives_the_place(string headers, string cells, int position)
    {
        var result = Import(Table($"LOA,{headers}", $"200m,{cells}"), Quay);

        var ship = result.Instance!.Ships[0];
        Assert.Equal(("1", position), (ship.ActualBerthId, ship.ActualPosition));
        Assert.Equal(position, Assert.Single(result.TerminalPlan).Placement.Position);
    }

    [Fact]
    public void With_only_atds_a_ship_that_has_not_sailed_gets_the_median_stay()
    {
        string[] open = ["North,40,41,", "North,60,,"];

        var result = Import(Table("Berth,ETB,ATB,ATD", ["North,0,1,3", "North,4,5,9", "North,9,10,30", .. open]));

        Assert.Equal([2, 4, 20, 4, 4], result.Instance!.Ships.Select(ship => ship.Handling!.Value.TotalHours));
        Assert.StartsWith("is empty here and for 1 more, so the handling is", result.OnlyWarning().Message);
        Assert.Contains("give --handling", Import(Table("Berth,ETB,ATB,ATD", open)).Faults[0].Message);
    }

    [Fact]
    public void The_only_berth_needs_no_naming() =>
        Assert.Equal("1", Import(Table("ATB,ATD", "2,7"), "name\nNorth").Clean().Ships[0].ActualBerthId);

    [Theory]
    [InlineData("ATB,ATD", "2,7", "ATB", "the row names no berth")]
    [InlineData("ETA,ATD", "2,7", "ATD", "no ATB says when")]
    [InlineData("ETA,ETD,Status", "2,7,COMPLETE", "Status", "the call is over")]
    public void A_fact_that_cannot_be_stored_is_one_warning(string headers, string cells, string column, string why)
    {
        var result = Import(Table(headers, cells, cells), TwoBerths);

        Assert.DoesNotContain(result.Instance!.Ships, ship => ship.HasBerthed || ship.HasSailed);
        Assert.Equal(column, result.OnlyWarning().Column);
        Assert.Contains(why, result.OnlyWarning().Message);
        Assert.Contains("2 ships (Ship 1, Ship 2) are each planned", result.OnlyWarning().Message);
    }

    [Theory]
    [InlineData("ATB,ATD", "7,2", "ATD", "must be after the actual berthing")]
    [InlineData("Handling,ATB,ATD", "2h,7,2", "ATD", "cannot have sailed on Mon 2 Mar 02:00 and berthed only on")]
    [InlineData("Handling,ATA,ATB", "2h,7,2", "ATB", "cannot have berthed on Mon 2 Mar 02:00 and arrived only on")]
    [InlineData("Handling,ATA,ATD", "2h,7,2", "ATD", "must be after the arrival, Mon 2 Mar 07:00")]
    [InlineData("Handling,ETA,ATA", "2h,7,soon", "ATA", "is not a date and time")]
    public void A_fact_that_cannot_be_is_a_fault(string headers, string cells, string column, string message)
    {
        var fault = Import(Table(headers, cells), "name\nNorth").OnlyFault();

        Assert.Equal((2, column), (fault.Line, fault.Column));
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void A_form_reads_typed_times_and_a_file_does_not()
    {
        var instance = Import(NoShips, TwoBerths).Clean();
        Dictionary<string, string> cells = new()
        {
            ["name"] = "Anna",
            ["handling"] = "2h",
            ["arrival"] = "22:00",
            ["has_arrived"] = "yes",
            ["actual_berth"] = "North",
            ["actual_start"] = "-20m",
            ["deadline"] = "Thu 06:30",
        };
        Dictionary<string, string> berthCells = new() { ["name"] = "East", ["closures"] = "now/tomorrow 6:30" };

        var ship = RowForms.ReadShip(cells, instance, now: At(1)).Ship;
        var berth = RowForms.ReadBerth(berthCells, instance, "", At(1)).Berth;

        Assert.Equal([March(1, 22), March(2, 0, 40), March(5, 6, 30)], [ship.Arrival, ship.ActualStart, ship.Deadline]);
        Assert.Equal([new Interval(At(1), March(3, 6, 30))], berth.Closures);
        Assert.Equal("deadline", ShipWith("deadline", "+2h").OnlyFault().Column);
    }

    /// <summary>A ship for each row. A cell that is a bare number stands for that hour of 2 March.</summary>
    internal static string Table(string headers, params string[] rows)
    {
        var lines = rows.Select((row, index) => $"Ship {index + 1},{string.Join(',', row.Split(',').Select(Cell))}");
        return string.Join('\n', lines.Prepend($"Vessel,{headers}"));

        static string Cell(string text) => int.TryParse(text, out var hour) ? $"{At(hour):uuuu-MM-dd HH:mm}" : text;
    }

    internal static Instant At(int hour) => March(2, 0) + Duration.FromHours(hour);

    private static Duration Hours(int hours) => Duration.FromHours(hours);
}
