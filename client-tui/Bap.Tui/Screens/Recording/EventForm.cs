using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Recording;

/// <summary>Records one thing of a ship. It opens filled in, so that Enter alone is usually right.</summary>
internal sealed class EventForm
{
    private const string Omitted = "omitted";
    private const string ExpectedAgain = "expected again";

    private readonly ConsoleContext context;
    private readonly Recorder recorder;
    private readonly Ship ship;
    private readonly EventKind kind;
    private readonly PortClock clock;
    private readonly FieldText text;
    private readonly Visit? planned;
    private readonly PlaceFields? place;
    private readonly FormField first;

    public EventForm(ConsoleContext context, Editor editor, Ship ship, EventKind kind)
    {
        this.context = context;
        this.ship = ship;
        this.kind = kind;
        recorder = new Recorder(context.Session, editor);
        var workspace = context.Workspace;
        clock = workspace.Clock;
        text = new FieldText(clock);
        planned = workspace.IsPublished() ? workspace.VisitInForce(ship) : workspace.ShownPlan?.VisitOf(ship.Id)?.Visit;
        place = kind == EventKind.Berthed ? new PlaceFields(editor.Instance.Berths, ship, planned) : null;
        first = kind == EventKind.Omitted ? OmittedField() : TimeField();
        Form = new Form(context, $"Record {ship.Name}", "record", [first, .. place?.Fields ?? []], SubmitAsync)
        {
            AsksToLeave = false,
        };
    }

    public Form Form { get; }

    private Tense Tense => kind is EventKind.Eta or EventKind.Etd ? Tense.Future : Tense.Past;

    /// <summary>What is on record of this kind, and can be taken back.</summary>
    private Timestamp? Recorded => kind switch
    {
        EventKind.Arrived when ship.HasArrived => ship.Arrival,
        EventKind.Berthed => ship.ActualStart,
        EventKind.Etd => ship.ForecastEnd,
        EventKind.Sailed => ship.ActualEnd,
        _ => null,
    };

    private Timestamp? Expected => kind switch
    {
        EventKind.Eta or EventKind.Arrived => ship.Arrival,
        EventKind.Berthed => planned?.Start,
        EventKind.Etd => planned?.WorkEnd ?? planned?.End,
        _ => planned?.End,
    };

    private FormField OmittedField() =>
        new("withdraw", "This call is", ship.Status == ShipStatus.Cancelled ? ExpectedAgain : Omitted)
        {
            Choices = [Omitted, ExpectedAgain],
            Hint = $"Its arrival is {clock.Moment(ship.Arrival)}. An omitted ship is left out of new plans.",
        };

    private FormField TimeField()
    {
        var label = Tense == Tense.Future ? $"{kind}".ToUpperInvariant() : $"{kind}";
        if (Recorded is { } recorded)
        {
            const string Hint = "On record. Correct it, or clear it to take it back.";
            return text.MomentField("time", label, text.Moment(recorded), Hint, Tense, ifEmpty: "take it back");
        }

        var preset = Tense == Tense.Future && Expected is not null ? text.Moment(Expected) : "now";
        var hint = Expected is null ? "" : $"It was expected {clock.Moment(Expected)}.";
        return text.MomentField("time", label, preset, hint, Tense);
    }

    private async Task<bool> SubmitAsync(Form form)
    {
        var withdraws = kind == EventKind.Omitted
            ? first.Text == ExpectedAgain
            : Recorded is not null && first.Text.Trim() is "";
        var request = new RecordEventRequest { Ship = ship.Id, Kind = kind, Withdraw = withdraws };
        if (kind != EventKind.Omitted && !withdraws)
        {
            request.Time = text.ReadMoment(first, Tense);
            place?.Read(form, request);
        }

        if (form.HasFaults)
            return false;

        context.Notices.Show(await recorder.RecordAsync(request));
        context.Workspace.Poller.Wake();
        return true;
    }
}
