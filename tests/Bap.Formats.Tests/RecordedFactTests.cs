using Bap.Planning.Model;
using Bap.Planning.Operations;
using static Bap.Formats.Tests.FactTests;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class RecordedFactTests
{
    private const string Berths = "name\nNorth\nSouth";
    private const string AllTimes = "Berth,ETA,ATA,ATB,ETD,ATD";
    private const int Week = 168;

    private static readonly Instance Sailed = Store("North,0,2,3,10,12");
    private static readonly Instance Alongside = Store("North,0,2,3,10,");
    private static readonly Instance Expected = Store("North,0,,,10,");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_ship_that_has_berthed_outlasts_a_line_up_that_omits_it(bool isPublished)
    {
        var stored = Store("North,0,2,3,10,12", "South,0,,4,30,", "South,40,,,50,");

        var result = Revise(stored, "Vessel,ETA,Handling", isPublished);

        Assert.Equal(stored.Ships.Take(2), result.Clean().Ships);
        Assert.Equal(["1", "2"], result.UnlistedShipIds);
        Assert.Equal("3", Assert.Single(result.Changes).Before!.Id);
    }

    [Theory]
    [InlineData("ETA,ETD", "0,10")]
    [InlineData("ETA,ETD", "20,40")]
    [InlineData("ETA,ETD", "0,")]
    [InlineData(AllTimes, "North,0,2,3,10,")]
    [InlineData(AllTimes, "North,0,2,3,10,12")]
    [InlineData("Berth,ATB,ATD", "North,3,12")]
    [InlineData("ETA,actual_berth,actual_start,actual_end", "0,North,3,")]
    [InlineData("ETA,Status", "0,Sailed")]
    public void A_row_that_is_repeated_or_out_of_date_changes_nothing_of_a_sailed_call(string headers, string cells)
    {
        var result = Revise(Sailed, Table(headers, cells), isPublished: true);

        Assert.Equal(Sailed.Ships, result.Clean().Ships);
    }

    [Fact]
    public void A_stale_estimate_is_reported_as_kept() => Assert.Superset(
        new HashSet<string> { "arrival", "actual_start", "actual_end" },
        Assert.Single(Revise(Sailed, Table("ETA", "0")).Kept).Fields.ToHashSet());

    [Fact]
    public void A_rows_own_facts_correct_the_stored_ones()
    {
        var ship = Assert.Single(Revise(Sailed, Table("Berth,ATA,ATB,ATD", "South,1,4,13")).Clean().Ships);

        Assert.Equal(
            (At(1), At(0), "2", At(4), At(13)),
            (ship.Arrival, ship.EstimatedArrival, ship.ActualBerthId, ship.ActualStart, ship.ActualEnd));
    }

    [Fact]
    public void An_actual_arrival_makes_the_stored_one_its_estimate() =>
        Assert.Equal(At(0), Revise(Expected, Table("ATA", "5")).Clean().Ships[0].EstimatedArrival);

    [Fact]
    public void A_dash_for_an_atd_leaves_the_handling_alone() =>
        Assert.Equal(Expected.Ships, Revise(Expected, Table("ETA,ATD", "0,-")).Clean().Ships);

    [Fact]
    public void A_sailing_joins_the_recorded_berthing()
    {
        var ship = Revise(Alongside, Table("ETA,ATD", "0,11")).Clean().Ships[0];

        Assert.Equal((At(11), At(11) - At(3)), (ship.ActualEnd, ship.Handling));
    }

    [Theory]
    [InlineData("ETA,ATB,ETD", "0,3,10", 14)]
    [InlineData("ETA,ETD", "0,11", 14)]
    [InlineData("ETA,ATB,ETD", "0,3,16", 16)]
    public void Only_a_new_etd_beside_the_berthing_replaces_a_forecast(string headers, string cells, int hour)
    {
        var stored = Alongside with { Ships = [Alongside.Ships[0] with { ForecastEnd = At(14) }] };

        Assert.Equal(At(hour), Revise(stored, Table(headers, cells)).Clean().Ships[0].ForecastEnd);
    }

    [Theory]
    [InlineData("ETA,Status", "0,Scheduled", ShipStatus.Cancelled)]
    [InlineData("ETA,Berth,ATB", "0,North,2", ShipStatus.Expected)]
    public void Only_a_berthing_undoes_a_published_omission(string headers, string cells, ShipStatus status)
    {
        var stored = Expected with { Ships = [Expected.Ships[0] with { Status = ShipStatus.Cancelled }] };

        Assert.Equal(status, Revise(stored, Table(headers, cells), isPublished: true).Instance!.Ships[0].Status);
    }

    [Theory]
    [InlineData("North,0,2,3,10,12", Week)]
    [InlineData("North,0,2,3,10,12", 72)]
    [InlineData("North,0,100,101,10,150", Week)]
    [InlineData("North,0,100,,10,", Week)]
    public void The_next_call_has_nothing_of_the_last_even_with_its_reference(string cells, int arrival)
    {
        var stored = Import(Table($"Voyage,{AllTimes}", $"AEX,{cells}"), Berths).Instance!;

        var next = Revise(stored, Table("Voyage,ETA,Handling", $"AEX,{arrival},2h")).Instance!.Ships[0];

        Assert.Equal(("2", false, false), (next.Id, next.HasArrived, next.HasBerthed));
    }

    [Theory]
    [InlineData("North,0,100,101,,110", 0)]
    [InlineData("North,60,2,3,,12", 60)]
    public void A_call_that_came_days_from_its_estimate_is_not_added_again(string cells, int estimate) =>
        Assert.Empty(Revise(Store(cells), Table("ETA,Handling", $"{estimate},9h")).Changes);

    [Theory]
    [InlineData("ATA", "4", "berthed on Mon 2 Mar 03:00 and arrived only on Mon 2 Mar 04:00")]
    [InlineData("ATB", "1", "berthed on Mon 2 Mar 01:00 and arrived only on Mon 2 Mar 02:00")]
    [InlineData("ATB", "13", "sailed on Mon 2 Mar 12:00 and berthed only on Mon 2 Mar 13:00")]
    public void A_fact_must_fit_the_recorded_ones(string header, string cell, string message)
    {
        var fault = Revise(Sailed, Table(header, cell)).OnlyFault();

        Assert.Equal((header, $"Ship 1 (ship 1) cannot have {message}"), (fault.Column, fault.Message));
    }

    [Fact]
    public void Only_a_published_instance_refuses_a_fact_that_is_still_to_come()
    {
        var table = Table("ATA", "21");

        Assert.Empty(Revise(Expected, table).Faults);
        Assert.EndsWith("as it is only Mon 2 Mar 20:00", Revise(Expected, table, true).OnlyFault().Message);
    }

    [Fact]
    public void A_berthing_without_a_berth_is_where_the_plan_in_force_has_the_ship()
    {
        var stored = Import(Table("ETA,Handling,LOA", "0,30h,200m"), Quay).Clean();
        var planned = new Visit("1", new Placement("1", At(1)) { Position = 120 }, At(31), At(31));

        var ship = Revise(stored, Table("ETA,ATB", "0,2"), isPublished: true, planned).Clean().Ships[0];

        Assert.Equal(("1", 120, At(2)), (ship.ActualBerthId, ship.ActualPosition, ship.ActualStart));
    }

    [Fact]
    public void A_ship_that_is_only_presumed_alongside_is_removed_with_a_warning()
    {
        var stored = Store("North,0,,,30,");
        var planned = new Visit("1", new Placement("1", At(1)), At(31), At(31));

        var result = Revise(stored, "Vessel,ETA,Handling", isPublished: true, planned);

        Assert.Empty(result.Instance!.Ships);
        Assert.Matches("Ship 1 .* presumed alongside .* record its berthing", result.OnlyWarning().Message);
    }

    [Fact]
    public void Removing_the_berth_of_sailed_calls_is_one_fault()
    {
        var stored = Store("North,0,2,3,,12", "North,20,22,23,,32");

        var fault = stored.Revise(NoShips, "name\nSouth").OnlyFault();

        Assert.StartsWith("is North, which is gone", fault.Message);
    }

    private static Instance Store(params string[] rows) => Import(Table(AllTimes, rows), Berths).Clean();

    /// <summary>For a published instance, it is 20:00.</summary>
    private static ImportResult Revise(Instance stored, string ships, bool isPublished = false, params Visit[] plan) =>
        (Request(ships) with { Existing = stored, InForce = isPublished ? Situation.At(stored, plan, At(20)) : null })
        .Run();
}
