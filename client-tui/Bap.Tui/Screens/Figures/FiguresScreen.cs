using Bap.Client.Reports;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Widgets;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Figures;

/// <summary>The figures of the calls that sailed in some days: at first, the seven that end yesterday.</summary>
internal sealed class FiguresScreen(ConsoleContext context) : TableScreen<FigureRow>(new(row => row.Id))
{
    private const int DetailRows = 4;

    private static readonly int[] LengthsInDays = [1, 7, 14, 28, 56, 91, 182, 364];

    private GetReportRequest request = new();
    private Report? report;
    private List<FigureRow> rows = [];

    // The newest entry of the log that the status knew of at the last fetch.
    private long? fetchedSequence;

    public override string Name => "Figures";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        IfLoaded(Binding.Step("Left Right", "period", "Go to the days before or after these", StepPeriod)),
        IfLoaded(Binding.Step("- +", "length", "Make the period shorter or longer", StepLength)),
        IfLoaded(new("b", "by", "Group by line, by service or by berth", NextGrouping)),
        new("Enter", "calls", "List the row's calls", ListCalls)
        {
            DisabledReason = report?.Calls.Count > 0 && Selected is not null ? null : "There are no calls here.",
        },
        IfLoaded(new("w", "write", "Write the figures to a PDF, Excel or CSV file", Write)),
        IfLoaded(new("f", "for", "Show the row's line or service alone, or everybody again", ToggleParty)),
        IfLoaded(new("d", "dates", "Type the first and the last day", AskForDays)),
        .. Table.Bindings,
    ];

    private FiguresReport Words => new(report!);

    private int Days => NodaTime.Period.DaysBetween(Words.FirstDay, Words.LastDay) + 1;

    /// <summary>The key that opens it.</summary>
    public static Binding Key(ConsoleContext context, bool isProminent) =>
        new("&", isProminent ? "figures" : "", "Show the figures of the last seven days", () => Open(context))
        {
            DisabledReason = context.WhyNoInstance,
        };

    public override async Task RefreshAsync()
    {
        Update();
        var isCurrent = report is not null && fetchedSequence == context.Workspace.Status?.LogSequence;
        if (request.InstanceId is not "" && !isCurrent)
            await FetchAsync(request);
    }

    public override void Update()
    {
        if (request.InstanceId != (context.Workspace.OpenInstanceId ?? ""))
            Reset();
        if (report is { } shown)
            Table.SetRows(rows, new FigureColumns(shown).All, $"{request.InstanceId} {shown.By}");
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Editor is null)
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
            return;
        }

        if (report is null)
        {
            canvas.Box(Name).Placeholder("Working out the figures…", context.Workspace.Poller.Failure ?? "");
            return;
        }

        var title = TextFormat.Join(Name, Words.Days, Words.Party);
        if (report.Calls.Count == 0)
        {
            canvas.Box(title).Placeholder(
                "No sailing is on record in these days.", "Press ← for the days before, or d to type others.");
            return;
        }

        PaintTable(canvas, title, DetailRows);
        if (Selected is not { Figures: var figures })
            return;

        var details = DetailSection(canvas, figures.Name, DetailRows);
        foreach (var (line, text) in new FigureColumns(report).Details(figures).Index())
            details.Write(0, line, text);
    }

    private static void Open(ConsoleContext context)
    {
        ((FiguresScreen)context.Tabs.Screens[(int)Tab.Figures]).Reset();
        context.Tabs.Go(Tab.Figures);
    }

    private void Reset()
    {
        request = new() { InstanceId = context.Workspace.OpenInstanceId ?? "" };
        report = null;
    }

    private Binding IfLoaded(Binding binding) =>
        binding with { DisabledReason = report is null ? context.WhyNoInstance ?? "There are no figures yet." : null };

    /// <summary>An answer is dropped if the screen has gone on to other figures meanwhile.</summary>
    private async Task FetchAsync(GetReportRequest wanted)
    {
        var before = request;
        var sequence = context.Workspace.Status?.LogSequence;
        var answer = await context.Session.CallAsync(server => server.Reports.GetReportAsync(wanted));
        if (!ReferenceEquals(request, before))
            return;

        request = wanted;
        report = answer;
        rows = FigureRow.AllOf(answer);
        fetchedSequence = sequence;
    }

    private void Show(GetReportRequest wanted) => context.StartHoldingKeys(() => FetchAsync(wanted));

    private void ShowDays(LocalDate last, int days) =>
        Show(new(request) { From = $"{last.PlusDays(1 - days):R}", Until = $"{last:R}" });

    private void StepPeriod(int step) => ShowDays(Words.LastDay.PlusDays(step * Days), Days);

    private void StepLength(int step)
    {
        var days = Days;
        var next = step > 0
            ? LengthsInDays.FirstOrDefault(length => length > days, days)
            : LengthsInDays.LastOrDefault(length => length < days, days);
        ShowDays(Words.LastDay, next);
    }

    private void NextGrouping()
    {
        var groupings = FiguresReport.Groupings;
        Show(new(request) { By = groupings.SkipWhile(by => by != report!.By).Skip(1).FirstOrDefault(groupings[0]) });
    }

    private void ToggleParty()
    {
        var call = Selected is { Group: not null } row ? report!.Calls.FirstOrDefault(row.Has) : null;
        if (request.Audience is not null)
            Show(new(request) { Audience = null });
        else if (report!.By == ReportGrouping.Line && call is { Line: not "" })
            Show(new(request) { Audience = new() { Line = call.Line } });
        else if (report.By == ReportGrouping.Service && call is { Service: not "" })
            Show(new(request) { Audience = new() { Service = call.Service } });
        else
            context.Notices.Show("Select a line or a service first.");
    }

    private void AskForDays()
    {
        const string Hint = "A day such as 2026-03-02, today or yesterday. Both days are included.";
        var from = new FormField("from", "From", report!.From) { Hint = Hint };
        var until = new FormField("until", "Until", report.Until) { Hint = Hint };
        context.Dialogs.Show(new Form(context, "The days", "show", [from, until], SubmitAsync) { AsksToLeave = false });

        async Task<bool> SubmitAsync(Form form)
        {
            await FetchAsync(new(request) { From = from.Text, Until = until.Text });
            return true;
        }
    }

    private void ListCalls()
    {
        var row = Selected!;
        var blocks = Words.CallBlocks(report!.Calls.Where(row.Has));
        context.Dialogs.Show(new ReportDialog(TextFormat.Join(row.Figures.Name, Words.Days), [.. blocks]));
    }

    private void Write() => ExportForm.Show(context, report!, request);
}
