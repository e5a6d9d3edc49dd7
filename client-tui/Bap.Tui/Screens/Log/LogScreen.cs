using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Publishing;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Log;

/// <summary>Who did what to the open instance, newest first.</summary>
internal sealed class LogScreen(ConsoleContext context) : TableScreen<LogEntry>(new(entry => $"{entry.Sequence}"))
{
    private const int DetailRows = 3;
    private const int MaxAuthorWidth = 14;
    private const int PageSize = 100;

    private readonly PagedList<LogEntry> entries = new(context.Session, PageSize);
    private bool listsOnlyVersions;

    // The newest entry that the status knew of at the last fetch.
    private long? fetchedSequence;

    public override string Name => "Log";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        new("Enter", IsVersion ? "plan" : "read", "Show the version's plan, or the whole entry", Open)
        {
            DisabledReason = Selected is null ? "There is no entry here." : null,
        },
        new("f", listsOnlyVersions ? "everything" : "versions", "List only the versions, or everything", ToggleFilter)
        {
            DisabledReason = context.WhyNoInstance,
        },
        new("#", "changes", "List what the version changed", () => context.StartHoldingKeys(ListChangesAsync))
        {
            DisabledReason = WhyNoVersion,
        },
        new("V", "publish again", "Put the version in force again", () => context.StartHoldingKeys(PublishAsync))
        {
            DisabledReason = WhyNoVersion ?? (IsInForce ? "This version is in force." : null),
            Writes = true,
        },
        .. Table.Bindings,
    ];

    private bool IsVersion => Selected?.Publication is not null;

    private bool IsInForce => Selected?.Publication?.Version == context.Workspace.InForce?.Version;

    private string VersionKey => DisplayedPlan.KeyOf(Selected!.Publication);

    private string? WhyNoVersion => IsVersion ? null : "This is no version. f lists those.";

    private string ListKey => $"{context.Workspace.OpenInstanceId} {listsOnlyVersions}";

    public override async Task RefreshAsync()
    {
        Update();
        var newest = context.Workspace.Status?.LogSequence;
        if (context.Workspace.OpenInstanceId is not { } id || (entries.IsFilled && newest == fetchedSequence))
            return;

        await entries.FetchAsync(id, listsOnlyVersions ? LogKind.Published : LogKind.Unspecified);
        fetchedSequence = newest;
    }

    public override void Update()
    {
        entries.Bind(ListKey);
        Table.SetRows(entries.Items, MakeColumns, ListKey);
        if (Table.IsAtEnd && entries.TryGrow())
            context.Workspace.Poller.Wake();
    }

    public override void Paint(Canvas canvas)
    {
        var name = listsOnlyVersions ? "Versions" : Name;
        if (context.Workspace.Editor is null)
        {
            EmptyState.NoInstance(canvas.Box(name), context);
        }
        else if (!entries.IsLoaded)
        {
            canvas.Box(name).Placeholder("Fetching the log…", context.Workspace.Poller.Failure ?? "");
        }
        else if (entries.Items.Count == 0)
        {
            canvas.Box(name).Placeholder("Nothing has been published.", "Press f for the whole log.");
        }
        else
        {
            var count = entries.HasMore ? $"{Table.CountText}, and older ones" : Table.CountText;
            PaintTable(canvas, TextFormat.Join(name, count), DetailRows);
            if (Selected is { } entry)
                PaintDetails(DetailSection(canvas, TitleOf(entry), DetailRows), entry);
        }
    }

    private static string TextOf(LogEntry entry)
    {
        IEnumerable<string> overridden = entry.Publication?.Overridden ?? [];
        var paragraphs = overridden.Select(reason => $"Forced: {reason}").Prepend(entry.Description);
        return string.Join('\n', paragraphs.Select(SafeText.Of));
    }

    private static void PaintDetails(Canvas details, LogEntry entry)
    {
        var lines = Glyphs.Wrap(TextOf(entry), Math.Max(1, details.Width));

        // The last row gets all that is left, and so ends in an ellipsis if that is too much.
        var shown = lines.Take(DetailRows - 1).Append(string.Join(' ', lines.Skip(DetailRows - 1)));
        foreach (var (row, line) in shown.Index())
            details.Write(0, row, line);
    }

    private string TitleOf(LogEntry entry) => TextFormat.Join(
        $"Entry {entry.Sequence:N0}",
        $"revision {entry.Revision}",
        entry.Author,
        entry.ServerTime is { } real ? $"really on {context.Workspace.Clock.Moment(real)}" : null);

    private Column<LogEntry>[] MakeColumns()
    {
        var clock = context.Workspace.Clock;
        var authorWidth = entries.Items.Select(entry => Glyphs.Width(entry.Author)).DefaultIfEmpty().Max();
        return
        [
            new("When", 16, entry => clock.Moment(entry.Time)) { SortValue = entry => entry.Sequence },
            new("Who", Math.Clamp(authorWidth, "Who↑".Length, MaxAuthorWidth), entry => entry.Author),
            new("What", 30, DescriptionCell) { MaxWidth = 240 },
        ];
    }

    private TextSpan DescriptionCell(LogEntry entry) => entry.Publication switch
    {
        null => entry.Description,
        { Version: var version } when version == context.Workspace.InForce?.Version =>
            new($"In force · {entry.Description}", Style.Good),
        _ => TextSpan.Strong(entry.Description),
    };

    private void ToggleFilter()
    {
        listsOnlyVersions = !listsOnlyVersions;
        context.StartHoldingKeys(RefreshAsync);
    }

    private void Open()
    {
        if (IsVersion)
            context.StartHoldingKeys(ShowVersionAsync);
        else
            context.Start(() => context.Dialogs.AskAsync(TitleOf(Selected!), TextOf(Selected!)));
    }

    private async Task ShowVersionAsync()
    {
        await context.Workspace.Plans!.ChoosePlanAsync(VersionKey);
        context.Tabs.Go(Tab.Plan);
    }

    private Task ListChangesAsync() => new ChangesView(context, VersionKey).ShowAsync();

    private Task PublishAsync() => new Publisher(context).AskAsync(VersionKey);
}
