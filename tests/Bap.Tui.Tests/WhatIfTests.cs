namespace Bap.Tui.Tests;

public sealed class WhatIfTests : TerminalConsoleTest
{
    [Fact]
    public void A_what_if_touches_nothing_until_it_is_adopted_and_its_clashes_are_named()
    {
        var screen = OpenPublished();
        var original = Stored;
        var colleague = Open().Sees("version 1 is in force");

        screen.Press("I").Sees("A copy of March at version 1").SeesRow("[1 Now]", "what-if");
        screen.Press("End E").Type("19:00").Press("Enter").Sees("undoes");
        screen.Press("s").Sees("Re-plan from").Press("V").Sees("Nothing can be published in a what-if.");
        Assert.Equal(original, Get(original.Id));

        colleague.Press("End E").Type("17:00").Press("Enter").Sees("undoes", "v1 in force");
        screen.Press("I").SeesRow("clash", "GAMA").Press("F").Sees("March took 1 edit").SeesRow("[2 Plan]", "draft");
        Assert.Equal(Utc("2026-03-02 19:00"), Get(original.Id).Ships[2].Arrival);

        screen.Press("V Enter").Sees("Version 2 is in force.");
    }
}
