namespace Bap.Tui.Widgets;

/// <summary>A heading over some fields of a form. Until it is opened, one line stands for them all.</summary>
internal sealed class FormSection(string title, bool isOpen)
{
    public string Title => title;

    public bool IsOpen { get; private set; } = isOpen;

    /// <summary>Puts the fields under a new heading.</summary>
    public static List<FormField> Of(string title, bool isOpen, IEnumerable<FormField> fields)
    {
        var section = new FormSection(title, isOpen);
        var members = fields.ToList();
        foreach (var member in members)
            member.Section = section;
        return members;
    }

    public void Open() => IsOpen = true;
}
