using Bap.Client.Weeks;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.Screens.Services;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Week;

/// <summary>The services' windows in the standard week, and the windows that could be sold to a new one.</summary>
internal sealed class WeekScreen(ConsoleContext context) : Pane
{
    private readonly WeekPainter painter = new();
    private readonly WeeklyFitForm form = new(context);
    private StandardWeek? week;
    private WeeklyOffer? offer;
    private string? selectedId;

    public override string Name => "Standard week";

    public override IEnumerable<Binding> Bindings => offer is null ? WindowBindings : OfferBindings(offer);

    private IEnumerable<Binding> WindowBindings =>
    [
        Binding.Step("Left Right", "window", "Select the window that opens before or after", StepInTime) with
        {
            DisabledReason = WhyNoWindow,
        },
        Binding.Step("Up Down", "", "Select the nearest window above or below", StepInPlace) with
        {
            DisabledReason = WhyNoWindow,
        },
        new("Q", "new window", "Rank the windows for a new service, and take one with Enter", AskForWindows)
        {
            DisabledReason = context.WhyNoInstance,
            IsImportant = true,
        },
        new("Enter e", "edit", "Edit the window's service", EditService)
        {
            DisabledReason = WhyNoWindow,
            Writes = true,
        },
        new("!", "problems", "List the overlaps and the other problems", ListProblems)
        {
            DisabledReason = week?.Problems.Count > 0 ? null : "The standard week has no problems.",
        },
        new("w", "write", "Write the standard week to a PDF file", () => ExportForm.Show(context, week!))
        {
            DisabledReason = WhyNoWindow,
        },
        new("q", "", "Go back", context.Tabs.Back),
    ];

    private WeekWindow? Selected =>
        week?.Windows.FirstOrDefault(window => window.ServiceId == selectedId) ?? week?.Windows.FirstOrDefault();

    private string? WhyNoWindow => Selected is null ? "There are no services." : null;

    public override async Task RefreshAsync()
    {
        Update();
        if (context.Workspace.Editor?.Instance is { } instance && !(week?.Instance.Revision >= instance.Revision))
            await FetchAsync(instance.Id);
    }

    public override void Update()
    {
        if (week?.Instance.Id != context.Workspace.Editor?.Instance.Id)
        {
            week = null;
            offer = null;
        }

        if (offer is not null && offer.Answer.Revision != week?.Instance.Revision)
        {
            offer = null;
            context.Notices.Show("The instance has changed. Press Q to rank the windows again.");
        }
    }

    public override void Paint(Canvas canvas)
    {
        if (context.Workspace.Editor is null)
            EmptyState.NoInstance(canvas.Box(Name), context);
        else if (week is null)
            canvas.Box(Name).Placeholder("Fetching the standard week…", context.Workspace.Poller.Failure ?? "");
        else if (offer is not null)
            painter.Paint(canvas, week, offer);
        else if (Selected is { } window)
            painter.Paint(canvas, week, window);
        else
            canvas.Box(Name).Placeholder("There are no weekly services.", "Press $ to add one, or Q for a window.");
    }

    private IEnumerable<Binding> OfferBindings(WeeklyOffer shown) =>
    [
        new("Enter", "take it", "Open the form of a new service with this window", () => Take(shown)) { Writes = true },
        Binding.Step("Up Down", "choose", "Select a better or a worse window", shown.Step),
        Binding.Step("Left Right", "", "The same", shown.Step),
        new("Q", "ask again", "Rank the windows for other values", AskForWindows),
        new("Esc q", "back", "Go back to the windows that are sold", () => offer = null),
    ];

    private async Task FetchAsync(string instanceId) =>
        week = await context.Session.CallAsync(
            server => server.Weeks.GetStandardWeekAsync(new() { InstanceId = instanceId }));

    private void StepInTime(int step)
    {
        var windows = week!.Windows;
        selectedId = windows[(windows.IndexOf(Selected!) + step + windows.Count) % windows.Count].ServiceId;
    }

    private void StepInPlace(int step)
    {
        var from = Selected!;
        var beyond = week!.Windows.Where(window => step * PlaceOf(window).CompareTo(PlaceOf(from)) > 0);
        selectedId = (beyond.MinBy(Distance) ?? from).ServiceId;

        // No berth is passed over. Within one, the time decides.
        (int, long) Distance(WeekWindow window) => (
            Math.Abs(PlaceOf(window).Berth - PlaceOf(from).Berth) is > 1 and var berths ? berths : 0,
            Math.Abs(WeekChart.RangeOf(window.Period).Middle - WeekChart.RangeOf(from.Period).Middle));
    }

    /// <summary>A window without a place comes after the last berth.</summary>
    private (int Berth, double Metre) PlaceOf(WeekWindow window) =>
        (week!.Berths.TakeWhile(berth => berth.BerthId != window.BerthId).Count(), window.Stretch?.FromMetre ?? 0);

    private void EditService()
    {
        var services = context.Workspace.Editor!.Instance.Services;
        if (services.FirstOrDefault(service => service.Id == Selected!.ServiceId) is { } service)
            ServiceForm.Show(context, service, Select);
    }

    private void ListProblems() => context.Dialogs.Show(new ReportDialog("Problems", [.. WeekReports.Problems(week!)]));

    private void AskForWindows() => form.Show(async found =>
    {
        await FetchAsync(context.Workspace.Editor!.Instance.Id);
        offer = found;
    });

    private void Take(WeeklyOffer shown) => ServiceForm.Show(context, shown.NewService(week!), Select);

    private void Select(string serviceId)
    {
        offer = null;
        selectedId = serviceId;
        context.Start(RefreshAsync);
    }
}
