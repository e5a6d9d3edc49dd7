namespace Bap.Tui.Tests;

public sealed class CalendarTests : ConsoleTest
{
    [Fact]
    public void The_month_counts_arrivals_and_a_day_lists_its_ships()
    {
        var screen = OpenShips().Press("2 t").Sees("March 2026 · 3 arrivals", "▶ 2 (2)", "Mon 2 Mar 2026", "BETA");

        screen.Press("Right").Sees("Tue 3 Mar 2026 · 1 arrival").SeesRow("GAMA", "23:30");
        screen.Press("PgDn").Sees("April 2026 · 0 arrivals");
    }

    [Fact]
    public void With_a_plan_a_day_shows_its_costs_and_who_waits_at_midnight()
    {
        // First come, first served makes SHORT wait from 22:00 to 03:00. The best plan takes it first.
        Solve(Import("name,arrival,handling\nLONG,2026-03-02 21:00,6h\nSHORT,2026-03-02 22:00,2h"));

        Open().Press("2 t").Sees("Cost: first 780.00, final 660.00", "1 berthed, 1 waiting at midnight")
            .SeesRow("LONG", "00:00+1", "3:00");
    }

    [Fact]
    public void A_days_ship_can_be_rejected_to_the_next_day() =>
        OpenShips().Press("2 t Enter r").Sees("ALFA is rejected", "▶ 2 (1)", " 3 (2)");
}
