using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Search;

/// <summary>
/// Works out which rules an instance uses. Every stored property of the model is named here, and a test fails for one
/// that is not, so a new property cannot reach an engine that ignores it.
/// </summary>
internal static class RuleUsage
{
    /// <summary>The properties that every engine must model.</summary>
    public static IReadOnlyList<string> CoreProperties { get; } =
    [
        "Instance.Ships", "Instance.Berths", "Instance.Settings",
        "Ship.Id", "Ship.Arrival", "Ship.Handling", "Ship.CostPerMinute",
        "Berth.Id",
        "Settings.Weights", "Weights.Service",
    ];

    /// <summary>The properties that change neither which plans are valid nor what they cost.</summary>
    public static IReadOnlyList<string> IrrelevantProperties { get; } =
    [
        "Ship.Name", "Ship.Reference", "Ship.Line", "Ship.Service", "Ship.Agent", "Ship.Imo", "Ship.Remarks",
        "Ship.HasArrived", "Ship.EstimatedArrival", "Ship.Terms", "Instance.Services",
        "Berth.Name",
        "Settings.Currency", "Settings.PlainUnits", "Settings.ChangeThreshold", "Settings.Freeze",
    ];

    public static IReadOnlyList<RuleDefinition> Definitions { get; } =
    [
        new(PlanningRule.HandlingByBerth,
            ["Ship.BerthHandlings"],
            instance => instance.Ships.Any(ship => ship.BerthHandlings.Count > 0)),
        new(PlanningRule.SizeLimits,
            ["Ship.Length", "Ship.Draft", "Ship.DepartureDraft", "Berth.Length", "Berth.Depth", "Berth.DepthStretches"],
            instance => instance.Berths.Any(HasSizeLimit)),
        new(PlanningRule.Deadlines,
            ["Ship.Deadline", "Weights.Lateness"],
            instance => instance.Ships.Any(ship => ship.Deadline is not null)),
        new(PlanningRule.PinnedBerths,
            ["Ship.PinnedBerthId"],
            instance => instance.Ships.Any(ship => ship.PinnedBerthId is not null)),
        new(PlanningRule.PinnedStarts,
            ["Ship.PinnedStart"],
            instance => instance.Ships.Any(ship => ship.PinnedStart is not null)),
        new(PlanningRule.ActualVisits,
            ["Ship.ActualBerthId", "Ship.ActualStart", "Ship.ActualEnd", "Ship.ForecastEnd"],
            instance => instance.Ships.Any(HasFacts)),
        new(PlanningRule.RejectedShips,
            ["Ship.Status", "Settings.Zone"],
            instance => instance.Ships.Any(ship => ship.Status == ShipStatus.Rejected)),
        new(PlanningRule.CancelledShips,
            ["Ship.Status"],
            instance => instance.Ships.Any(ship => ship.Status == ShipStatus.Cancelled)),
        new(PlanningRule.OvertimeHours,
            ["Berth.Hours", "Berth.WhenClosed", "Settings.Zone", "Weights.Overtime"],
            instance => instance.Berths.Any(berth => Closes(berth, WhenClosed.Overtime))),
        new(PlanningRule.PausingHours,
            ["Berth.Hours", "Berth.WhenClosed", "Settings.Zone"],
            instance => instance.Berths.Any(berth => Closes(berth, WhenClosed.Pause))),
        new(PlanningRule.Closures,
            ["Berth.Closures"],
            instance => instance.Berths.Any(berth => berth.Closures.Count > 0)),
        new(PlanningRule.BerthAvailability,
            ["Berth.From", "Berth.Until", "Weights.Overtime"],
            instance => instance.Berths.Any(berth => berth.From is not null || berth.Until is not null)),
        new(PlanningRule.GapBetweenShips,
            ["Settings.Gap"],
            instance => instance.Settings.Gap != Duration.Zero),
        new(PlanningRule.Replanning,
            ["Instance.Now"],
            instance => instance.Now is not null),
        new(PlanningRule.ContinuousQuays,
            [
                "Berth.Layout", "Berth.Clearance", "Berth.BollardSpacing", "Berth.Marks", "Berth.StretchClosures",
                "Ship.PreferredPosition", "Ship.BerthPreferredPositions", "Ship.CostPerMetre",
                "Ship.PinnedMark", "Ship.PinnedPosition", "Ship.ActualPosition",
            ],
            instance => instance.Berths.Any(berth => berth.IsContinuous)),
        new(PlanningRule.Cranes,
            [
                "Berth.Cranes", "Berth.CraneRate", "Berth.CraneExponent", "Berth.Setup", "Berth.CraneOutages",
                "Berth.CraneCostPerMinute", "Ship.Moves", "Ship.MinCranes", "Ship.MaxCranes", "Ship.CraneTimes",
                "Ship.ActualCranes", "Ship.ActualFirstCrane",
            ],
            instance => instance.Berths.Any(berth => berth.Cranes > 0)),
        new(PlanningRule.Tides,
            ["Instance.Tides", "Settings.ChannelDepth", "Settings.UnderKeel", "Settings.TideDatum"],
            HasShipThatWaitsForTide),
        new(PlanningRule.StoppedMovements,
            ["Settings.NoMovements"],
            instance => instance.Settings.NoMovements.Count > 0),
        new(PlanningRule.ManoeuvreHours,
            ["Ship.ManoeuvreHours", "Settings.Zone"],
            instance => instance.Ships.Any(ship => !ship.ManoeuvreHours.IsAlwaysOpen)),
        new(PlanningRule.PreferredBerths,
            ["Ship.PreferredBerthId", "Ship.CostElsewhere"],
            instance => instance.Ships.Any(ship => ship.PreferredBerthId is not null)),
        new(PlanningRule.WaitingCosts,
            ["Ship.CostPerWaitingMinute"],
            instance => instance.Ships.Any(ship => ship.CostPerWaitingMinute > 0)),
        new(PlanningRule.Unrecognised, [], HasUnrecognisedValue),
    ];

    public static HashSet<PlanningRule> Of(Instance instance) =>
        [.. Definitions.Where(definition => definition.IsUsedBy(instance)).Select(definition => definition.Rule)];

    /// <summary>The instance's rules, and those that the options add.</summary>
    public static HashSet<PlanningRule> Of(Instance instance, SearchOptions options)
    {
        var rules = Of(instance);
        if (options.ChangeCost > 0)
            rules.Add(PlanningRule.ChangeCost);
        return rules;
    }

    /// <summary>Throws unless the instance uses only supported rules.</summary>
    /// <param name="subject">What supports them, as the start of a sentence.</param>
    public static void Require(Instance instance, IReadOnlySet<PlanningRule> supported, string subject)
    {
        var missing = Of(instance).Except(supported).ToList();
        if (missing.Count > 0)
            throw new NotSupportedException($"{subject} does not support these rules: {Describe(missing)}.");
    }

    /// <summary>In plain words, such as "continuous quays, cranes".</summary>
    public static string Describe(IEnumerable<PlanningRule> rules) =>
        string.Join(", ", rules.Order().Select(rule => string.Concat($"{rule}".Select(Spaced)).Trim()));

    private static string Spaced(char letter) =>
        char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}";

    private static bool HasSizeLimit(Berth berth) =>
        berth.Length is not null || berth.Depth is not null || berth.DepthStretches.Count > 0;

    private static bool HasShipThatWaitsForTide(Instance instance) =>
        Channel.Of(instance) is { } channel && instance.Ships.Any(ship => channel.Restricts(ship.DeepestDraft ?? 0));

    private static bool HasFacts(Ship ship) =>
        ship.ActualBerthId is not null || ship.ActualStart is not null || ship.ActualEnd is not null;

    private static bool Closes(Berth berth, WhenClosed effect) =>
        !berth.Hours.IsAlwaysOpen && berth.WhenClosed == effect;

    private static bool HasUnrecognisedValue(Instance instance) =>
        instance.Ships.Any(ship => !IsRecognised(ship.Status))
        || instance.Berths.Any(berth => !IsRecognised(berth.WhenClosed) || !IsRecognised(berth.Layout));

    private static bool IsRecognised(ShipStatus status) =>
        status is ShipStatus.Expected or ShipStatus.Rejected or ShipStatus.Cancelled;

    private static bool IsRecognised(Layout layout) => layout is Layout.Discrete or Layout.Continuous;

    private static bool IsRecognised(WhenClosed effect) => effect is WhenClosed.Overtime or WhenClosed.Pause;
}

/// <param name="Properties">Those of the model that matter only through this rule or others, as Type.Property.</param>
internal sealed record RuleDefinition(PlanningRule Rule, string[] Properties, Func<Instance, bool> IsUsedBy);
