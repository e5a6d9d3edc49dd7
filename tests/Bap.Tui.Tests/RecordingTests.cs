namespace Bap.Tui.Tests;

/// <summary>It is 08:20 on Monday. ALFA was to berth at 08:00, and BETA is to follow it at 10:00.</summary>
public sealed class RecordingTests() : ConsoleTest(now: "2026-03-02 08:20")
{
    private const string Quay = """
        name,layout,length,cranes,marks
        Main,continuous,600,6,B1 @0-300; B2 @300-600
        """;

    private const string QuayShips = """
        name,arrival,handling,length,min_cranes,pinned_berth,pinned_position
        ALFA,2026-03-02 08:00,12h,200,2,Main,320
        """;

    private Ship Alfa => Stored.Ships[0];

    [Fact]
    public void Each_fact_of_a_call_takes_one_key_and_Enter_and_the_likely_next_key_is_offered()
    {
        var screen = OpenPublished().SeesRow("ALFA", "presumed alongside").Sees("B berthed");

        screen.Press("A").Type("-30m").Sees("= Mon 2 Mar 2026 07:50").Press("Enter").Sees("undoes");
        screen.Press("B").SeesRow("Berth", "North").Press("Enter").Sees("08:20 at North", "Z sailed");
        screen.Press("F").Sees("2026-03-02 10:20").Type("11:30").Press("Enter").Sees("11:30", "undoes");
        Assert.Equal((true, Utc("2026-03-02 07:50")), (Alfa.HasArrived, Alfa.Arrival));
        Assert.Equal((Utc("2026-03-02 08:20"), Utc("2026-03-02 11:30")), (Alfa.ActualStart, Alfa.ForecastEnd));

        screen.Press("B").Type("08:05").Press("Enter").Sees("08:05 at North");
        screen.Press("Z").Press("Enter").Sees("1 sailed not shown", "▶BETA", "A arrived");
        Assert.Equal(Utc("2026-03-02 08:20"), Alfa.ActualEnd);
    }

    [Fact]
    public void An_ETA_says_what_needs_attention_and_is_undone_and_redone()
    {
        var screen = OpenPublished().Press("End").Sees("▶GAMA", "E eta");

        screen.Press("E").Sees("2026-03-03 23:30").Type("Thu 06:30").Sees("= Thu 5 Mar 2026 06:30");
        screen.Press("Enter").Sees("Needs attention: GAMA");
        Assert.Equal(Utc("2026-03-05 06:30"), Stored.Ships[2].Arrival);
        screen.Press("u").Sees("Undone");
        Assert.Equal(Utc("2026-03-03 23:30"), Stored.Ships[2].Arrival);
        screen.Press("U").Sees("Redone");
        Assert.Equal(Utc("2026-03-05 06:30"), Stored.Ships[2].Arrival);
    }

    [Fact]
    public void Undoing_a_berthing_on_a_quay_clears_all_that_it_set()
    {
        Publish(Import(QuayShips, Quay));
        var before = Alfa;
        var screen = Open().Go("Ships").Sees("presumed alongside");

        screen.Press("B").SeesRow("Position", "320").Fill("Position", "340").Press("Enter").Sees("340-540 m");
        Assert.Equal(340, Alfa.ActualPosition);

        screen.Press("u").Sees("Undone");
        Assert.Equal(before, Alfa);
    }

    [Fact]
    public void A_fact_that_cannot_be_is_refused_in_the_form_which_keeps_what_was_typed()
    {
        var screen = OpenPublished();

        screen.Press("B").Type("soon").Press("Enter").Sees("must be a time in UTC");
        screen.Press("Ctrl-U").Type("tomorrow 6:30").Press("Enter").SeesRow("!Berthed", "tomorrow 6:30");
        Assert.Equal(1, Stored.Revision);

        screen.Press("Ctrl-U").Type("now").Press("Enter").Sees("undoes");
        Assert.Equal(Utc("2026-03-02 08:20"), Alfa.ActualStart);
    }

    [Fact]
    public void What_is_on_record_can_be_taken_back_without_the_undo_history()
    {
        var screen = OpenPublished();

        screen.Press("B Enter").Sees("Z sailed");
        screen.Press("B Ctrl-U").Sees("take it back").Press("Enter").Sees("B berthed");
        Assert.Null(Alfa.ActualStart);

        screen.Press("End K Enter").SeesRow("▶GAMA", "omitted");
        screen.Press("K").Sees("expected again").Press("Enter").Sees("E eta");
        Assert.Equal(ShipStatus.Expected, Stored.Ships[2].Status);
    }

    [Fact]
    public void Fog_stops_movements_lifts_early_and_both_are_undone()
    {
        var screen = OpenPublished();

        screen.Press("H").Fill("For", "3h").Sees("until Mon 2 Mar 2026 11:20").Press("Enter").Sees("Needs attention");
        Assert.Equal([Between("08:20", "11:20")], Stored.Settings.NoMovements.Periods_);

        screen.Press("H").Fill("From", "09:00").Choose("Action", "r").Press("Enter").Sees("undoes");
        Assert.Equal([Between("08:20", "09:00")], Stored.Settings.NoMovements.Periods_);

        screen.Press("u").Sees("Undone");
        Assert.Equal([Between("08:20", "11:20")], Stored.Settings.NoMovements.Periods_);
        screen.Press("u").Sees("Undone");
        Assert.Null(Stored.Settings.NoMovements);
    }

    [Fact]
    public void A_crane_a_stretch_and_a_berth_are_closed_and_undone()
    {
        var before = Import(QuayShips, Quay).Berths[0];
        var screen = Open().Go("Berths").Sees("▶Main");

        screen.Press("H").Choose("What", "c").Fill("For", "2h").Press("Enter").Sees("must be a crane's number");
        screen.Fill("Crane", "3").Press("Enter").Sees("crane 3, Mon 2 Mar 08:20", "undoes");
        screen.Press("H").Choose("What", "s").Fill("Stretch", "b1").Fill("For", "1h").Press("Enter").Sees("undoes");
        screen.Press("H").Fill("From", "21:00").Fill("For", "Mon 23:00").Press("Enter").Sees("undoes");

        var berth = Stored.Berths[0];
        var outage = new CraneOutage { Period = Between("08:20", "10:20"), FirstCrane = 3, LastCrane = 3 };
        Assert.Equal([outage], berth.CraneOutages);
        Assert.Equal(new Stretch { ToMetre = 300 }, Assert.Single(berth.StretchClosures).Stretch);
        Assert.Equal([Between("21:00", "23:00")], berth.Closures);
        screen.Press("u u u").SeesNo("Outages");
        Assert.Equal(before, Stored.Berths[0]);
    }

    [Fact]
    public void A_viewer_can_record_nothing()
    {
        Publish(Import());
        var screen = Open(role: Role.Viewer).Go("Ships").Sees("presumed alongside").SeesNo("B berthed");

        Assert.All("EABFZKH", key => screen.Press($"{key}").Sees("can change nothing"));
    }

    private static Period Between(string start, string end) =>
        new() { Start = Utc($"2026-03-02 {start}"), End = Utc($"2026-03-02 {end}") };

    private Screen OpenPublished()
    {
        Publish(Import());
        return Open().Go("Ships").Sees("▶ALFA", "presumed alongside");
    }
}
