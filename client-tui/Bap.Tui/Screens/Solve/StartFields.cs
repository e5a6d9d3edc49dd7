using Bap.Client.Files;
using Bap.Tui.Screens.Files;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Solve;

/// <summary>The fields that say what a run starts from, and whether it goes day by day.</summary>
internal static class StartFields
{
    private const string FromNothing = "nothing";
    private const string FromShownPlan = "the plan on the timeline";
    private const string FromFile = "a plan in a file";

    /// <param name="shown">The plan on the screen, if there is one.</param>
    /// <param name="isSearch">Whether the chosen method searches, and so can start from a plan.</param>
    public static List<FormField> Of(DisplayedPlan? shown, Func<bool> isSearch)
    {
        var start = new FormField("start", "Start from", FromNothing)
        {
            Choices = shown is null ? [FromNothing, FromFile] : [FromNothing, FromShownPlan, FromFile],
            Hint = "The result is never worse than a start that breaks no rule.",
            IsShown = isSearch,
        };
        return
        [
            start,
            new("file", "Its file")
            {
                Hint = "A table with a ship and a berth in each row, and a start if you like.",
                Complete = Completion.OfPath,
                IsShown = () => isSearch() && start.Text == FromFile,
            },
            new("shuffle", "Shuffle")
            {
                IfEmpty = "0",
                Hint = "First make so many random moves of the classic method.",
                IsShown = isSearch,
            },
            new("day_by_day", "Day by day", "no")
            {
                Choices = ["no", "yes"],
                Hint = "Plan each day's arrivals in turn.",
            },
        ];
    }

    public static async Task ReadAsync(Form form, Draft? shown, CreateRunRequest request)
    {
        request.Options.Shuffle = form.Read("shuffle", Parsers.Int, "a whole number") ?? 0;
        request.Options.DayByDay = form["day_by_day"].Text == "yes";

        var start = form["start"];
        if (!start.IsShown())
            return;
        if (start.Text == FromShownPlan)
            request.Start = shown;
        else if (start.Text == FromFile)
            request.Start = await form["file"].ReadFileAsync(PlanFiles.Read);
    }
}
