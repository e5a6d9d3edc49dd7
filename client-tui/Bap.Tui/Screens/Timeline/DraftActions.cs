using Bap.Client.Text;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Saves or drops the draft, and asks before anything would lose it.</summary>
internal sealed class DraftActions(ConsoleContext context)
{
    private const string SaveKey = "W";

    /// <summary>For the title, while another plan is on the screen.</summary>
    public string? Reminder => Hand switch
    {
        not { IsHidden: true, Unsaved: not null } => null,
        _ when context.Workspace.Plans!.TogglesToHandPlan => "v shows your unsaved draft",
        _ => "5 lists your unsaved draft",
    };

    public IEnumerable<Binding> Bindings =>
    [
        new(SaveKey, "save", "Name the draft of your moves, and store it as a plan", () => AskToSave(Hand!))
        {
            DisabledReason = WhyNoDraft,
            Writes = true,
            IsImportant = true,
        },
        new("Delete", "", "Throw the draft away", Discard) { DisabledReason = WhyNoDraft },
    ];

    private HandPlan? Hand => context.Workspace.Editor?.HandPlan;

    private string? WhyNoDraft => Hand?.Unsaved is null ? "There is no unsaved draft. m moves a ship." : null;

    /// <summary>For keys that need a stored plan. On an unsaved draft they first ask to save it.</summary>
    /// <param name="makeBindings">Is called again afterwards, since bindings may hold the plan.</param>
    public IEnumerable<Binding> SavingFirst(Func<IEnumerable<Binding>> makeBindings)
    {
        if (context.Workspace.ShownPlan?.Unsaved is null)
            return makeBindings();

        return makeBindings().Select(binding => binding with
        {
            Run = key => SaveFirst(() => makeBindings().First(fresh => fresh.Keys == binding.Keys).Run(key)),
        });
    }

    /// <summary>Asks to save the unsaved draft, for something that needs a stored plan.</summary>
    public void SaveFirst(Action afterwards) => AskToSave(Hand!, "Save the draft first", afterwards);

    /// <summary>Whether a move of the shown plan may begin. It would take the place of a hidden draft.</summary>
    public async Task<bool> MayMoveAsync()
    {
        if (Hand is not { IsHidden: true, Unsaved: { } draft } hand)
            return true;

        var answer = await context.Dialogs.AskAsync(
            "You have an unsaved draft",
            $"It has {Numbers.Count(draft.Unsaved!.Moves, "move")}. A move of this plan starts another in its place.",
            new Answer("v", "show that draft"),
            new Answer("y", "start another"));
        if (answer == "v")
            hand.IsHidden = false;
        return answer == "y";
    }

    public async Task QuitOrAskAsync(Action quit)
    {
        if (context.Workspace.WithUnsavedDrafts.ToList() is not [var first, ..] editors)
        {
            quit();
            return;
        }

        var drafts = editors.Select(editor =>
            $"{SafeText.Of(editor.Instance.Name)} has an unsaved draft with "
            + $"{Numbers.Count(editor.HandPlan.Unsaved!.Unsaved!.Moves, "move")}.");
        var answer = await context.Dialogs.AskAsync(
            "Quit?", string.Join('\n', drafts), new Answer(SaveKey, "save, and quit"), new Answer("y", "quit unsaved"));
        if (answer == "y")
        {
            quit();
        }
        else if (answer == SaveKey)
        {
            context.Workspace.Open(first.Instance);
            var title = $"Save the draft of {first.Instance.Name}";
            AskToSave(first.HandPlan, title, () => context.Start(() => QuitOrAskAsync(quit)));
        }
    }

    private void Discard()
    {
        const string Description = "Threw the draft away";
        Hand!.Change(Description, next: null);
        context.Notices.Show($"{Description}. u undoes it.");
    }

    private void AskToSave(HandPlan hand, string title = "Save the draft", Action? afterwards = null)
    {
        var field = new FormField("name", "Name", hand.Unsaved!.Unsaved!.Origin.Name)
        {
            Hint = "It is stored as a plan of your own. o steps through those.",
            IfEmpty = "no name",
        };
        context.Dialogs.Show(new Form(context, title, "save", [field], SaveAsync) { AsksToLeave = false });

        async Task<bool> SaveAsync(Form form)
        {
            if (hand.Unsaved is null)
                return true;

            var stored = await context.Workspace.Drafts.StoreAsync(field.Text.Trim());
            form.Close();
            context.Notices.Show($"Saved as {stored.Plan.Id}.");
            afterwards?.Invoke();
            return true;
        }
    }
}
