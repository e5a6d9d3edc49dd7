namespace Bap.Tui.Tests;

public sealed class ConflictTests : ConsoleTest
{
    // With only the first poll, the console always learns of a conflict from the server's refusal.
    protected override TimeSpan PollInterval => Timeout.InfiniteTimeSpan;

    [Fact]
    public void Edits_of_different_rows_both_survive()
    {
        var screen = OpenShips().Press("Enter").Fill("Length", "200");
        SomeoneElsePuts(new(Stored.Ships[1]) { Length = 300 });

        screen.Press("Enter").Sees("Saved ALFA");

        Assert.Equal([200, 300, 0], Stored.Ships.Select(ship => ship.Length));
    }

    [Theory]
    [InlineData("m", 200)]
    [InlineData("t", 300)]
    public void With_two_edits_of_one_row_the_planner_chooses(string answer, double length)
    {
        var screen = OpenShips().Press("Enter").Fill("Length", "200");
        SomeoneElsePuts(new(Stored.Ships[0]) { Length = 300 });

        screen.Press("Enter").Sees("Length: theirs 300, yours 200").Press(answer).SeesRow("▶ALFA", $"{length}");

        Assert.Equal(length, Stored.Ships[0].Length);
    }

    [Fact]
    public void Changes_to_different_fields_of_a_row_can_both_be_kept()
    {
        var screen = OpenShips().Press("Enter").Fill("Length", "200").Fill("Deadline", "");
        SomeoneElsePuts(new(Stored.Ships[0]) { Draft = 12 });

        screen.Press("Enter").Sees("keep both").Press("b").Sees("Saved ALFA");

        Assert.Equal((200, 12, null), (Stored.Ships[0].Length, Stored.Ships[0].Draft, Stored.Ships[0].Deadline));
    }

    [Fact]
    public void An_undo_that_is_no_longer_possible_is_skipped()
    {
        var screen = OpenShips().Press("r 4 n").Type("South").Press("Enter").Sees("Added South");
        SomeoneElsePuts(new(Stored.Ships[1]) { PinnedBerthId = "2" });

        screen.Press("u").Sees("Not undone: Added South").Press("u").Sees("Undone: ALFA is rejected");
    }

    [Fact]
    public void Undo_does_not_silently_drop_a_later_edit_of_someone_else()
    {
        var screen = OpenShips().Press("r").Sees("ALFA is rejected");
        SomeoneElsePuts(new(Stored.Ships[0]) { Length = 300 });

        screen.Press("u").Sees("Two edits of one row").Press("t").SeesRow("ALFA", "300", "rejected");
    }
}
