using Bap.Tui.State;
using Bap.Tui.Widgets;
using NodaTime;

namespace Bap.Tui.Screens.Timeline;

/// <summary>The forms that ask for a ship or a date, and take the timeline there.</summary>
internal sealed class JumpForms(ConsoleContext context)
{
    private string lastSought = "";

    public void AskForShip(TimelineNavigator navigator)
    {
        var field = new FormField("ship", "Ship")
        {
            Hint = "Any part of its name, reference, line, service, agent, IMO number or remarks. "
                + "Enter alone finds the next such ship.",
            IfEmpty = lastSought,
        };
        Ask("Find a ship", field, text => GoToShip(navigator, text));
    }

    public void AskForDate(TimelineNavigator navigator)
    {
        var clock = navigator.Shown.Clock.From(context.Workspace.Now);
        var shownDate = clock.Local(DisplayedPlan.Moment(navigator.View.Middle)).Date;
        var hint = $"Such as Thu 06:30, +2d or {shownDate:uuuu-MM-dd}, with a time if you like. "
            + "A number alone is that day of the month on the screen.";
        var field = new FormField("date", clock.PlainUnits ? "Time" : "Date")
        {
            Hint = clock.PlainUnits ? "In the benchmark's time units." : hint,
            Echo = typed => new FieldText(clock).EchoOf(WithMonth(typed)),
        };
        Ask("Go to a date", field, typed => clock.Parse(WithMonth(typed)) is { } moment
            ? GoTo(navigator, moment.Seconds)
            : $"must be {clock.Expected}");

        string WithMonth(string typed) =>
            !clock.PlainUnits && Parsers.Int(typed) is { } day ? $"{shownDate.Year}-{shownDate.Month}-{day}" : typed;
    }

    private string? GoToShip(TimelineNavigator navigator, string text)
    {
        if (text.Length > 0)
            lastSought = text;
        return navigator.Find(lastSought) ? null : "matches no ship in this plan";
    }

    private static string? GoTo(TimelineNavigator navigator, long moment)
    {
        var (first, last) = navigator.WholePlan;

        // The midnight that begins the plan's first day is allowed too.
        if (moment > last || moment < first - NodaConstants.SecondsPerDay)
            return $"is outside the plan, which runs from {Format(first)} to {Format(last)}";

        navigator.ShowFrom(moment);
        return null;

        string Format(long seconds) => navigator.Shown.Clock.Moment(DisplayedPlan.Moment(seconds));
    }

    /// <param name="goTo">Acts on the answer and gives null, or gives what is wrong with it.</param>
    private void Ask(string title, FormField field, Func<string, string?> goTo)
    {
        context.Dialogs.Show(new Form(context, title, "go", [field], _ => SubmitAsync()) { AsksToLeave = false });

        Task<bool> SubmitAsync()
        {
            field.Fault = goTo(field.Text.Trim());
            return Task.FromResult(field.Fault is null);
        }
    }
}
