using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Tools;

/// <summary>Asks for delays, has the server replay a plan with them, and shows the report.</summary>
internal static class RiskForm
{
    private const string Title = "Delay risk";
    private const int DefaultTrials = 2_000;
    private const int DefaultSeed = 1;

    public static void Show(ConsoleContext context, DisplayedPlan displayed)
    {
        context.Dialogs.Show(new Form(context, Title, "replay", Fields(), ReplayAsync) { AsksToLeave = false });

        async Task<bool> ReplayAsync(Form form)
        {
            var delays = ReadDelays(form);
            if (form.HasFaults)
                return false;

            var risk = await context.Session.CallAsync(
                server => server.Advice.AssessRiskAsync(new() { PlanId = displayed.Plan.Id, Delays = delays }));
            var names = new InstanceNames(displayed.Instance);
            ReportBlock[] report =
            [
                .. PlanNotes.Age(risk.Plan),
                .. RiskReport.Summary(risk, names),
                RiskReport.Ships(risk, names),
            ];
            context.Dialogs.Show(new ReportDialog(Title, report));
            return true;
        }
    }

    private static FormField[] Fields() =>
    [
        new("arrival_delay", "Arrival delay")
        {
            IfEmpty = "as recorded, or else 2h",
            Hint = "How late all ships come, on average.",
        },
        new("handling_delay", "Handling delay")
        {
            IfEmpty = "as recorded, or else 10%",
            Hint = "How much longer all ships take, on average.",
        },
        new("trials", "Replays") { IfEmpty = $"{DefaultTrials}", Hint = "How often to replay the plan." },
        new("seed", "Seed") { IfEmpty = $"{DefaultSeed}", Hint = "The same seed gives the same figures." },
    ];

    private static Delays ReadDelays(Form form)
    {
        var arrival = form.Read("arrival_delay", TypedDuration.Parse, "a time with a unit, such as 2h");
        var handling = form.Read("handling_delay", Numbers.ParsePercent, "a percentage with its sign, such as 10%");
        var delays = new Delays
        {
            ArrivalDelay = arrival?.ToDuration(),
            Trials = form.Read("trials", Parsers.Int, "a whole number") ?? DefaultTrials,
            Seed = form.Read("seed", Parsers.Long, "a whole number") ?? DefaultSeed,
        };
        if (handling is { } share)
            delays.HandlingDelay = share;
        return delays;
    }
}
