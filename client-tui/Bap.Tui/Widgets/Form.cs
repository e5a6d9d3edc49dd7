using Bap.Client.Calls;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Grpc.Core;

namespace Bap.Tui.Widgets;

/// <summary>
/// Fields to fill in. It stays open, with all that was typed, until it is saved or knowingly thrown away.
/// </summary>
/// <param name="verb">What Enter does, in a word.</param>
/// <param name="submit">Does it, marks the fields that are at fault, and tells whether the form is to close.</param>
internal sealed class Form(
    ConsoleContext context,
    string title,
    string verb,
    IReadOnlyList<FormField> fields,
    Func<Form, Task<bool>> submit) : Dialog
{
    private const int MinWidth = 74;
    private const int MaxWidth = 100;
    private const int HintRows = 2;
    private const int MaxFailureRows = 8;

    private readonly FormPainter painter = new(fields);

    // Why the last submission failed, if that was no field's fault.
    private string? failure;
    private bool isSubmitting;

    public override string Name => isSubmitting && context.Dialogs.Top == this ? $"{title} · working…" : title;

    public override bool CapturesKeys => true;

    /// <summary>
    /// Whether Esc asks before it drops what was typed. A search or a date is not worth the question.
    /// </summary>
    public bool AsksToLeave { get; init; } = true;

    public FormField Focused { get; private set; } = fields[0];

    /// <summary>The fields that apply, also those of folded sections.</summary>
    public IEnumerable<FormField> Fields => fields.Where(each => each.IsShown());

    /// <summary>The fields as one row of a file.</summary>
    public Dictionary<string, string> Cells =>
        Fields.ToDictionary(each => each.Key, each => each.ToCell(each.Text.Trim()));

    public bool HasFaults => Fields.Any(each => each.Fault is not null);

    public override IEnumerable<Binding> Bindings =>
    [
        .. Focused.IsFolded ? new[] { OpenSectionBinding } : [],
        new("Enter", verb, "Save the form", () => context.StartHoldingKeys(SubmitAsync))
        {
            DisabledReason = isSubmitting ? "The server has not answered yet." : null,
        },
        Binding.Step("Up Down", fields.Count > 1 ? "field" : "", "Go to the field above or below", MoveFocus),
        Binding.Step("Shift-Tab Tab", "", "The same. In the name of a file, Tab first completes it", MoveFocus),
        Binding.Step("PgUp PgDn", HasSections ? "section" : "", "Go to the section above or below", MoveToSection),
        Binding.HelpOnly(
            "Left Right",
            ArrowsLabel,
            "Move the cursor, or choose from a list. Without that, typing replaces a field's preset text"),
        Binding.HelpOnly(
            "Ctrl-U",
            Focused.HasChoices || Focused.IsFolded ? "" : "clear",
            "Delete up to the cursor. Ctrl-A, E, K and W also work as in a shell"),
        new("Esc", "back", "Leave the form. It asks before it drops what you typed", () => context.Start(LeaveAsync)),
    ];

    private bool HasSections => fields.Any(each => each.Section is not null);

    private Binding OpenSectionBinding => new("Enter", "open", "Show the section's fields", Focused.Section!.Open);

    private string ArrowsLabel => Focused switch
    {
        { IsFolded: true } => "",
        { HasChoices: true } => "choose",
        { IsSelected: true } => "edit",
        _ => "",
    };

    /// <summary>Where the focus can be. The first field of a folded section stands for its heading.</summary>
    private List<FormField> FocusOrder => [.. Fields.DistinctBy(each => each.IsFolded ? (object)each.Section! : each)];

    public FormField this[string key] => fields.Single(field => field.Key == key);

    /// <summary>For a form whose work another dialog has finished.</summary>
    public void Close() => IsClosed = true;

    public override bool TryType(KeyPress key)
    {
        if (isSubmitting)
            return false;
        if (!Focused.IsFolded)
            return Focused.TryType(key);

        var opensSection = key.Name == "Right" || key.Text.Length > 0;
        if (opensSection)
            Focused.Section!.Open();
        return opensSection;
    }

    /// <summary>Shows a fault at its field. False if the form has no such field.</summary>
    /// <param name="path">The field's key, or its path in a request, such as <c>options.seed</c>.</param>
    public bool TryMark(string path, string fault)
    {
        var field = Fields.FirstOrDefault(
            each => path == each.Key || path.EndsWith($".{each.Key}", StringComparison.Ordinal));
        if (field is null)
            return false;

        // The label stands right above the fault, which therefore need not name the field.
        var prefix = $"{field.Key} ";
        field.Fault = fault.StartsWith(prefix, StringComparison.Ordinal) ? fault[prefix.Length..] : fault;
        return true;
    }

    /// <summary>
    /// Parses a field in the console. Gives null if it is hidden or empty, and also if it cannot be parsed, which marks
    /// it as at fault.
    /// </summary>
    public T? Read<T>(string key, Func<string, T?> parse, string expected)
        where T : struct
    {
        var field = this[key];
        var text = field.Text.Trim();
        if (!field.IsShown() || text.Length == 0)
            return null;

        var value = parse(text);
        field.Fault = value is null ? $"must be {expected}" : null;
        return value;
    }

    public override void Paint(Canvas canvas)
    {
        var boxWidth = Math.Clamp(canvas.Width - 8, MinWidth, MaxWidth);
        var inside = PaintBox(canvas, boxWidth, width => painter.Height(width) + 1 + Footer(width).Count);

        var footer = Footer(inside.Width);
        var footerTop = inside.Height - footer.Count;
        painter.Paint(inside.Rows(0, footerTop - 1), Focused);
        foreach (var (row, line) in footer.Index())
            inside.Write(0, footerTop + row, line);
    }

    private List<TextSpan> Footer(int width)
    {
        if (failure is not null)
        {
            var lines = Glyphs.Wrap($"! {failure}", width).Take(MaxFailureRows);
            return [.. lines.Select(line => new TextSpan(line, Style.Bad))];
        }

        // A short hint is padded, so that the box keeps its height from field to field.
        var hint = Focused.IsFolded ? "Enter shows these fields." : Focused.Hint;
        return [.. Glyphs.Wrap(hint, width).Append("").Take(HintRows).Select(TextSpan.Dim)];
    }

    private void MoveFocus(int step)
    {
        var order = FocusOrder;
        Focused = order[(order.IndexOf(Focused) + step + order.Count) % order.Count];
        failure = null;
    }

    private void MoveToSection(int step)
    {
        var firsts = Fields.DistinctBy(field => field.Section).ToList();
        var current = firsts.FindIndex(field => field.Section == Focused.Section);
        Focused = firsts[(current + step + firsts.Count) % firsts.Count];
        failure = null;
    }

    private async Task SubmitAsync()
    {
        isSubmitting = true;
        failure = null;
        foreach (var field in fields)
            field.Fault = null;

        try
        {
            if (await submit(this))
                IsClosed = true;
        }
        catch (Exception error) when (CallFailures.Describe(error) is { } reason)
        {
            var isShownAtFields = error is RpcException call && TryMarkFields(call);
            failure = isShownAtFields ? null : reason;

            // If the planner left before the answer came, the form comes back with what they typed.
            if (IsClosed)
                context.Dialogs.Show(this);
            IsClosed = false;
        }
        finally
        {
            isSubmitting = false;
        }

        if (!IsClosed && context.TypeAhead.Discard())
            context.Notices.Show("The keys after Enter were not used, because the form is still open.");
        foreach (var field in Fields.Where(field => field.Fault is not null))
            field.Section?.Open();
        Focused = Fields.FirstOrDefault(field => field.Fault is not null) ?? Focused;
    }

    /// <summary>Marks the fields that the error names. False if it names none, or one that is not here.</summary>
    private bool TryMarkFields(RpcException error)
    {
        var violations = error.Violations();
        var markedCount = violations.Count(violation => TryMark(violation.Field, violation.Description));
        return markedCount > 0 && markedCount == violations.Count;
    }

    private async Task LeaveAsync()
    {
        var mustAsk = AsksToLeave && fields.Any(field => field.IsChanged);
        if (!mustAsk || await ConfirmLeavingAsync())
            IsClosed = true;
    }

    private Task<bool> ConfirmLeavingAsync()
    {
        const string Title = "Leave the form?";
        return isSubmitting
            ? context.Dialogs.ConfirmAsync(Title, "It is on its way to the server, and may still be saved.", "leave")
            : context.Dialogs.ConfirmAsync(Title, "What you typed has not been saved.", "throw it away");
    }
}
