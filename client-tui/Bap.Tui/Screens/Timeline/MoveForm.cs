using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Asks for the start, the position and the cranes of the ship that is being moved.</summary>
internal static class MoveForm
{
    public static void Show(ConsoleContext context, JoinedVisit present, PortClock clock, Func<MoveShip, Task> tryMove)
    {
        var visit = present.Visit;
        var text = new FieldText(clock.From(context.Workspace.Now));
        var start = text.MomentField("start", "Start", text.Moment(visit.Start), "When it is to berth.");
        FormField[] fields =
        [
            start,
            new("position", "Position", $"{visit.Position:0.##}")
            {
                Hint = "The lowest metre that it covers.",
                IsShown = () => present.Berth.Layout == Layout.Continuous,
            },
            new("cranes", "Cranes", $"{visit.Cranes}") { Hint = "How many work it.", IsShown = HasCranes },
            new("first_crane", "First crane")
            {
                Hint = "The lowest number among them.",
                IfEmpty = "one that fits",
                IsShown = HasCranes,
            },
        ];
        var title = $"Move {present.Ship.Name}";
        context.Dialogs.Show(new Form(context, title, "move", fields, SubmitAsync) { AsksToLeave = false });

        bool HasCranes() => visit.Cranes > 0 && present.Berth.Cranes > 0;

        async Task<bool> SubmitAsync(Form form)
        {
            var move = MoveRequests.At(present);
            move.Start = text.ReadMoment(start);
            if (form.Read("position", Parsers.Number, "a number of metres") is { } position)
                move.Position = position;
            move.Cranes = form.Read("cranes", Parsers.Int, "a whole number") ?? move.Cranes;
            move.FirstCrane = form.Read("first_crane", Parsers.Int, "a whole number") ?? 0;
            if (form.HasFaults)
                return false;

            await tryMove(move);
            return true;
        }
    }
}
