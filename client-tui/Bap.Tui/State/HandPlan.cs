namespace Bap.Tui.State;

/// <summary>
/// The plan that the planner's moves by hand have made of one instance. It is kept while other plans are shown.
/// </summary>
/// <param name="remember">Puts a change into the undo history, with an action that undoes and redoes it.</param>
internal sealed class HandPlan(Action<string, Action> remember)
{
    private DisplayedPlan? current;

    /// <summary>Null while another plan is on the screen.</summary>
    public DisplayedPlan? Shown => IsHidden ? null : current;

    /// <summary>Null if there is nothing to lose.</summary>
    public DisplayedPlan? Unsaved => current?.Unsaved is null ? null : current;

    public bool IsHidden { get; set; }

    /// <param name="description">For the notice of an undo, such as "Moved ALFA".</param>
    /// <param name="next">Null throws the draft away.</param>
    public void Change(string description, DisplayedPlan? next)
    {
        var other = next;
        var wasHidden = IsHidden;
        var isDone = false;
        Reverse();
        remember(description, Reverse);

        void Reverse()
        {
            (current, other) = (other, current);
            IsHidden = isDone && wasHidden;
            isDone = !isDone;
        }
    }

    /// <summary>Takes the same plan as it is stored or costed again, unless it has been changed meanwhile.</summary>
    public void Refresh(DisplayedPlan old, DisplayedPlan fresh)
    {
        if (ReferenceEquals(current, old))
            current = fresh;
    }
}
