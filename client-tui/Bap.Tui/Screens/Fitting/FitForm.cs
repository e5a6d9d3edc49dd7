using Bap.Tui.Keys;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Tui.Screens.Fitting;

/// <summary>Asks when the plan on the screen could take one more ship.</summary>
internal sealed class FitForm
{
    public const string Title = "When can you take her?";

    private const string NoService = "(none)";

    private readonly ConsoleContext context;
    private readonly Instance instance;
    private readonly FieldText text;
    private readonly FormField[] fields;

    private FitForm(ConsoleContext context)
    {
        this.context = context;
        instance = context.Workspace.Editor!.Instance;
        text = new FieldText(context.Workspace.Clock);
        var services = instance.Services.Select(service => service.Name).Distinct(StringComparer.OrdinalIgnoreCase);
        var ifEmpty = instance.Services.Count > 0 ? "the service's, if any" : "";
        FormField service = new("service", "Service", NoService)
        {
            Choices = [NoService, .. services.Order()],
            Hint = "It gives the values that you leave empty. A letter goes to the next one that starts with it.",
        };
        FormField moves = new("moves", "Moves")
        {
            Hint = "The boxes to load and discharge, in place of a handling.",
            IfEmpty = ifEmpty,
        };
        fields =
        [
            .. instance.Services.Count > 0 ? new[] { service } : [],
            new("length", "Length") { Hint = "In metres.", IfEmpty = ifEmpty },
            new("draft", "Draft") { Hint = "In metres.", IfEmpty = ifEmpty },
            new("handling", "Handling") { Hint = $"Its working time alongside. {text.SpanHint}", IfEmpty = ifEmpty },
            .. instance.Berths.Any(berth => berth.Cranes > 0) ? new[] { moves } : [],
            text.MomentField("arrival", "From", "", "When it arrives.", ifEmpty: "now"),
            text.MomentField("latest_start", "Until", "", "The latest berthing.", ifEmpty: "as late as it takes"),
            new("name", "Name") { Hint = "For the line-up, if you take a slot.", IfEmpty = "Extra call" },
        ];
    }

    public static Binding Key(ConsoleContext context) => new(
        "Q",
        context.Tabs.Current == Tab.Now ? "fit" : "",
        "When can you take her? Find slots for one more ship",
        () => Open(context))
    {
        DisabledReason = context.WhyNoInstance,
        IsImportant = true,
    };

    private static void Open(ConsoleContext context)
    {
        if (context.Workspace.ShownPlan?.Unsaved is null)
            new FitForm(context).Show();
        else
            new DraftActions(context).SaveFirst(() => new FitForm(context).Show());
    }

    /// <summary>With what was typed the last time, if anything.</summary>
    private void Show()
    {
        foreach (var field in fields.Where(field => !field.HasChoices))
            field.Preset(field.Text);
        context.Dialogs.Show(new Form(context, Title, "find slots", fields, SubmitAsync) { AsksToLeave = false });
    }

    private async Task<bool> SubmitAsync(Form form)
    {
        var request = new FindSlotsRequest { InstanceId = instance.Id, Ship = ReadShip(form), PlanId = ShownPlanKey() };
        if (!string.IsNullOrWhiteSpace(form["latest_start"].Text))
            request.LatestStart = text.ReadMoment(form["latest_start"]);
        if (form.HasFaults)
            return false;

        await context.Workspace.Editor!.PendingEdits;
        var answer = await context.Session.CallAsync(server => server.Fit.FindSlotsAsync(request));
        if (!form.IsClosed)
            context.Dialogs.Show(new SlotsDialog(context, answer, askAgain: Show));
        return true;
    }

    /// <summary>Empty leaves the choice to the server.</summary>
    private string ShownPlanKey() => context.Workspace.Plans switch
    {
        { ShowsInForce: false, Shown: { } shown } => shown.Key,
        _ => "",
    };

    private Ship ReadShip(Form form)
    {
        var cells = form.Cells;
        var ship = new Ship
        {
            Name = cells["name"],
            Service = cells.GetValueOrDefault("service", NoService) is not NoService and var name ? name : "",
            Arrival = cells["arrival"] is "" ? null : text.ReadMoment(form["arrival"]),
        };
        if (form.Read("length", Parsers.Positive, "metres above zero, such as 300") is { } length)
            ship.Length = length;
        if (form.Read("draft", Parsers.Positive, "metres above zero, such as 13.5") is { } draft)
            ship.Draft = draft;
        if (form.Read("handling", ParseHandling, "a time with a unit, such as 16h") is { } handling)
            ship.Handling = Duration.FromTimeSpan(handling);
        if (cells.ContainsKey("moves") && form.Read("moves", Parsers.Int, "a whole number, such as 1800") is { } moves)
            ship.Moves = moves;
        if (ship is { HasMoves: true, Handling: not null })
            form["moves"].Fault = "must be empty if there is a handling";
        return ship;
    }

    private TimeSpan? ParseHandling(string typed) =>
        TypedDuration.Parse(instance.Settings.PlainUnits && Parsers.Number(typed) is not null ? $"{typed}m" : typed);
}
